import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { syntaxOf } from "../../src/dialects/detect.js";
import { parseVersion2 } from "../../src/dialects/v2/parse.js";
import { parseVersion3 } from "../../src/dialects/v3/parse.js";
import { compile } from "../../src/compiler/index.js";
import { readGrammar } from "../../src/grammar/read/file.js";
import { MAX_NESTING } from "../../src/syntax/conditions.js";
import { MAX_SUBRULE_NESTING, parseVersion4 } from "../../src/syntax/parse.js";
import { SourceFile, textOf } from "../../src/syntax/source.js";
import type { SyntaxNode } from "../../src/syntax/tree.js";

/** Each sample has every construct of its version. */
const VERSIONS = [
  {
    version: 4,
    parse: parseVersion4,
    header: "grammar T;",
    sample: `\uFEFF/** About. */ grammar T; options { a = b.c; k = 1; s = 'x'; c = {x}; } import A, X = B;\r
      tokens { P<N>, Q } channels { C } @lexer::members { c } // Rest of a line.
      r![int a] returns [int b] throws E.F, G locals [int c] options { x = y; } @init {i}
        : <assoc=right> x+=r[1]<p=2> {q}?<fail='no'> # L
        | y=(A | '😀')^ ~(A | 'c') .*? ( options { g = h; } @a {} : B! | )+ ^(A b)
          -> {p}? ^(A<N>["t"] $x* (r {c})+) -> # M
        ; catch [E e] {c} finally {f}
      fragment A : 'a'..'z' [a-z]+? ~[x] -> mode(M), channel(1) | / {a} ; mode M; B : 'b' ; /* Left open`,
  },
  {
    version: 3,
    parse: parseVersion3,
    header: "grammar T;",
    sample: `\uFEFF/** About. */ grammar T; options /* c */ { k = *; } import A, X = B; tokens { P<N>; Q = 'q'; }\r
      scope S { int a; } @header {} // Rest of a line.
      public _r![int a] returns [int b] throws E.F options { k = 1; } scope { int z; } scope S, T; @init {i}
        : (A B)=> x+=r[1] {q}?=> X.t -> t(x={y}) <<text>>
        | y=(A | '😀')^ ~(A | B) .* ( options { greedy = false; } : B! | )+ ^(A b) {{f}} -> ^(A $x* (r {c})+) #
        ; catch [E e] {c} finally {f}
      fragment A : 'a'..'z' ~'x' ;\n`,
  },
  {
    version: 2,
    parse: parseVersion2,
    header: "class T extends Parser;",
    sample: `\uFEFFheader "a" { h } options { language = "Cpp"; } { preamble } /** About. */\r
      class P extends Parser("S"); options { x = a.b; } tokens { A; "b"<AST=N>; C = "c"; } { members }
      protected r![int a] returns [int b] throws E, F options { d = false; } { i } // Rest of a line.
        : ! (A B)=> v=l:r[1]! x:A^<AST=N;y=1> {p}? A..C ~(A | B)* ( { i } : . | )+ exception catch [E e] {c}
        | "😀" #(A b) ; exception [x] catch [E e] {c}
      lexclass L; options { charVocabulary = 'a'..'z' | '\\n'; } A : ~'x' ;\n`,
  },
];

const piece = fc.oneof(
  fc.constantFrom(
    ..."()[]{}<>'\"\\|;:~.*+?=#@,$-^!/_ \n\uFEFF\u00A0\uD83D",
    "",
    "->",
    "..",
    "=>",
    "#(",
    "/*",
    "*/",
    "//",
  ),
  fc.constantFrom(..."a A a: 1 'x' mode fragment scope class catch exception options{".split(" ").map((w) => ` ${w} `)),
);
const edit = fc.record({ at: fc.nat(9999), remove: fc.nat(3), insert: piece });

function damage(text, edits) {
  return edits.reduce((done, { at, remove, insert }) => {
    const offset = at % (done.length + 1);
    return done.slice(0, offset) + insert + done.slice(offset + remove);
  }, text);
}

function descendants(node: SyntaxNode, list: SyntaxNode[] = []): SyntaxNode[] {
  list.push(node);
  for (const child of node.children) descendants(child, list);
  return list;
}

/** Whether the parts lie in order within the bounds. */
function nest(start, parts, end) {
  const offsets = [start, ...parts.flatMap((part) => [part.start, part.end]), end];
  return offsets.every((offset, i) => i === 0 || offsets[i - 1] <= offset);
}

