// Kinds of fault that ANTLR's users have reported, and that Brocket does not share.
import { expect, test } from "vitest";
import { compileGrammar } from "../../src/library/index.js";
import { grammarOf, lexed, parsed, warningsOf } from "./support.js";

test.each(["sll", "ll", "exact"])("the input may end after a start rule that is also called, in %s mode", (mode) => {
  const chain = grammarOf("chain : | INT chain ;");
  expect(parsed(chain, "1 2", { mode })).toEqual(["(chain 1 (chain 2 chain))"]);
  expect(parsed(chain, "", { mode })).toEqual(["chain"]);
  const inner = grammarOf("call : name '(' ')' EOF ; name : ID | ID '.' ID ;");
  expect(parsed(inner, "a", { mode, rule: "name" })).toEqual(["(name a)"]);
  expect(parsed(inner, "a.b", { mode, rule: "name" })).toEqual(["(name a . b)"]);
});

test("a token that can be empty does not hang the lexer", () => {
  const grammar = compileGrammar("grammar G; s : BITS EOF ; BITS : [01]* ;");
  expect(parsed(grammar, "101x")).toEqual(["(s 101 <EOF>)", "1:3 token recognition error at: 'x'"]);
});

test("`expected` is about the error's own place when ANTLR's message is stale", () => {
  const [error] = grammarOf("s : call ';' EOF ; call : '(' arg ')' ; arg : ID '?'? ;").parse("(a)").errors;
  expect(error).toMatchObject({ column: 3, expected: ["';'"], farthest: { column: 3 } });
});

test("`expected` looks into a prefix that alternatives share", () => {
  const [error] = grammarOf("s : (pair '.' | pair '?') EOF ; pair : ID ':' INT ;").parse("a 1").errors;
  expect(error.message).toBe("no viable alternative at input 'a1'");
  expect(error).toMatchObject({ expected: ["':'"], farthest: { line: 1, column: 2 } });
});

test("a keyword that can never match gets a warning, and its syntax error a hint", () => {
  const rules = "s : GO WORD EOF ; WORD : [A-Z]+ ; GO : 'GO' ;";
  expect(warningsOf(rules)).toContainEqual(expect.stringMatching(/GO.*WORD|WORD.*GO/));
  expect(grammarOf(rules).parse("GO X").errors[0].hint).toMatch(/^'GO' was read as WORD, not GO/);
});

test("an operator in a rule of its own loses its precedence as in ANTLR, with a warning", () => {
  const rules = "s : e EOF ; e : not | e '&' e | ID | INT ; not : '!' e ;";
  expect(parsed(grammarOf(rules), "!a&b")).toEqual(["(s (e (not ! (e (e a) & (e b)))) <EOF>)"]);
  expect(warningsOf(rules)).toEqual([expect.stringMatching(/precedence|binds/)]);
});

test("a predicate past the left edge does not choose, as in ANTLR, with a warning", () => {
  const rules = "s : (x | y) EOF ; x : ID {no}? INT ; y : ID INT ;";
  const [, error] = parsed(grammarOf(rules), "a 1", { predicates: { no: () => false } });
  expect(error).toBe("1:2 rule x failed predicate: {no}?");
  expect(warningsOf(rules)).toEqual([expect.stringMatching(/predicate/)]);
});

test("a prefix matches although a longer alternative has begun", () => {
  const grammar = grammarOf("size : INT | INT '*' INT ;");
  const { tree, errors, end } = grammar.parsePrefix("3*");
  expect([tree.toStringTree(grammar.ruleNames), errors, end.offset]).toEqual(["(size 3)", [], 1]);
});

test("an empty node has a span", () => {
  const { tree } = grammarOf("s : sign INT sign EOF ; sign : '-'? ;").parse("42");
  expect([0, 2].map((i) => tree.getChild(i).span)).toEqual([
    { start: 0, end: 0 },
    { start: 2, end: 2 },
  ]);
});

test("labels named start and stop leave a node's boundary tokens alone", () => {
  const { tree } = grammarOf("s : '[' start=n stop=n ']' ; n : INT ;").parse("[1 2]");
  expect([tree.start.text, tree.stop.text]).toEqual(["[", "]"]);
});

test("an importing lexer overrides a rule in a mode", () => {
  const grammar = compileGrammar([
    "lexer grammar Main; import Old; QUOTE : '\"' -> mode(TEXT) ; mode TEXT; CHAR : . ;",
    "lexer grammar Old; INT : [0-9]+ ; mode TEXT; CHAR : 'x' ;",
  ]);
  expect(lexed(grammar, '1"y')).toEqual(['INT:1 QUOTE:" CHAR:y']);
});

test("a fragment can be negated", () => {
  const grammar = compileGrammar("grammar G; s : PART ('/' PART)* EOF ; PART : ~CUT+ ; fragment CUT : [/\\\\] ;");
  expect(parsed(grammar, "usr/bin")).toEqual(["(s usr / bin <EOF>)"]);
});
