import { expect, test } from "vitest";
import { check } from "./support.js";

const GRAMMARS = ["lexer grammar L; A : 'a' ;", "parser grammar P; options { tokenVocab = L; } s : A EOF ;"];
const problems = (defines, lint = false, texts = GRAMMARS) =>
  check(texts, { defines, lint }).map(({ code, message, hint }) => `${code} ${message}: ${hint}`);

test.each([
  ["superclass", "; did you mean `superClass`?"],
  ["package", "; did you mean `-package`?"],
  ["filter", ""],
])("-D%s is reported once", (name, fix) => {
  expect(problems({ [name]: "x" })).toEqual([`83 unsupported option ${name}: \`-D${name}=x\` has no effect${fix}`]);
});

test("a wrong value is reported only when linting, as ANTLR has no warning for it", () => {
  const defines = { caseInsensitive: "yes", language: "Python" };
  expect(problems(defines)).toEqual([]);
  expect(problems(defines, true)).toEqual([
    "84 unsupported option value caseInsensitive=yes: `-DcaseInsensitive` takes true, false",
    "84 unsupported option value language=Python: did you mean `Python3`?",
  ]);
});

test("the options of grammars may be defined", () => {
  expect(problems({ language: "Go", caseInsensitive: "true", superClass: "Base" }, true)).toEqual([]);
  expect(problems({ filter: "false" }, true, ["tree grammar T; tokens { A } s : A ;"])).toEqual([]);
});
