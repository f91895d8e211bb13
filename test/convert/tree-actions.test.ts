// Random ANTLR 2 rules with operators and actions, whose rewrites must build what they built.
import { expect, test } from "vitest";
import { Random } from "../../conformance/random/random.js";
import { resultOf } from "../../conformance/suites/convert-corpus/results.js";
import { convert } from "../../src/tools/convert/index.js";
import { compileGrammar } from "../../src/library/index.js";

/** Elements, each with a function that makes up an input for it. */
const ATOMS = [
  ["A", () => "a"],
  ["B", () => "b"],
  ["C", () => "c"],
  ["one", () => "1"],
  ["some", (random) => `<${"1".repeat(random.pick([0, 1, 2]))}>`],
];

function randomRule(random) {
  const labels = [];
  const tree = () => random.pick(["#s", "#[Y]", ...labels.map((label) => `#${label}`)]);
  const action = () => {
    const target = random.pick(["s", ...labels]);
    return random.pick([
      `{ #s = #(#[X, "x"], ${tree()}); }`,
      `{ #s = #(#[X, "x"], ${tree()}); }`,
      `{ #s = #(${tree()}, ${tree()}); }`,
      `{ #s = ${tree()}; }`,
      `{ #${target}.setType(Y); }`,
      `{ #${target}.addChild(#[X, "z"]); }`,
    ]);
  };
  const element = (depth) => {
    const kind = random.pick(["atom", "atom", "atom", "action", depth < 2 ? "group" : "atom"]);
    if (kind === "action") return [action(), () => ""];
    if (kind === "atom") {
      const [name, input] = random.pick(ATOMS);
      const label = random.pick([true, false]) ? `l${labels.length}` : undefined;
      if (label) labels.push(label);
      return [`${label ? `${label}:` : ""}${name}${random.pick(["", "", "!", name < "a" ? "^" : ""])}`, input];
    }
    // A mark of its own tells each alternative from the others and from what follows.
    const marks = random.pick([["P"], ["P", "Q"]]).map((mark) => mark + depth);
    const ways = marks.map(() => sequence(depth + 1));
    const quantifier = random.pick(["", "?", "*", "+"]);
    const round = () => {
      const mark = random.pick(marks);
      return `${mark.toLowerCase()}${ways[marks.indexOf(mark)][1](random)};`;
    };
    const [least, most] = { "": [1, 1], "?": [0, 1], "*": [0, 3], "+": [1, 3] }[quantifier];
    const text = `(${marks.map((mark, i) => `${mark}! ${ways[i][0]} END!`).join(" | ")})${quantifier} DOT!`;
    return [text, () => `${random.list(least, most, round).join("")}.`];
  };
  const sequence = (depth) => {
    const parts = random.list(1, 4 - depth, () => element(depth));
    return [parts.map(([text]) => text).join(" "), () => parts.map(([, input]) => input(random)).join("")];
  };
  const [body, input] = sequence(0);
  return {
    rule: `s${random.pick(["", "", "!"])} : ${body} ${random.pick(["", action()])} ;`,
    inputs: random.list(5, 5, input),
  };
}

const REST = `one : N ; some : LT! (N)* GT! ;
class L extends Lexer; options { k=2; }
A : 'a' ; B : 'b' ; C : 'c' ; N : '1' ; LT : '<' ; GT : '>' ; END : ';' ; DOT : '.' ;
P0 : "p0" ; P1 : "p1" ; Q0 : "q0" ; Q1 : "q1" ;`;

test("where nothing is listed, a rewrite builds the tree that the actions built", () => {
  let rewritten = 0;
  const faults = [];
  for (let seed = 0; seed < 150; seed++) {
    const { rule, inputs } = randomRule(Random.seeded(seed));
    const sources = [
      { name: "t.g", text: `class P extends Parser; options { buildAST=true; } tokens { X; Y; }\n${rule}\n${REST}` },
    ];
    const { files, diagnostics } = convert(sources);
    expect(
      diagnostics.filter(({ code }) => code !== 1510),
      rule,
    ).toEqual([]);
    if (diagnostics.length > 0 || !rule.includes("#")) continue;
    rewritten++;
    const grammars = [sources, files].map((texts) => compileGrammar(texts));
    const result = /^s\b.*/m.exec(files.map(({ text }) => text).join(""))[0];
    for (const input of inputs) {
      const [expected, actual] = grammars.map((grammar) => resultOf(grammar, { rule: "s" }, input).ast);
      if (actual === expected) continue;
      faults.push({ rule, result, input, expected, actual });
      break;
    }
  }
  expect(faults).toEqual([]);
  expect(rewritten).toBeGreaterThan(30);
}, 120_000);

test.each(["(o:A)?", "(o:one)?", "o:some"])(
  "a child that is added unless it is null needs no condition: %s",
  (element) => {
    const rule = `s! : b:B ${element} END { #s = #([X, "x"], #b); if (#o != null) { #s.addChild(#o); } } ;`;
    const text = `class P extends Parser; options { buildAST=true; } tokens { X; }\n${rule}\n${REST}`;
    const { files, diagnostics } = convert([{ name: "t.g", text }]);
    expect(diagnostics).toEqual([]);
    const inputs = element === "o:some" ? ["b<>;", "b<1>;"] : ["b;", element === "(o:A)?" ? "ba;" : "b1;"];
    const trees = inputs.map((input) => compileGrammar(files).parse(input, { rule: "s" }).ast.toStringTree());
    expect(trees).toEqual(["(x b)", element === "(o:A)?" ? "(x b a)" : "(x b 1)"]);
  },
);
