import { describe, expect, test } from "vitest";
import { compile } from "../../src/compiler/index.js";
import { MAX_SUBRULE_NESTING, parseVersion4 } from "../../src/syntax/parse.js";
import { MAX_CHOICE_NESTING } from "../../src/grammar/checks/structure.js";
import { readGrammar } from "../../src/grammar/read/file.js";
import { SourceFile, textOf } from "../../src/syntax/source.js";
import { generate } from "../../src/targets/index.js";
import { folder, problemsOf, recognizersOf } from "./compile.js";

function read(text: string) {
  const { root, problems } = parseVersion4(new SourceFile({ name: "T.g4", text }));
  expect(problems.list()).toEqual([]);
  return readGrammar(root);
}

describe("the model", () => {
  test("keeps a grammar's heading", () => {
    const file = read(`/** About T. */ lexer grammar T;
      options { superClass = a.b.Base; tokenVocab = 'V'; } import A, X = B; tokens { P, Q } channels { C }
      @lexer::members { char c = '}'; /* } */ }
      R : 'r' ; mode M; S : 's' ;`);
    expect(file).toMatchObject({
      kind: "lexer",
      doc: "/** About T. */",
      options: [{ value: { kind: "name", text: "a.b.Base" } }, { value: { kind: "string", text: "V" } }],
      imports: [{ name: { text: "A" } }, { alias: { text: "X" }, name: { text: "B" } }],
      tokens: [{ text: "P" }, { text: "Q" }],
      channels: [{ text: "C" }],
      actions: [{ scope: { text: "lexer" }, name: { text: "members" }, code: { text: " char c = '}'; /* } */ " } }],
      rules: [{ mode: "DEFAULT_MODE" }, { mode: "M" }],
    });
  });

  test("keeps all that a rule declares", () => {
    const [rule] = read(`grammar T; /** Doc. */ // Not doc.
      r[int[] a] returns [int b] throws E locals [String c = "]"] @init {i} : <assoc=right> x+=r[1]<p=2> {q}?<fail='no'> # L ;
      catch [E e] {c} finally {f}`).rules;
    expect(rule).toMatchObject({
      doc: "/** Doc. */",
      parameters: { text: "int[] a" },
      returns: { text: "int b" },
      throws: [{ text: "E" }],
      locals: { text: 'String c = "]"' },
      actions: [{ name: { text: "init" }, code: { text: "i" } }],
      catches: [{ parameter: { text: "E e" }, code: { text: "c" } }],
      finally: { text: "f" },
    });
    expect(rule.body.alternatives[0]).toMatchObject({
      label: { text: "L" },
      options: [{ value: { text: "right" } }],
      elements: [
        { kind: "rule", label: { name: { text: "x" }, list: true }, arguments: { text: "1" } },
        { kind: "predicate", code: { text: "q" }, options: [{ value: { text: "no" } }] },
      ],
    });
  });

  test("repeats only blocks, and spans each element", () => {
    const { elements } = read("grammar T; r : x=A*? (B | C)+ ~'\\n' ;").rules[0].body.alternatives[0];
    expect(elements.map(({ span }) => textOf(span))).toEqual(["x=A*?", "(B | C)+", "~'\\n'"]);
    expect(elements).toMatchObject([
      { parenthesized: false, quantifier: "*", greedy: false, alternatives: [{ elements: [{ name: "A" }] }] },
      { parenthesized: true, quantifier: "+", greedy: true },
      { kind: "set", negated: true, members: [{ value: "\n" }] },
    ]);
  });
});

describe("syntax errors", () => {
  test("are all found in one run", () => {
    expect(problemsOf("grammar T;\na : ( 'a' ;\nb : 'b'\nc : \"c\" ;\nD : 'd ;\nE : [e ;\nf : 'f' ;")).toEqual([
      "50 2:10 syntax error: expected ')' but found ';'",
      "50 4:0 syntax error: missing ';' before 'c'",
      "50 4:4 syntax error: expected an element, '|' or ';' but found '\"'",
      "152 5:4 unterminated string literal",
      "50 6:4 syntax error: unterminated character set",
    ]);
  });

  test.each([
    ["a : 'a' ;", "start the file with: grammar T;"],
    ["grammar T; a : [a-z] ;", "character sets belong in lexer rules, whose names start with a capital"],
    ["grammar T; a : 'a' -> skip ;", "commands belong in lexer rules, whose names start with a capital"],
    ["grammar T; a : 'a' -> more, mode(M) ;", "commands belong in lexer rules, whose names start with a capital"],
    ["grammar T; a : ('a' # A | 'b') ;", "only a rule's outermost alternatives take labels"],
    ["grammar T; a : 'a' | mode ;", "mode is a keyword, and cannot be used as a name"],
    ["grammar T; a : { if (x) { } ;", "close it with }"],
  ])("come with a fix: %s", (text, hint) => {
    expect(compile([{ name: "T.g4", text }]).diagnostics).toMatchObject([{ code: 50, hint }]);
  });

  test("are placed by code point, after a byte order mark and across CRLF", () => {
    const text = "\uFEFFgrammar T; a : '😀' % ;\r\nb : ! ;\r\n";
    expect(compile([{ name: "T.g4", text }]).diagnostics).toMatchObject([
      { line: 1, column: 19, sourceLine: "grammar T; a : '😀' % ;" },
      { line: 2, column: 4, sourceLine: "b : ! ;" },
    ]);
  });

  test("do not include a bad escape, so the checks still run", () => {
    expect(problemsOf("grammar T; a : b ; A : 'x\\q' ;")).toEqual([
      "56 1:15 reference to undefined rule: b",
      "156 1:25 invalid escape sequence \\q",
    ]);
  });
});

