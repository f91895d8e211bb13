import { expect, test } from "vitest";
import { compileGrammar } from "../../src/library/index.js";
import { INPUTS, STATEMENTS } from "./grammars.js";

const grammar = compileGrammar(STATEMENTS);

const placesIn = ({ decisions }) =>
  decisions
    .toSorted((a, b) => a.decision - b.decision)
    .map(({ file, line, rule, kind, text }) => `${file}:${line} ${rule} ${kind} ${text}`);
const treesIn = ({ ambiguities }) =>
  ambiguities.flatMap(({ examples }) => examples.map(({ readings }) => readings.map(({ tree }) => tree)));

test("a profile is plain data, ranked by time", () => {
  const profile = grammar.profile(Object.values(INPUTS));
  expect(JSON.parse(JSON.stringify(profile))).toEqual(profile);
  expect(structuredClone(profile)).toStrictEqual(profile);
  const times = profile.decisions.map(({ time }) => time);
  expect(times).toEqual(times.toSorted((a, b) => b - a));
  expect(profile.inputs.at(-1).errors).toEqual(grammar.parse(INPUTS.broken).errors);
});

test("inputs add up, and the deepest lookahead names its own", () => {
  const seen = [];
  const inputs = [{ name: "short", text: "a;" }, "f # why\n();"];
  const profile = grammar.profile(inputs.values(), { onInput: ({ name }, text) => seen.push([name, text]) });
  expect(seen).toEqual([
    ["short", "a;"],
    [undefined, inputs[1]],
  ]);
  expect(profile.decisions.find(({ kind, rule }) => kind === "choice" && rule === "stat")).toMatchObject({
    calls: 2,
    lookahead: { total: 7, max: 5, deepest: { input: 1, line: 1, column: 0, text: inputs[1] } },
    fallbacks: 1,
  });
});

test("a left-recursive rule's decisions are where its operators and operands are", () => {
  expect(placesIn(grammar.profile("1 + 2", { rule: "e" }))).toEqual([
    "Stat.g4:13 e operand '-' e | ID | INT",
    "Stat.g4:10 e operator e '*' e | e '+' e | e '(' ')'",
    "Stat.g4:10 e operator-loop e '*' e | e '+' e | e '(' ')'",
  ]);
});

test("an imported rule's decisions are in its own file", () => {
  const both = compileGrammar({
    "Main.g4": "grammar Main;\nimport Part;\ntop : item* EOF ;",
    "lib/Part.g4": "parser grammar Part;\r\n\r\nitem\r\n  : 'a'\r\n    ('b' | 'c' 'd')+ ;",
  });
  expect(placesIn(both.profile("abcd"))).toEqual([
    "Main.g4:3 top loop item*",
    "lib/Part.g4:5 item choice ('b' | 'c' 'd')+",
    "lib/Part.g4:5 item loop ('b' | 'c' 'd')+",
  ]);
});

test.each([
  ["ANTLR 3", "grammar Old;\n\ntop\n  : (A B) => A\n  | (A | B)+\n  ;\nA : 'a' ;\nB : 'b' ;"],
  [
    "ANTLR 2",
    "class P extends Parser;\n\ntop\n  : (A B) => A\n  | (A | B)+\n  ;\nclass L extends Lexer;\nA : 'a' ;\nB : 'b' ;",
  ],
])("an %s grammar has its places, and its syntactic predicates are counted", (_, text) => {
  const { decisions } = compileGrammar({ "Old.g": text }).profile(["a", "aa"]);
  const choice = decisions.find(({ kind }) => kind === "choice");
  expect(choice).toMatchObject({ file: "Old.g", line: 4, rule: "top", calls: 2 });
  expect(choice.predicates).toBeGreaterThan(0);
  expect(decisions.find(({ kind }) => kind === "loop")).toMatchObject({ line: 5, calls: 3 });
});

test("each ambiguity has its input and the trees that compete for it", () => {
  const profile = grammar.profile(INPUTS.ambiguous);
  expect(profile.ambiguities).toMatchObject([
    { line: 4, kind: "choice", alternatives: [2, 3], count: 2, examples: [{ line: 3, column: 4, text: "g();" }] },
    { line: 4, kind: "optional", count: 1, examples: [{ readings: [{ action: "match" }, { action: "skip" }] }] },
  ]);
  expect(profile.ambiguities[0].examples[0].readings.map(({ place }) => place.line)).toEqual([5, 6]);
  expect(treesIn(profile)).toEqual([
    ["(stat (e (e g) ( )) ;)", "(stat g ( ) ;)"],
    [
      "(stat if (e a) then (stat if (e ‹b + 1 * 2›) then (stat (e x) ;) else (stat (e y) ;)))",
      "(stat if (e a) then (stat if (e ‹b + 1 * 2›) then (stat (e x) ;)) else (stat (e y) ;))",
    ],
  ]);
});

test("examples differ in their text, and can be switched off", () => {
  const texts = (maxExamples) =>
    grammar.profile(["f(); f();", "f(); g();"], { maxExamples }).ambiguities[0].examples.map(({ text }) => text);
  expect(texts(5)).toEqual(["f();", "g();"]);
  expect(texts(0)).toEqual([]);
  expect(() => texts(-1)).toThrow(RangeError);
});

test("trees part above an operator's left operand", () => {
  const minus = compileGrammar("grammar G; top : e+ EOF ; e : e '-' e | '-' e | ID ; ID : [a-z] ;");
  expect(treesIn(minus.profile("a-b"))).toEqual([["(top (e (e a) - (e b)) <EOF>)", "(top (e a) (e - (e b)) <EOF>)"]]);
});

test("a loop that is not greedy leaves first, and a long list is abridged around the difference", () => {
  const lists = compileGrammar("grammar G; top : 'x'* a+? b* 'y'* EOF ; a : 'a' ; b : 'a' ;");
  const profile = lists.profile(`${"x".repeat(50)}aa${"y".repeat(50)}`);
  expect(profile.ambiguities[0].examples[0].readings.map(({ action }) => action)).toEqual(["exit", "match"]);
  expect(treesIn(profile)).toEqual([["(top … x x (a a) (b a) y y y …)", "(top … x x (a a) (a a) y y y …)"]]);
});

test("an alternative that only seemed to fit has no tree, and exact mode leaves it out", () => {
  const seeming = compileGrammar("grammar G; top : (a | b | c) 'x' 'y' ; a : 'x' 'x'? ; b : 'x' ; c : 'x' 'x' ;");
  const trees = ["(top (a x) x y)", "(top (b x) x y)"];
  expect(treesIn(seeming.profile("xxy"))).toEqual([[...trees, null]]);
  expect(treesIn(seeming.profile("xxy", { mode: "exact" }))).toEqual([trees]);
});

test("an ambiguity around a very deep tree is safe, and short", () => {
  const deep = compileGrammar("grammar G; top : (a | b) EOF ; a : p ; b : p ; p : '(' p ')' | 'x' ;");
  const [[first, second]] = treesIn(deep.profile(`${"(".repeat(20_000)}x${")".repeat(20_000)}`));
  expect(first).toMatch(/^\(top \(a \(p ‹[( ]{39}…›\)\) <EOF>\)$/);
  expect(second).toBe(first.replace("(a", "(b"));
});

test("wrong usage throws even without inputs, and an input past a limit does not", () => {
  expect(() => grammar.profile([], { rule: "nothing" })).toThrow(RangeError);
  expect(grammar.profile("a;", { maxLength: 1 })).toMatchObject({ inputs: [{ errors: [{ kind: "limit" }] }] });
});
