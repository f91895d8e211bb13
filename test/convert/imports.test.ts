// ANTLR 4.13 rejects `@init` in two rules of a grammar that imports another.
import { expect, test } from "vitest";
import { runTool } from "../../conformance/drivers/antlr4/run-tool.js";
import { lostComments, plainJob } from "../../conformance/suites/convert-corpus/checks.js";
import { convert } from "../../src/tools/convert/index.js";
import { compileGrammar } from "../../src/library/index.js";
import { testWith } from "../support/toolchains.js";
import { sourcesOf } from "./support.js";

const project = (second: string) =>
  sourcesOf({
    "Menu.g": `grammar Menu; import Dishes, Words; tokens { SET; } @members { int a; }
      menu @after { a++; } : course+ EOF ;
      course ${second} : dish price ;
      price : INT ;`,
    "Dishes.g": `/* Food. */ parser grammar Dishes; tokens { SET; SIDE; } @members { int b; }
      // One of them.
      dish throws Oops scope { int n; } : ID ;
      price : ID ;`,
    "Words.g": "lexer grammar Words; ID : 'a'..'z'+ ; INT : '0'..'9'+ ; WS : ' ' {skip();} ;",
  });

test("a plain result that ANTLR 4 would reject has its imports copied in", () => {
  const sources = project("@after { b++; }");
  const { files } = convert(sources, { plain: true });
  expect(files.map(({ name }) => name)).toEqual(["Menu.g4"]);
  expect(lostComments(sources, files)).toEqual([]);
  expect(files[0].text).toMatch(/@parser::members \{ int a;\s+int b; \}/);
  const grammar = compileGrammar(files);
  expect(grammar.diagnostics).toEqual([]);
  expect(grammar.parse("soup 4").tree.toStringTree(grammar.ruleNames)).toBe(
    "(menu (course (dish soup) (price 4)) <EOF>)",
  );
});

test("any other result keeps its imports", () => {
  expect(convert(project("@after { b++; }")).files).toHaveLength(3);
  expect(convert(project("@init { b++; }"), { plain: true }).files).toHaveLength(3);
});

testWith(
  ["JDK"],
  "ANTLR 4 accepts both",
  () => {
    const jobs = ["@after { b++; }", "@init { b++; }"].map((code) => plainJob(convert(project(code), { plain: true })));
    expect(runTool(jobs).map(({ log }) => log)).toEqual(["", ""]);
  },
  120_000,
);