describe.each(VERSIONS)("the syntax tree of version $version", ({ version, parse, header, sample }) => {
  const treeOf = (text) => parse(new SourceFile({ name: "T.g", text }));

  /** Returns whether the text has errors. */
  function checkTree(text) {
    const { root, problems } = treeOf(text);
    const nodes = descendants(root);
    const tokens = root.tokens();
    expect(tokens.map(({ lead, end }) => text.slice(lead, end)).join("")).toBe(text);
    expect(nodes.filter(({ start, children, end }) => !nest(start, children, end)).map(textOf)).toEqual([]);
    expect(tokens.filter(({ lead, comments, start }) => !nest(lead, comments, start)).map(textOf)).toEqual([]);
    if (nodes.some(({ isBroken }) => isBroken)) expect(problems.hasErrors).toBe(true);
    return problems.hasErrors;
  }

  test("keeps every character of a valid file", () => {
    expect(checkTree(sample)).toBe(false);
    expect(treeOf(sample).version).toBe(version);
  });

  test("keeps every character of a damaged file, in spans that nest", () => {
    const edits = fc.sample(fc.array(edit, { minLength: 1, maxLength: 3 }), { seed: 14, numRuns: 300 });
    const rejected = edits.filter((some) => checkTree(damage(sample, some))).length;
    expect(Math.min(rejected, edits.length - rejected)).toBeGreaterThan(20);
  });

  test("keeps every character of any text", () => {
    const text = fc.array(fc.oneof(piece, fc.string({ unit: "binary", maxLength: 2 })), { maxLength: 40, size: "max" });
    fc.assert(
      fc.property(fc.constantFrom("", header, `${header} a :`), text, (start, pieces) => {
        checkTree(start + pieces.join(""));
      }),
      { seed: 14, numRuns: 300 },
    );
  });

  test.each([
    ["b : ( B ;", ";"],
    ["b : B ) C ;", ") C ;"],
    ["b returns : B ;", ": B ;"],
    ["b : ~ | ( B ) ;", "| ( B ) ;"],
  ])("has the rules after %s", (damaged, skipped) => {
    const nodes = descendants(treeOf(`${header} a : A ; ${damaged} /** Doc. */ c : C ;`).root);
    const rules = nodes.filter(({ kind }) => kind === "Rule");
    expect(rules.map((rule) => [textOf(rule), rule.isBroken, rule.doc])).toEqual([
      ["a : A ;", false, undefined],
      [damaged, true, undefined],
      ["c : C ;", false, "/** Doc. */"],
    ]);
    expect(nodes.filter(({ kind }) => kind === "Error").map(textOf)).toEqual([skipped]);
  });

  test("gives a comment to the token after it", () => {
    const tokens = treeOf(`// 1\n${header} a /* 2 */ /* 3 */ : {/* code */} ; // 4`).root.tokens();
    const commented = tokens.filter(({ comments }) => comments.length > 0);
    expect(commented.map((token) => [textOf(token), ...token.comments.map(textOf)])).toEqual([
      [header.split(" ")[0], "// 1"],
      [":", "/* 2 */", "/* 3 */"],
      ["", "// 4"],
    ]);
  });

  test("names the parts of an element as the other versions do", () => {
    const outline = (node) => (node.isToken ? textOf(node) : `${node.kind}[${node.children.map(outline).join(" ")}]`);
    const rule = descendants(treeOf(`${header} a : b[1]! (~C | )* ;`).root).find(({ kind }) => kind === "Rule");
    expect(outline(rule)).toBe(
      "Rule[a : Alternative[Element[b [1] !] " +
        "Element[Subrule[( Alternative[Element[Negation[~ Element[C]]]] | Alternative[] )] Quantifier[*]]] ;]",
    );
  });

  test.each(version === 2 ? ["(", "~", "#(A "] : ["(", "^(A ", "A -> (", "A -> ^(A "])("ends endless %s", (opener) => {
    const [, start = "", repeated] = /^(.*-> )?(.*)$/.exec(opener)!;
    const text = `${header} a : ${start}${repeated.repeat(5000)} ;`;
    expect(checkTree(text)).toBe(true);
    expect(treeOf(text).problems.has("NESTING_TOO_DEEP")).toBe(true);
  });
});

test("a character that ANTLR 3 ignores is in no span, and hides no comment", () => {
  const text = "grammar T; a : A_ # ;\n/** Doc. */ _b : B ;";
  const rules = syntaxOf(new SourceFile({ name: "T.g", text })).root.all("Rule");
  expect(rules.map((rule) => [textOf(rule.child("Alternative")!), textOf(rule), rule.doc])).toEqual([
    ["A_", "a : A_ # ;", undefined],
    ["B", "b : B ;", "/** Doc. */"],
  ]);
});

test("an ANTLR 3 argument list that is never closed is reported, however many literals follow it", () => {
  const text = `grammar T; a[int x : ${"'a' \"b\" ".repeat(200)};`;
  const { problems } = parseVersion3(new SourceFile({ name: "T.g", text }));
  expect(problems.list().map(({ message }) => message)).toEqual(["syntax error: unterminated argument list"]);
});

test("the deepest rewrite in the deepest subrule is read", () => {
  const inside = (depth, text) => `${"(".repeat(depth)}${text}${")".repeat(depth)}`;
  const text = `grammar T; a : ${inside(MAX_SUBRULE_NESTING, `A -> ${inside(MAX_NESTING, "A")}`)} ;`;
  const { root, problems } = parseVersion4(new SourceFile({ name: "T.g4", text }));
  expect(problems.list()).toEqual([]);
  expect(readGrammar(root).rules.map(({ name }) => name.text)).toEqual(["a"]);
});

test("the model's spans are nodes of the file's one tree", () => {
  const { recognizers } = compile([{ name: "T.g4", text: "grammar T; a : 'a' ;" }]);
  const [{ span }] = recognizers.at(-1)!.unit.rules;
  expect(syntaxOf(span.source).root.child("Rule")).toBe(span);
});
