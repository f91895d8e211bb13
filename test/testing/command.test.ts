import { spawn } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { brocket, executable, projectWith } from "../support/cli.js";
import { folderWith } from "../support/folders.js";

const one = (title, input, rest) => `===\n${title}\n===\n${input}\n--- ${rest}\n\n`;
const PASSES = one("Empty", "", "tree\n(program EOF)");
const DIFFERS = one("A sum (1+)", "1+x", 'tokens\nNUMBER "-" NAME');
const INVALID = one("Invalid", "print 1;\nlet x 2;", "tree");
const read = (...path) => readFileSync(join(...path), "utf8");

test("a failure has its file, line and diff, and an error its place in the test file", () => {
  const { status, stdout } = brocket("test", { files: { "Calc.test.txt": PASSES + DIFFERS + INVALID } });
  expect(status).toBe(1);
  expect(stdout).toBe(`FAIL Calc.test.txt:9: A sum (1+)
  unexpected tokens (- expected, + actual)
    NUMBER
  - "-"
  + "+"
    NAME

FAIL Calc.test.txt:16: Invalid
  the input has errors, and none are expected
  Calc.test.txt:19:6: error: missing '=' at '2'
    19 | let x 2;
       |       ^ expected '='
    hint: '2' was read as NUMBER

Calc.test.txt: 1 passed, 2 failed
`);
});

test("each kind of grammar is found by the test file's name, or by :grammar", () => {
  const tree = one("T", "a", 'tree\n(s A:"a")');
  const cwd = folderWith({
    "my grammars/Only.g4": "lexer grammar Only; A : 'a' ;",
    "my grammars/Only.topic.test.txt": one("T", "a", "tokens\nA"),
    "SplitLexer.g4": "lexer grammar SplitLexer; A : 'a' ;",
    "SplitParser.g4": "parser grammar SplitParser; options { tokenVocab = SplitLexer; } s : A ;",
    "Split.test.txt": tree,
    "tests/any.test.txt": `:grammar ../SplitParser.g4\n${tree}`,
    "Three.g": "grammar Three; options { output = AST; } s : A^ A ; A : 'a' ;",
    "Three.test.txt": one("T", "aa", "ast\n(A A)"),
    "two.g": "class P extends Parser; options { buildAST = true; } s : A^ A ; class L extends Lexer; A : 'a' ;",
    "two.test.txt": one("T", "aa", "ast\n(A A)"),
    "node_modules/x/Broken.test.txt": "",
  });
  expect(brocket("test", { cwd })).toEqual({
    status: 0,
    stdout: expect.stringMatching(/total: 5 passed\n$/),
    stderr: "",
  });
  expect(brocket("test SplitParser.g4", { cwd }).stdout).toMatch(/^Split.*\ntests.*\ntotal: 2 passed\n$/);
  expect(brocket("test Three.g Split.test.txt", { cwd })).toMatchObject({ status: 1, stderr: "" });
});

test.each([
  ["test", {}, 2, "found no tests"],
  ["test -t nothing", { "Calc.test.txt": PASSES }, 2, "no test's title matches 'nothing'"],
  ["test", { "Calc.test.txt": PASSES.replace("Empty", "Empty\n:skip") }, 2, "every test was skipped"],
  ["test gone.txt Calc.test.txt", { "Calc.test.txt": PASSES }, 2, "gone.txt: error: cannot read the file"],
  ["test Calc.g4", { "Calc.test.txt": PASSES, "b.test.txt": "x" }, 1, "b.test.txt:1:0: error: expected a :setting"],
  ["test", { "Other.test.txt": PASSES }, 1, "there is no Other.g4 beside this file"],
  ["test", { "Calc.test.txt": PASSES, "Calc.g4": "grammar Calc; s : t ;" }, 1, "error 56"],
])("%s with %j is no pass, in JUnit either", (command, files, status, message) => {
  const cwd = projectWith(files);
  expect(brocket(`${command} --junit r.xml`, { cwd })).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
  expect(read(cwd, "r.xml")).toMatch(/<testsuites [^>]*errors="1"[^]*<error message=/);
});

test("a report never takes the place of a test file", () => {
  const cwd = projectWith({ "Calc.test.txt": PASSES });
  expect(brocket("test --junit Calc.test.txt", { cwd }).status).toBe(2);
  expect(read(cwd, "Calc.test.txt")).toBe(PASSES);
});

test("--filter takes text or a regular expression", () => {
  const cwd = projectWith({ "Calc.test.txt": PASSES + DIFFERS + INVALID });
  expect(brocket(["test", "--filter", "SUM (1+"], { cwd }).stdout).toMatch(/txt: 1 failed\n$/);
  expect(brocket("test --filter ^empty|valid$", { cwd }).stdout).toMatch(/txt: 1 passed, 1 failed\n$/);
});

