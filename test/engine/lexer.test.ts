import { expect, test } from "vitest";
import { CharStreamImpl } from "../../src/runtime/index.js";
import { lexed, lexerOf } from "./support.js";

test("an empty token may leave a mode", () => {
  const lexer = lexerOf("AT : '@' -> pushMode(M) ; DOT : '.' ; mode M; X : 'x' ; END : -> popMode ;");
  expect(lexed(lexer, "@x.")).toEqual(["AT:@ X:x END: DOT:."]);
});

test.each([
  ["switch modes", "A : 'a' ; GO : -> mode(M), skip ; mode M; BACK : -> mode(DEFAULT_MODE), skip ;"],
  ["push modes", "A : 'a' ; GO : -> pushMode(DEFAULT_MODE), skip ;"],
  ["are skipped", "A : 'a' ; GAP : ' '* -> skip ;"],
  ["ask for more", "A : 'a' ; GAP : ' '* -> more ;"],
  ["run an action", "A : 'a' ; GAP : ' '* {x} -> skip ;"],
])("empty matches that %s for ever end in an error", (_title, rules) => {
  expect(lexed(lexerOf(rules), "a?")).toEqual(["A:a", "1:1 token recognition error at: '?'"]);
});

test("popMode with nothing to pop is an error, and the token is kept", () => {
  expect(lexed(lexerOf("CLOSE : ')' -> popMode ; A : 'a' ;"), ")a")).toEqual([
    "CLOSE:) A:a",
    "1:0 no mode to return to at: ')'",
  ]);
});

test.each([2 ** 27, 0])("unclosed comments are not each read to the end, with a cache of %i bytes", (budget) => {
  const lexer = lexerOf("COMMENT : '/*' .*? '*/' ; OTHER : . ;");
  lexer.cache.budget = budget;
  const steps = (count) => {
    const input = new CharStreamImpl("/* ".repeat(count));
    let steps = 0;
    input.consume = () => (steps++, CharStreamImpl.prototype.consume.call(input));
    expect(lexer.createLexer(input).getAllTokens()).toHaveLength(3 * count);
    return steps;
  };
  expect(steps(2000)).toBeLessThan(5 * steps(500));
});

test("a rule can match EOF", () => {
  const lexer = lexerOf("NOTE : '#' ~'\\n'* ('\\n' | EOF) ; HASH : '#' ;");
  expect(lexed(lexer, "#a\n#b")).toEqual(["NOTE:#a\n NOTE:#b"]);
});

test("a rule that calls itself after EOF ends", () => {
  expect(lexed(lexerOf("A : 'a' TAIL ; fragment TAIL : EOF TAIL? ;"), "a")).toEqual(["A:a"]);
});

test("a token left unfinished by `more` is not lost", () => {
  const lexer = lexerOf("OPEN : '<' -> more, mode(M) ; mode M; TAG : '>' -> mode(DEFAULT_MODE) ; IN : . -> more ;");
  expect(lexer.tokenize("<a><b").tokens.map(({ text }) => text)).toEqual(["<a>", "<b"]);
});

test("a rule can call itself, to any depth", () => {
  const lexer = lexerOf("GROUP : '(' (GROUP | ~[()])* ')' ; OTHER : . ;");
  expect(lexed(lexer, "(a(b))((c)")).toEqual(["GROUP:(a(b)) OTHER:( GROUP:(c)"]);
  expect(lexer.tokenize("(".repeat(100_000) + ")".repeat(100_000)).tokens).toHaveLength(2);
});

test("a lone surrogate is one character", () => {
  const { tokens, errors } = lexerOf("ANY : . ;").tokenize("\ud83dx\ude00😀\ud83d");
  expect(errors).toEqual([]);
  expect(tokens.map(({ text, column }) => `${column}${text}`).join()).toBe("0\ud83d,1x,2\ude00,3😀,4\ud83d,5<EOF>");
});

test("half of a pair does not match a rule for surrogates", () => {
  const lexer = lexerOf("HALF : [\\uD800-\\uDFFF] ; OTHER : . ;");
  expect(lexed(lexer, "😀\ud83d😀😀")).toEqual(["OTHER:😀 HALF:\ud83d OTHER:😀 OTHER:😀"]);
});
