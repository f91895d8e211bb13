import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { brocket, jsonLines } from "../support/cli.js";
import { folderWith } from "../support/folders.js";

const SUM = "grammar Sum;\nimport Words;\ns : (INT '+')=> INT EOF\n  | INT '+' INT EOF ;\n";
const WORDS = "lexer grammar Words;\nINT : '0'..'9'+ ;\n";
const CALC = `class P extends Parser;\ns : INT EOF ;\nclass L extends Lexer;\nINT : ('0'..'9')+ ;\n`;

test("writes each grammar and what it imports, and lists what needs a person", () => {
  const cwd = folderWith({
    "old one/Sum.g": SUM,
    "old one/Words.g": WORDS,
    "calc.g": Buffer.from(`\uFEFF${CALC}`, "utf16le"),
  });
  const { status, stdout, stderr } = brocket(
    ["convert", "old one/Sum.g", "calc.g", "-o", "new", "--message-format", "json"],
    { cwd },
  );
  expect(status).toBe(0);
  expect(stdout.trim().split("\n").sort()).toEqual(["L", "P", "Sum", "Words"].map((name) => join("new", `${name}.g4`)));
  expect(jsonLines(stderr)).toMatchObject([
    { file: "old one/Sum.g", line: 3, column: 4, severity: "warning", code: 1510 },
  ]);
  expect(brocket("parse new/Sum.g4 --format lisp", { cwd, stdin: "1+2" }).stdout).toBe("(s 1 + 2 <EOF>)\n");
});

test("overwrites only with --force, and otherwise writes nothing", () => {
  const cwd = folderWith({ "calc.g": CALC, "P.g4": "mine" });
  const refused = brocket("convert calc.g", { cwd });
  expect(refused).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("P.g4 exists already") });
  expect(readdirSync(cwd).sort()).toEqual(["P.g4", "calc.g"]);
  expect(brocket("convert calc.g --force", { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "P.g4"), "utf8")).toContain("parser grammar P;");
});

test("keeps the result of an import that is there already", () => {
  const mine = "lexer grammar Words;\nINT : [0-7]+ ;\n";
  const cwd = folderWith({ "Sum.g": SUM, "Words.g": WORDS, "Words.g4": mine });
  expect(brocket("convert Sum.g", { cwd })).toMatchObject({ status: 0, stdout: "Sum.g4\n" });
  expect(readFileSync(join(cwd, "Words.g4"), "utf8")).toBe(mine);
});

test.each([
  ["a grammar for ANTLR 4", { "A.g4": "grammar A;\ns : 'a' ;" }, "A.g4", 1, "written for ANTLR 4"],
  ["a syntax error", { "calc.g": CALC, "B.g": "grammar B;\ns : ( ;" }, "calc.g B.g", 1, "syntax error"],
  ["two classes of one name", { "a.g": CALC, "b.g": `${CALC}\n` }, "a.g b.g", 1, "defined twice"],
  ["the source as the result", { "A.g4": "grammar A;\ns : ('a')=> 'a' ;" }, "A.g4 --force", 2, "the grammar itself"],
  ["a warning with -Werror", { "Sum.g": SUM, "Words.g": WORDS }, "Sum.g -Werror", 1, "treated as error"],
  ["a folder in a result's place", { "calc.g": CALC, "P.g4/x": "" }, "calc.g --force", 2, "it is a folder"],
])("writes nothing for %s", (_, files, args, status, message) => {
  const cwd = folderWith(files);
  const before = readdirSync(cwd);
  expect(brocket(`convert ${args}`, { cwd })).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect(readdirSync(cwd)).toEqual(before);
});
