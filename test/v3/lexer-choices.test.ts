// What `cases.ts` cannot compare with ANTLR 3 about the choices in a lexer.
import { expect, test } from "vitest";
import { compileGrammar } from "../../src/library/index.js";

const lexerOf = (rules, options) => compileGrammar([{ name: "L.g", text: `lexer grammar L;\n${rules}` }], options);

test("a choice with too many ways to read ahead is warned of, at its line", () => {
  const { diagnostics } = lexerOf(`A : '#'\n ('a' | 'b')* 'a' ${"('a' | 'b') ".repeat(12)} '!' ;`);
  expect(diagnostics.map(({ code, line }) => [code, line])).toEqual([[1352, 3]]);
});

test("an optional part is read in either case, where case is ignored", () => {
  const grammar = lexerOf("A : '#' ('AB' | 'A')? ; B : 'A'..'Z' ;", { defines: { caseInsensitive: "true" } });
  expect(grammar.tokenize("#ab#Ac").tokens.map(({ text }) => text)).toEqual(["#ab", "#", "A", "c", "<EOF>"]);
});
