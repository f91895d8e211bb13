import { expect, test } from "vitest";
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
