import { describe, expect, test } from "vitest";
import { brocket } from "../support/cli.js";
import { grammarOf } from "./cases.js";

const files = { "T.g4": grammarOf({ rules: "s : t* EOF! ; t : ID '=' INT -> ^(X ID '=') | INT ;" }) };
const parse = (format, stdin) => brocket(`parse T.g4 --ast --format ${format}`, { files, stdin });

test("a list of roots prints as its members in every format", () => {
  expect(parse("lisp", "a = 1 2")).toEqual({ status: 0, stdout: "(X a =) 2\n", stderr: "" });
  expect(parse("tree", "a = 1 2").stdout).toBe(`X\n  ID "a"\n  '='\nINT "2"\n`);
  const leaf = (token, text, start) => ({
    token,
    text,
    line: 1,
    column: start,
    span: { start, end: start + 1 },
    children: [],
  });
  expect(JSON.parse(parse("json", "a = 1 2").stdout).ast).toEqual([
    { token: "X", text: "X", span: { start: 0, end: 5 }, children: [leaf("ID", "a", 0), leaf("'='", "=", 2)] },
    leaf("INT", "2", 6),
  ]);
});

test("no tree is an empty list", () => {
  expect(parse("lisp", "").stdout).toBe("\n");
  expect(JSON.parse(parse("json", "").stdout).ast).toEqual([]);
});

test("error nodes are marked", () => {
  expect(parse("tree", "a")).toMatchObject({ status: 1, stdout: 'error: "a"\n' });
});

test("--ast needs a grammar that builds one", () => {
  const { status, stderr } = brocket("parse Calc.g4 --ast");
  expect([status, stderr]).toEqual([2, expect.stringContaining("the grammar builds no AST")]);
});

describe("code that is not run", () => {
  const TOKENS = "ID : 'a'..'z' ; WS : ' ' {skip();} ;";
  const heading = "grammar T; options { output=AST; } tokens { X; }";
  const messages = (args: string, files, stdin: string) => {
    const { status, stdout, stderr } = brocket(`parse T.g ${args} --message-format json`, { files, stdin });
    const all = stderr.split("\n").flatMap((line) => (line ? JSON.parse(line) : []));
    return { status, stdout, placed: all.filter(({ line }) => line !== undefined) };
  };

  test("is named by its line when the AST is asked for, and makes no error", () => {
    const files = { "T.g": `${heading}\ns : t -> ^(X t) ;\nt @after {$t.tree = make();} : ID -> ;\n${TOKENS}` };
    expect(messages("--ast -f lisp", files, "a")).toMatchObject({
      status: 0,
      stdout: "X\n",
      placed: [{ file: "T.g", line: 3, severity: "warning", code: 1350 }],
    });
    for (const args of ["--quiet", "--ast --ignore-code"]) {
      expect(messages(args, files, "a")).toMatchObject({ status: 0, placed: [] });
    }
  });

  test("has its predicates guessed anew after an error, with a warning, but never under --ignore-code", () => {
    const files = { "T.g": "grammar T; s : B EOF ;\nA : {isA()}?=> 'a' ; B : 'a' ;" };
    expect(messages("-f lisp", files, "a")).toMatchObject({ status: 0, placed: [{ line: 2, code: 1351 }] });
    expect(messages("-f lisp --ignore-code", files, "a")).toMatchObject({ status: 1, placed: [{ kind: "syntax" }] });
  });

  test("has all its lines named, in few messages", () => {
    const rules = Array.from({ length: 6 }, (_, i) => `r${i} : ID -> X[f(${i})] ;`);
    const files = { "T.g": `${heading} s : r0 r1 r2 r3 r4 r5 ;\n${rules.join("\n")}\n${TOKENS}` };
    const { placed } = messages("--ast", files, "a b c d e f");
    expect(placed.map(({ line }) => line)).toEqual([2, 3, 4, 5]);
    expect(placed[3].message).toMatch(/on lines 6, 7$/);
  });

  test("makes a tree that a tree grammar rejects a warning", () => {
    const walker = { "W.g": "tree grammar W; options { tokenVocab=T; } s : ^(X ID) ;" };
    const walk = (rule: string) => messages("--walk W.g", { "T.g": `${heading} ${rule} ${TOKENS}`, ...walker }, "a");
    expect(walk("s : ID -> ^(X {node()}) ;")).toMatchObject({
      status: 0,
      placed: [{ severity: "warning", kind: "syntax" }, { code: 1350 }],
    });
    expect(walk("s : ID -> X ;")).toMatchObject({ status: 1, placed: [{ severity: "error", kind: "syntax" }] });
  });
});
