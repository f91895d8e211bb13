// What `cases.ts` cannot compare with ANTLR 3 about the choices in a lexer.
import { expect, test } from "vitest";
import { compileGrammar } from "../../src/library/index.js";

const lexerOf = (rules, options) => compileGrammar([{ name: "L.g", text: `lexer grammar L;\n${rules}` }], options);

test("a choice with too many ways to read ahead is warned of, at its line", () => {
  const { diagnostics } = lexerOf(`A : '#'\n ('a' | 'b')* 'a' ${"('a' | 'b') ".repeat(12)} '!' ;`);
  expect(diagnostics.map(({ code, line }) => [code, line])).toEqual([[1352, 3]]);
});

test.each([
  ["a predicate that can fail in its optional end", "A : (\n('1' ('.' '0')?)=> '1' '.'* | '1' '!') ;"],
  ["the same in one that repeats its alternative", "A : '#' (\n('a' 'bc'*)=> 'a' 'bc'*)+ ;"],
  ["a predicate that rules out its alternative", "A : '#' ('b' |\n('c')=> 'a' | 'd') ;"],
  ["a predicate that is asked after another way could have ended", "A : '#' ('a' |\n('abc')=> 'ab')? ;"],
  ["an ambiguous choice in a way that has a rival", "A : '#' ('ab'\n('aba' | 'a')? | 'aba') ;"],
  ["a type that may come after skip()", "A : ('a' {skip();} | 'b')\n{$type=B;} ; B : 'c' ;"],
])("%s is warned of, at its line", (_, rules) => {
  expect(lexerOf(rules).diagnostics.map(({ code, line }) => [code, line])).toEqual([[1352, 3]]);
});

test.each([
  "A : '0'..'9'+ (('.' '0'..'9')=> '.' '0'..'9'+)? ;",
  "A : '/*' (('*' ~'/')=> '*' | ~'*')* '*/' ;",
  "A : ('0'..'9'+ '..')=> '0'..'9'+ | '0'..'9'+ '.' '0'..'9'* ;",
])("there is no warning for the usual %s", (rules) => expect(lexerOf(rules).diagnostics).toEqual([]));

test("an optional part is read in either case, where case is ignored", () => {
  const grammar = lexerOf("A : '#' ('AB' | 'A')? ; B : 'A'..'Z' ;", { defines: { caseInsensitive: "true" } });
  expect(grammar.tokenize("#ab#Ac").tokens.map(({ text }) => text)).toEqual(["#ab", "#", "A", "c", "<EOF>"]);
});

test("a negated set may name a rule whose range takes in the surrogates", () => {
  const { tokens } = lexerOf("A : ~U ; B : U ; fragment U : '\\u0080'..'\\uFFFF' ;").tokenize("aé😀");
  expect(tokens.map(({ type }) => type)).toEqual([4, 5, 5, -1]);
});
