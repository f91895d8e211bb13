// Embedded code with which the generated file cannot load.
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../../src/compiler/index.js";
import { generate } from "../../src/targets/index.js";
import { brocket } from "../support/cli.js";
import { folderWith } from "../support/folders.js";

/** Each error's code, and the grammar from its place on. */
function faultsOf(rules: string, language = "TypeScript") {
  const { diagnostics } = generate(compile([{ name: "T.g4", text: `grammar T;\n${rules}\nA : 'a' ;` }]), { language });
  return diagnostics.map(({ code, sourceLine, column }) => `${code} ${sourceLine.slice(column)}`);
}

test.each([
  ["Java in an action", "s : A {f(); String name = g();} ;", " name = g();} ;"],
  ["Python in a predicate", "s : A {f();} {$A.line > 1 and self.f()}? ;", "and self.f()}? ;"],
  ["a lexer's action", "s : B ; B : 'b' {f(1 2);} ;", "2);} ;"],
  ["an unfinished call", "s : A {g();} A {f(1} ;", "} ;"],
  ["the header, which both files have", "@header {import java.util.*;} s : A ;", ".util.*;} s : A ;"],
  ["Java in members", "@parser::members {public int n = 0;} s : A ;", "n = 0;} s : A ;"],
  ["statements in members", "@parser::members {this.a = 1; this.b = ?;} s : A ;", "?;} s : A ;"],
  [
    "a second constructor",
    "@parser::members {constructor(input) { super(input); }} s : A ;",
    "constructor(input) { super(input); }} s : A ;",
  ],
  ["a variable declared twice", "s : {let n = 1;} A {let n = 2;} ;", "n = 2;} ;"],
  ["a type", "s [Map<? extends T> m] : A ;", "? extends T> m] : A ;"],
])("%s is an error at its place", (_name, rules, place) => {
  expect(faultsOf(rules)).toEqual([`1190 ${place}`]);
});

test.each(["s : {}? A ;", "s : B ; B : 'b' { }? ;"])("an empty predicate is an error: %s", (rules) => {
  expect(faultsOf(rules)).toEqual([expect.stringMatching(/^1190 /)]);
});

test("types are an error only in JavaScript", () => {
  const rules = "@header {enum E { A }} s : A {const n: E = <E>0; f<E>(n!);} ;";
  expect([faultsOf(rules), faultsOf(rules, "JavaScript").length]).toEqual([[], 2]);
});

test.each([
  "@members { @logged() accessor n = 1; abstract m(): void; } s : A ;",
  '@header { import data from "./data.json" with { type: "json" }; await data; } s : A ;',
  "@header { export @sealed class C {} } s : A ;",
  "@header { @sealed export class C { constructor(@inject() n: number) {} } } s : A ;",
  '@header { import defer * as tables from "./tables.js"; } s : A ;',
  "s : A {using file = open(); for (const x of file) continue} ;",
])("what a compiler takes is no error: %s", (rules) => {
  expect(faultsOf(rules)).toEqual([]);
});

test("the command writes its files, names the generated line, and exits with 1", () => {
  const cwd = folderWith({ "L.g4": "lexer grammar L; A : 'a' {int n = 1;} ;" });
  const { status, stderr } = brocket("generate L.g4", { cwd });
  expect(stderr).toMatch(/L\.g4:1:\d+: error.*does not load as TypeScript[^]*L\.ts:\d+ has `int n = 1;`/);
  expect([status, readdirSync(cwd).sort()]).toEqual([1, ["L.g4", "L.interp", "L.tokens", "L.ts"]]);
});

test("--import-extension is refused for JavaScript, whose imports would then fail", () => {
  expect(brocket("generate Calc.g4 -Dlanguage=JavaScript --import-extension ts")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("only for TypeScript"),
  });
});
