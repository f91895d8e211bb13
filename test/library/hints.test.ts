import { describe, expect, test } from "vitest";
import { compileGrammar } from "../../src/library/index.js";
import { grammarOf, lexerOf } from "../engine/support.js";
import { open } from "../runtime/support.js";

const hintOf = (grammar, text, options?) => grammar.parse(text, options).errors[0].hint;
const split = (lexer, parser) =>
  compileGrammar([`lexer grammar L; ${lexer}`, `parser grammar P; options { tokenVocab = L; } ${parser}`]);

describe("a token that has another type than its text suggests", () => {
  const guarded = split("INNER : {nested}? '>' ; END : '>' ;", "s : END ;");

  test("is blamed on the predicate that was taken as true", () => {
    expect(hintOf(guarded, ">")).toBe(
      "'>' was read as INNER, not END, only because the predicate of INNER was taken as true",
    );
    const called = split("WORD : KEY ; IF : 'if' ; fragment KEY : [a-z]+ {known}? ;", "s : IF ;");
    expect(hintOf(called, "if")).toContain("only because the predicate of WORD was taken as true");
    const keyword = split("LET : 'let' {strict}? ; ID : [a-z]+ ;", "s : ID ;");
    expect(hintOf(keyword, "let")).toBe("'let' was read as LET, whose predicate was taken as true");
  });

  test("or on a predicate that was asked", () => {
    expect(hintOf(guarded, ">", { predicates: { nested: () => true } })).toMatch(/: the predicate of INNER was true$/);
    const keyword = split("LET : 'let' {strict}? ; ID : [a-z]+ ;", "s : LET ;");
    expect(hintOf(keyword, "let", { predicates: { strict: () => false } })).toMatch(
      /: the predicate of LET was false$/,
    );
  });

  test("or on modes, and on the order of rules only if that is the cause", () => {
    const moded = split("TEXT : . ; mode TAG; END : '>' ;", "s : END ;");
    expect(hintOf(moded, ">")).toMatch(/not END: that is a token of mode TAG, and this one of DEFAULT_MODE$/);
    expect(hintOf(split("TEXT : . ; END : '>' ;", "s : END ;"), ">")).toMatch(/the first wins$/);
    const retyped = split("ANY : [>] -> type(TEXT) ; END : '>' ; TEXT : 't'+ ;", "s : END ;");
    expect(hintOf(retyped, ">")).toBe("'>' was read as TEXT, not END");
  });
});

describe("an invisible character is named", () => {
  test.each(["2007", "200D", "FEFF", "00AD", "0000", "2028", "3164", "E0041"])("U+%s", (code) => {
    const text = `a${String.fromCodePoint(parseInt(code, 16))}b`;
    expect(hintOf(grammarOf("s : ID+ ;"), text)).toBe(`this is the invisible character U+${code}`);
  });

  test("in a token that it ends or spoils, and a visible one is not", () => {
    expect(hintOf(grammarOf("s : ':=' ;"), ":\u200b=")).toBe("this ends in the invisible character U+200B");
    expect(hintOf(grammarOf("s : ID ; ANY : . ;"), "\u00a0")).toMatch(
      /as ANY, and has the invisible character U\+00A0$/,
    );
    expect(hintOf(grammarOf("s : ID ;"), "é")).toBeUndefined();
  });
});

describe("input that ends after `more`", () => {
  const grammar = split(
    `WORD : [a-z]+ ; OPEN : '(*' -> more, pushMode(NOTE) ; SIGIL : '$' -> more ;
     mode NOTE; CLOSE : '*)' -> popMode, skip ; ANY : . -> more ;`,
    "s : WORD* EOF ; one : WORD ;",
  );
  const error = {
    kind: "lexer",
    line: 1,
    column: 2,
    span: { start: 2, end: 8 },
    message: "token recognition error at: '(*😀\\nx'",
    hint: "the input ends inside the token that starts here",
  };

  test("is an error, wherever the parser stops", () => {
    expect(grammar.tokenize("ab(*😀\nx").errors).toEqual([error]);
    expect(grammar.parse("ab(*😀\nx").errors).toEqual([error]);
    expect(grammar.parse("ab(*😀\nx", { rule: "one", allowTrailing: true, actions: {} }).errors).toEqual([error]);
    expect(grammar.parse("ab$").errors).toMatchObject([{ message: "token recognition error at: '$'" }]);
    expect(grammar.parsePrefix("ab(*x")).toMatchObject({ errors: [], end: { offset: 2 } });
  });

  test("is none if a rule finishes the token", () => {
    expect(grammar.parse("ab(*x*)$c").errors).toEqual([]);
    expect(lexerOf("A : '#' -> more, mode(M) ; mode M; B : EOF ; C : . -> more ;").tokenize("#x").errors).toEqual([]);
    expect(lexerOf("A : '#' -> more ; B : '!' .*? EOF -> type(EOF) ;").tokenize("#!x").errors).toEqual([]);
  });

  test("is left to a lexer with ANTLR's API as ANTLR leaves it", () => {
    const { tokens, errors } = open("ab(*x", grammar);
    expect([...tokens].map(({ type, text }) => [type, text]).at(-1)).toEqual([-1, "(*x"]);
    expect(errors).toEqual([]);
  });
});
