// Loops that can go round without reading. ANTLR 2 generates them all, though its code may not end.
import { expect, test } from "vitest";
import { convert } from "../../src/tools/convert/index.js";
import { catalogue } from "../../src/syntax/catalogue.js";
import { compileGrammar } from "../../src/library/index.js";

const LEXER = "class L extends Lexer; A:'a'; B:'b'; C:'c'; D:'d';";
const parser = (rules) => `class P extends Parser; options { buildAST=true; } ${rules} ${LEXER}`;
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test.each([
  ["s : A ((B D)=> { break; } | B^ C)* B D ;", "abcbd", "(b a c b d)"],
  ["s : A (B | )+ C ;", "ac", "a c"],
  ['s : A ({more()}? (B)? (x:D { #x.setText("x"); })?)* C ;', "adbbdc", "a x b b x c"],
  ["s : A ((B)*)* C ;", "abbc", "a b b c"],
  ['s : (t)* C ; t : (B)? u { #t = #(#[A, "t"], #t); } ; u : D | ;', "bddc", "(t b d) (t d) c"],
  ["s : A (end)+ ; end : B | EOF! ;", "abb", "a b b"],
  ["s : A (t)* C ; t : ;", "ac", "a c"],
])("%s takes the rounds that read something", (rules, input, tree) => {
  const grammar = compileGrammar({ "t.g": parser(rules) });
  const { ast, errors } = grammar.parse(input, { rule: "s" });
  expect([codes(grammar), errors, ast.toStringTree()]).toEqual([[catalogue.NO_EFFECT.code], [], tree]);
});

test("so does a lexer's", () => {
  const grammar = compileGrammar({
    "t.g": "class L extends Lexer; A : 'a' ({more()}? ('b' | X))+ 'c' ; protected X : ('x')* ;",
  });
  expect(grammar.tokenize("acabxxc").tokens.map(({ text }) => text)).toEqual(["ac", "abxxc", "<EOF>"]);
});

test("a + loop whose empty alternative is never taken still needs a round", () => {
  const grammar = compileGrammar({ "t.g": parser("s : A (B | {false}?)+ C ;") });
  expect([codes(grammar), grammar.parse("ac").errors.length]).toEqual([[], 1]);
});

test("in a tree parser, EOF is a node, and a loop over it ends", () => {
  const text = `${parser("s : A EOF ;")} class W extends TreeParser; options { buildAST=true; } w : (A | EOF!)* ;`;
  const grammar = compileGrammar({ "t.g": text });
  const { ast, errors } = grammar.walk(grammar.parse("a").ast);
  expect([codes(grammar), errors, ast.toStringTree()]).toEqual([[], [], "a"]);
});

test("convert lists an empty alternative that can be taken", () => {
  const conversion = convert([{ name: "t.g", text: parser("s : A ({ break; } | B)+ C ;") }]);
  expect(conversion.diagnostics.map(({ message }) => message)).toEqual(["an empty alternative of a loop was dropped"]);
  expect(compileGrammar(conversion.files).parse("abbc").ast.toStringTree()).toBe("a b b c");
});

test("a lexer whose rules branch in recursion can look far ahead", () => {
  const rules = "A : 'a' (P | 'b')+ '.' ; B : 'a' 'b' '!' ; protected P : '(' ('c' P 'c' P | 'd' P | ) ;";
  const grammar = compileGrammar({ "t.g": `class L extends Lexer; options { k=60; } ${rules}` });
  expect(grammar.tokenize("ab!a(c(c(b.").tokens.map(({ text }) => text)).toEqual(["ab!", "a(c(c(b.", "<EOF>"]);
});
