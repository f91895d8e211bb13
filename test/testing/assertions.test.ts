import { AssertionError } from "node:assert";
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compileGrammar, loadGrammar } from "../../src/library/index.js";
import * as entry from "../../src/tools/testing/index.js";
import { root } from "../support/folders.js";
import { INSTALL_TIMEOUT, installedPackage } from "../support/installed.js";

const { assertAst, assertErrors, assertSpans, assertTokens, assertTree, assertValid } = entry;
const calc = await loadGrammar(join(root, "examples/Calc.g4"));
const algebra = await loadGrammar(join(root, "examples/algebra/Algebra.g4"));
const expression = { rule: "expression" };

test("the entry exports just these", () => {
  expect(Object.keys(entry).sort().join(" ")).toBe(
    "assertAst assertErrors assertSpans assertTokens assertTree assertValid loadTests",
  );
});

test("each detail that is written is compared, and no other", () => {
  const tree = (text) => () => assertTree(calc, "x", text, expression);
  for (const text of ["(expression NAME)", '(expression "x")', '( expression#Name\n NAME:"x" )']) tree(text)();
  for (const text of ["(statement NAME)", "(expression#Call NAME)", '(expression "y")', '(expression NUMBER:"x")']) {
    expect(tree(text)).toThrow(AssertionError);
  }
  for (const text of ["(expression)", "(expression NAME NAME)", "(expression (NAME))", ""]) {
    expect(tree(text)).toThrow(AssertionError);
  }
  expect(tree("(expression")).toThrow(SyntaxError);
});

test("tokens that are parentheses or blanks are not taken for notation", () => {
  const grammar = compileGrammar("grammar G; s : 'x' a | ANY* ; a : ANY ; ANY : '(a' | ' '+ | . ;");
  assertTree(grammar, "(a)", '(s "(a" ")")');
  expect(() => assertTree(grammar, "(a)", "(s (a))")).toThrow("unexpected tree");
  assertTree(grammar, "  \t", '(s "  " "\\t")');
  expect(() => assertTree(grammar, "  ", '(s " ")')).toThrow("unexpected tree");
  expect(() => assertTree(grammar, "\u00a0", '(s " ")')).toThrow('+ (s ANY:"\\u00a0")');
});

test("a diff shows only what differs, however the expectation is laid out", () => {
  expect(() => assertTree(calc, "1+2", '(expression\n(expression "1")\n"-" (expression NUMBER))', expression)).toThrow(
    [
      'input "1+2": unexpected tree',
      '- (expression (expression "1") "-" (expression NUMBER))',
      '+ (expression (expression "1") "+" (expression NUMBER))',
    ].join("\n"),
  );
});

test("an unrecognized character fails a test whose tokens and tree are right", () => {
  const message = "1:1 token recognition error at: '$'";
  expect(() => assertTokens(calc, "x$", "NAME")).toThrow(message);
  expect(() => assertTree(calc, "x$", "(expression NAME)", expression)).toThrow(message);
  expect(() => assertValid(calc, "x$", { ...expression, allowTrailing: true })).toThrow(message);
});

test("input left over is an error unless it is allowed", () => {
  expect(() => assertValid(calc, "x y", expression)).toThrow("extraneous input 'y'");
  assertSpans(calc, "x y", "expression 1:0-1:1", { ...expression, allowTrailing: true });
});

test("tokens need no parse, and their channel counts", () => {
  assertTokens(calc, "; ; #", '";" ";" COMMENT@HIDDEN');
  assertTokens(calc, " ", "none");
  expect(() => assertTokens(calc, "#", "COMMENT")).toThrow('+ COMMENT:"#"@HIDDEN');
  expect(() => assertTokens(calc, "x", "NAME@HIDDEN")).toThrow("unexpected tokens");
  expect(() => assertTokens(calc, ";", '";"', expression)).toThrow("the input has errors");
});

test("spans count code points, and are those of all nodes of a rule", () => {
  assertSpans(calc, "print 𝒙;\nprint\n1;", 'statement 1:0-1:8 "print 𝒙;"\nstatement 2:0-3:2');
  expect(() => assertSpans(calc, "print 1;print 2;", "statement 1:0-1:8")).toThrow('+ statement 1:8-1:16 "print 2;"');
  expect(() => assertSpans(calc, "print 1;", "statement 1:0-1:7")).toThrow("unexpected spans");
});

test("errors are compared by place and message, and there must be some", () => {
  assertErrors(calc, "let x 1;", "1:6");
  expect(() => assertErrors(calc, "let x 1;", "1:5")).toThrow("+ 1:6 missing '=' at '1'");
  expect(() => assertErrors(calc, "let x 1;", "1:6 missing")).toThrow("unexpected errors");
  expect(() => assertErrors(calc, "let x 1; $", "1:6")).toThrow("+ 1:9 token recognition error");
  expect(() => assertErrors(calc, "print 1;", "")).toThrow("errors are expected, and the input has none");
});

test("an AST's shape and types are compared", () => {
  assertAst(algebra, "-1\nx=2\n", '(PRINT (NEGATE "1")) ("=" "x" "2")');
  expect(() => assertAst(algebra, "-1\n", '(PRINT NEGATE "1")')).toThrow("unexpected AST");
  expect(() => assertAst(algebra, "1\n", "none")).toThrow("unexpected AST");
});

test("asking for what the grammar lacks is a failure", () => {
  const lexer = compileGrammar("lexer grammar L; A : 'a' ;");
  assertValid(lexer, "aa");
  expect(() => assertTree(lexer, "a", "(s)")).toThrow("no parser rules");
  expect(() => assertAst(calc, "", "none")).toThrow("builds no AST");
  expect(() => assertValid(calc, "", { rule: "expresion" })).toThrow("did you mean `expression`?");
  expect(() => assertSpans(calc, "", "nothing 1:0-1:0")).toThrow("no parser rule 'nothing'");
});

test("functions can stand in for the grammar's code", () => {
  const grammar = compileGrammar("grammar G; s : {on}? A # On | A # Off ; A : 'a' ;");
  assertTree(grammar, "a", "(s#On A)");
  assertTree(grammar, "a", "(s#Off A)", { predicates: { on: () => false } });
});

test("depth costs no stack", () => {
  const depth = 20_000;
  const tree = (leaf) => `${'(expression "-" '.repeat(depth)}(expression ${leaf})${")".repeat(depth)}`;
  assertTree(calc, `${"-".repeat(depth)}x`, tree("NAME"), expression);
  expect(() => assertTree(calc, `${"-".repeat(depth)}x`, tree("NUMBER"), expression)).toThrow('NAME:"x"');
});

test("the manual's example runs in node:test, from the installed package", { timeout: INSTALL_TIMEOUT }, () => {
  const cwd = mkdtempSync(join(installedPackage().project, "tests-"));
  cpSync(join(root, "examples"), join(cwd, "examples"), { recursive: true });
  const [, code] = /^```js\n(.*?)^```/ms.exec(readFileSync(join(root, "docs/guides/grammar-tests.md"), "utf8"));
  const failing = 'test("wrong", () => require("brocket/test").assertValid(grammar, "?"));';
  const require = 'const require = (await import("node:module")).createRequire(import.meta.url);';
  writeFileSync(join(cwd, "calc.mjs"), `${require}\n${code}${failing}`);
  const { stdout } = spawnSync(process.execPath, ["--test-reporter=tap", "calc.mjs"], { cwd, encoding: "utf8" });
  expect(stdout).toMatch(/^ok 1 - a negation$[^]*^ok 2 - A program[^]*token recognition error[^]*^# fail 1$/m);
});