test("--update mends differences but not errors, through a link, and keeps the file's mode", () => {
  const cwd = projectWith({ "real.txt": PASSES + DIFFERS + INVALID });
  symlinkSync("real.txt", join(cwd, "Calc.test.txt"));
  chmodSync(join(cwd, "real.txt"), 0o640);
  const result = brocket("test --update", { cwd });
  expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining("1 passed, 1 updated, 1 failed") });
  expect(read(cwd, "real.txt")).toBe(PASSES + DIFFERS.replace(' "-" ', '\n"+"\n') + INVALID);
  expect(lstatSync(join(cwd, "Calc.test.txt")).isSymbolicLink()).toBe(true);
  expect(statSync(join(cwd, "real.txt")).mode & 0o777).toBe(0o640);
  expect(readdirSync(cwd).sort()).toEqual(["Calc.g4", "Calc.test.txt", "real.txt"]);
});

test("markup and control characters stay text, in JUnit and on the terminal", () => {
  const skipped = PASSES.replace("Empty", "Later\n:skip");
  const cwd = projectWith({ "Calc.test.txt": PASSES + skipped + one('<b a="&">\x1b[2J', "#]]><\x07", "tokens\nnone") });
  const { stdout } = brocket("test --junit out/r.xml", { cwd });
  expect(stdout).toContain('<b a="&">\\u001b[2J');
  const place = 'classname="Calc.test.txt" file="Calc.test.txt"';
  expect(read(cwd, "out/r.xml").replace(/ time="[\d.]+"/g, "")).toBe(`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="brocket test" tests="3" failures="1" errors="0" skipped="1">
  <testsuite name="Calc.test.txt" tests="3" failures="1" errors="0" skipped="1">
    <testcase name="Empty" ${place} line="2"/>
    <testcase name="Later" ${place} line="9"><skipped/></testcase>
    <testcase name="&#60;b a=&#34;&#38;&#34;&#62;\\u001b[2J" ${place} line="17"><failure message="unexpected tokens">Calc.test.txt:17
unexpected tokens
- none
+ COMMENT:&#34;#]]&#62;&#60;\\u0007&#34;@HIDDEN</failure></testcase>
  </testsuite>
</testsuites>
`);
});

test("--coverage adds up the test files, and names what is left in the file that has it", () => {
  const cwd = folderWith({
    "G.g4": "grammar G;\nimport L;\ns : A | B B | C (t | A)? ;\nt : B | B C ;",
    "L.g4": "lexer grammar L;\nA : 'a' ; B : 'b' ; C : 'c' ;",
    "G.a.test.txt": one("T", "a", "valid"),
    "G.b.test.txt": `:grammar G.g4\n${one("T", "bb", "valid")}`,
  });
  const { status, stdout } = brocket("test --coverage", { cwd });
  expect(status).toBe(0);
  expect(stdout).toContain(`
G.g4:3:14: not reached: alternative of s: C (t | A)?
G.g4:4:0: not reached: rule t
G.g4: rules 1/2, alternatives 2/7

L.g4:2:20: not reached: token C
L.g4: tokens 2/3
`);
  expect(read(cwd, "coverage/lcov.info").match(/^SF:.*/gm)).toEqual(["SF:G.g4", "SF:L.g4"]);
});

test("a grammar's code draws a warning, unless the file accepts that it is not run", () => {
  const files = (setting) => ({
    "G.g4": "grammar G; s : {false}? 'a' ;",
    "G.test.txt": setting + one("T", "a", "valid"),
  });
  expect(brocket("test", { files: files("") })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("not run"),
  });
  expect(brocket("test", { files: files(":ignore-code\n") })).toMatchObject({ status: 0, stderr: "" });
});

test("--watch runs again for a test, an import and a new test file, and outlives errors", async () => {
  const cwd = folderWith({
    "g/G.g4": "grammar G; import L; s : A ;",
    "lib/L.g4": "lexer grammar L; A : 'a' ;",
    "g/G.test.txt": one("T", "a", "valid"),
  });
  const child = spawn(process.execPath, [executable(), "test", "g", "--lib", "lib", "--watch"], { cwd });
  onTestFinished(() => void child.kill());
  let messages = "";
  child.stderr.on("data", (chunk) => (messages += chunk));

  for (const [file, text, outcome] of [
    [undefined, undefined, "1 passed"],
    ["g/G.test.txt", one("T", "b", "valid"), "1 failed"],
    ["lib/L.g4", "lexer grammar L; A :", "1 of 1 files could not run"],
    ["lib/L.g4", "lexer grammar L; A : 'b' ;", "1 passed"],
    ["g/G.more.test.txt", one("T", "b", "valid"), "2 passed"],
  ]) {
    messages = "";
    if (file) writeFileSync(join(cwd, file), text);
    await vi.waitFor(() => expect(messages).toContain(`${outcome}; watching`), { timeout: 30_000, interval: 10 });
  }
});