describe("subrules nest deeper than ANTLR's stack allows, and beyond that get a diagnostic", () => {
  const nest = (opener: string, closer: string, depth: number) => opener.repeat(depth) + closer.repeat(depth);

  test.each([
    ["choices in a parser", MAX_CHOICE_NESTING, (depth) => `s : ${nest("('y' | 'x' ", ")*", depth)} ;`],
    ["parentheses in a parser", MAX_SUBRULE_NESTING, (depth) => `s : ${nest("(", ")", depth)} ;`],
    ["actions in a parser", MAX_SUBRULE_NESTING, (depth) => `s : ${nest("({f();} 'x' ", ")", depth)} ;`],
    ["choices in a lexer", MAX_SUBRULE_NESTING, (depth) => `s : A ; A : 'a' ${nest("('x' ", ")?", depth)} ;`],
  ])(
    "%s",
    (_, limit, rules) => {
      const compilation = compile([{ name: "T.g4", text: `grammar T; ${rules(limit)}` }], { lint: true });
      expect(compilation.diagnostics).toEqual([]);
      for (const language of ["TypeScript", "Java", "Python3"]) {
        expect(generate(compilation, { language }).files).not.toHaveLength(0);
      }
      for (const depth of [limit + 1, 100_000]) {
        expect(problemsOf(`grammar T; ${rules(depth)}`)).toEqual([expect.stringMatching(/^1101 /)]);
      }
    },
    60_000,
  );
});

describe("a \\u without its digits", () => {
  const problems = (name: string, text: string) =>
    compile([{ name, text }]).diagnostics.map(({ code, column, message }) => `${code} ${column} ${message}`);

  test.each(["\\u{FFFFFF}", "\\u12", "\\u"])("is an error in every version: %s", (escape) => {
    const error = (column: number) => [`156 ${column} invalid escape sequence ${escape}`];
    expect(problems("T.g4", `grammar T; s : '${escape}wxyz' ;`)).toEqual(error(16));
    expect(problems("T.g", `grammar T; s : '${escape}wxyz' ;`)).toEqual(error(16));
    expect(problems("T.g", `lexer grammar T; A : ('a')=> '${escape}wxyz' ;`)).toEqual(error(30));
    expect(problems("t.g", `class P extends Parser; s : "${escape}wxyz" ;`)).toEqual(error(29));
  });

  test("is not one after an escaped backslash", () => {
    expect(problems("T.g", "grammar T; tokens { A; } s : '\\\\u{110000}' ;")).toEqual([]);
  });

  test("in a .tokens file names a token that no grammar can spell", () => {
    const files = folder({ "V.tokens": "A=1\n'\\u{110000}'=2\n'\\uwxyz'=3" });
    const [parser] = recognizersOf("parser grammar T; options { tokenVocab = V; } s : A ;", files);
    expect(parser.tables.literalNames).toEqual([null, null, "'u{110000}'", "'uwxyz'"]);
  });
});

test.each([
  "grammar T; s : W ; W : '#' [a-z]+ ;",
  "grammar T; s : '\\u{1F600}' ;",
  "grammar T; s : {ok}?<fail='no'> 'a' ;",
])("a .g file that only ANTLR 4 can read is version 4: %s", (text) => {
  const { diagnostics, recognizers } = compile([{ name: "T.g", text }]);
  expect(diagnostics).toEqual([]);
  expect(recognizers[0].unit.file.dialect ?? 4).toBe(4);
});

test("a grammar must be named after its file, if it has one", () => {
  const text = "grammar T; a : 'a' ;";
  expect(compile([{ name: "dir/U.g4", text }]).diagnostics).toMatchObject([{ code: 8, file: "dir/U.g4" }]);
  expect(compile([{ name: "<editor>", text }]).diagnostics).toEqual([]);
});
