import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { verbs } from "../../src/cli/verbs.js";
import { brocket, jsonLines } from "../support/cli.js";
import { root } from "../support/folders.js";

test("--version prints the package's version", () => {
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  expect(brocket("--version")).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
});

test.each(verbs)("$name is in the help, has examples, and has every option in the manual", ({ name, summary }) => {
  expect(brocket("--help").stdout).toContain(summary);
  const { status, stdout } = brocket(`${name} --help`);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`Examples:\n  brocket ${name}\\s`));
  expect(brocket(`help ${name}`).stdout).toBe(stdout);
  // A verb with many options has a page of its own.
  const pages = ["cli.md", { test: "grammar-tests.md", convert: "old-grammars.md" }[name] ?? `${name}.md`]
    .flatMap((page) => ["guides", "reference"].map((part) => join(root, "docs", part, page)))
    .filter(existsSync);
  const manual = pages.map((page) => readFileSync(page, "utf8")).join("");
  expect(stdout.match(/--[a-z-]+/g).filter((option) => !manual.includes(option))).toEqual([]);
});

const MISUSES: [string[], string][] = [
  [["prase"], "did you mean parse?"],
  [["parse"], "no grammar given"],
  [["parse", "Calc.g4", "--formt", "lisp"], "did you mean --format?"],
  [["parse", "Calc.g4", "--format", "xml"], "tree, lisp, json"],
  [["parse", "Calc.g4", "--rule", "expresion"], "did you mean `expression`?"],
  [["parse", "Calc.g4", "--rule", "zzz"], "program, statement, expression"],
  [["parse", "Calc.g4", "--max-depth", "deep"], "whole number"],
  [["parse", "Calc.g4", "--encoding", "klingon"], "Expected an encoding"],
  [["parse", "Calc.g4", "-lib", "nowhere"], "no such folder"],
  [["parse", "Calc.g4", "-Dlanguage"], "a name and a value"],
  [["parse", "Words.g4"], "no parser rules"],
  [["parse", "Missing.g4"], "no such file"],
  [["parse", "Calc.g4", "*.nothing"], "no file matches"],
  [["parse", "Calc.g4", "."], "it is a folder"],
  [["tokens", "Calc.g4", "./"], "such as './**/*'"],
  [["parse", "Calc.g4", "expression"], "write --rule expression"],
  [["check", "Calc.g4", "trip.calc"], "not a grammar"],
];

test.each(MISUSES)("%j exits with 2 and says why, also in JSON", (args, reason) => {
  const files = { "Words.g4": "lexer grammar Words; WORD : [a-z]+ ;" };
  expect(brocket(args, { files })).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(reason) });

  const { status, stderr } = brocket([...args, "--message-format=json"], { files });
  expect(status).toBe(2);
  expect(jsonLines(stderr)).toMatchObject([{ severity: "error" }]);
  expect(stderr).toContain(reason);
});

test("without a verb, the verbs are named", () => {
  expect(brocket([])).toMatchObject({ status: 2, stderr: expect.stringContaining("check, tokens, parse") });
});
