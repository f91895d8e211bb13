import { expect, test } from "vitest";
import { compile } from "../../src/compiler/index.js";
import { generate } from "../../src/targets/index.js";

function warningsOf(text: string, language?: string, imported = "") {
  const compilation = compile([{ name: "T.g4", text }], { resolve: (name) => ({ name, text: imported }) });
  const { files, diagnostics } = generate(compilation, { language });
  expect(files).not.toEqual([]);
  return diagnostics.map(({ code, file, line, column, message }) => `${code} ${file}:${line}:${column} ${message}`);
}

const JAVA = "grammar T; options { language = Java; }\n";

test.each(["TypeScript", "JavaScript", "Python3"])("code for Java is reported once when generating %s", (target) => {
  expect(warningsOf(`${JAVA}s : A {one();} ;\nA : 'a' {two()}? ;`, target)).toEqual([
    `1020 T.g4:2:6 embedded code is written in Java, but the target is ${target}`,
  ]);
});

test.each([
  ["@members {int i;} s : 'a' ;", 9],
  ["s [int i] : 'a' ;", 2],
  ["s @init {int i;} : 'a' ;", 8],
  ["s : ('a' {true}?)* ;", 9],
  ["s : A ; A : 'a' {skip();} ;", 16],
])("the warning points to the code in %s", (rules, column) => {
  const warnings = warningsOf(JAVA + rules, "TypeScript").filter((text) => text.startsWith("1020"));
  expect(warnings).toEqual([expect.stringContaining(`T.g4:2:${column} `)]);
});

test("the two halves of an ANTLR 3 grammar share one warning", () => {
  const text = `${JAVA}s : A {one();} ;\nA : 'a' {two();} ;`;
  const { diagnostics } = generate(compile([{ name: "T.g", text }]), { language: "TypeScript" });
  expect(diagnostics.filter(({ code }) => code === 1020)).toMatchObject([
    { line: 2, hint: expect.stringContaining("the 2 pieces") },
  ]);
});

test("an imported grammar's code is reported in its own file", () => {
  const imported = "parser grammar I; options { language = Cpp; }\nr : A {f();} ;";
  expect(warningsOf("grammar T; import I; s : r ; A : 'a' ;", "Java", imported)).toEqual([
    "1020 I.g4:2:6 embedded code is written in Cpp, but the target is Java",
  ]);
});

test("there is no warning without code, without the option, or for the grammar's own language", () => {
  expect(warningsOf(`${JAVA}s : 'a' { } ;`, "TypeScript")).toEqual([]);
  expect(warningsOf("grammar T; s : 'a' {f();} ;", "Java")).toEqual([]);
  expect(warningsOf(`${JAVA}s : 'a' {f();} ;`, "Java")).toEqual([]);
  expect(warningsOf(`${JAVA}s : 'a' {f();} ;`)).toEqual([]);
});
