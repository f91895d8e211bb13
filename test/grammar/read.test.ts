import { describe, expect, test } from "vitest";
import { compile } from "../../src/compiler.js";
import { Diagnostics } from "../../src/grammar/diagnostics.js";
import { MAX_NESTING } from "../../src/grammar/read-body.js";
import { readGrammar } from "../../src/grammar/read.js";
import { SourceFile, textOf } from "../../src/grammar/source.js";
import { problemsOf, recognizersOf } from "./compile.js";

function read(text: string) {
  const diagnostics = new Diagnostics();
  const file = readGrammar(new SourceFile({ name: "T.g4", text }), diagnostics);
  expect(diagnostics.list()).toEqual([]);
  return file;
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

test("subrules nest up to a limit, and beyond it get a diagnostic", () => {
  const nested = (depth: number) => `grammar T; a : ${"('x' ".repeat(depth)}${")?".repeat(depth)} ;`;
  expect(recognizersOf(nested(MAX_NESTING), { lint: true })[1].automaton.decisions).toHaveLength(MAX_NESTING);
  expect(problemsOf(nested(100_000))).toEqual([expect.stringMatching(/^1101 /)]);
});

test("a grammar must be named after its file, if it has one", () => {
  const text = "grammar T; a : 'a' ;";
  expect(compile([{ name: "dir/U.g4", text }]).diagnostics).toMatchObject([{ code: 8, file: "dir/U.g4" }]);
  expect(compile([{ name: "<editor>", text }]).diagnostics).toEqual([]);
});
