import { describe, expect, test } from "vitest";
import { compileGrammar } from "../../src/library/index.js";
import { accepts, check, codes, reports } from "./support.js";

const lint = { lint: true };
const lexer = (rules) => `lexer grammar G; ${rules}`;
const hintOf = (rules) => check(lexer(rules), lint)[0].hint;

describe("a caret at the start of a set", () => {
  test.each([
    "T : '<' [^>]* '>' ;",
    "T : '#' [^\\r\\n] ;",
    "T : [^0-9] ;",
    "T : [^,] ;",
    "T : [^aeiou] ;",
    "T : [^,;:] ;",
    "T : [^-a-z] ;",
    "T : [^<>&]+ ;",
    "T : '\\'' [^'] '\\'' ;",
    "T : '/*' ([^*] | 'x')* '*/' ;",
    "T : '(' F* ')' ; fragment F : [^-] ;",
    "T : [^\\p{L}] ;",
  ])("is reported in %s", (rules) => expect(codes(lexer(rules), lint)).toEqual([1005]));

  reports(lexer("T : «[^;]»+ ;"), "1005 '^' does not negate the set [^;]");
  test("has the negation as its fix", () => expect(hintOf("T : [^;]+ ;")).toContain("`~[;]`"));

  test.each([
    "T : [^] ;",
    "T : [a^] ;",
    "T : ~[^\\]] ;",
    "T : [^&|] '=' ;",
    "T : [^+\\-*/]+ ;",
    "T : [^<v>] ;",
    "T : [^-~]+ ;",
  ])("is meant in %s", (rules) => expect(codes(lexer(rules), lint)).toEqual([]));
});

describe("a count", () => {
  reports(lexer("T : [a-f]«{2}» ;"), "1006 {2} is code, not a count");
  reports("grammar G; s : ('a' 'b')«{1, 3}?» EOF ;", "1006 {1, 3}? is code, not a count");

  test.each([
    ["{3}", "`'x' 'x' 'x'`"],
    ["{1,3}", "`'x' 'x'? 'x'?`"],
    ["{2,}", "`'x' 'x' 'x'*`"],
    ["{,1}", "`'x'?`"],
    ["{1000000000000}", "as often as it is needed"],
  ])("%s is spelt out", (count, end) => expect(hintOf(`T : 'x'${count} ;`).slice(-end.length)).toBe(end));

  test("is reported in ANTLR 3 too", () => {
    expect(codes("lexer grammar G; tokens { U; } T : 'x'{2} ;", lint)).toEqual([1006]);
  });
  accepts("code with numbers in it", lexer("T : 'x' {f(2, 3);} {0}? {} ;"), lint);
});

describe("a separator in a set", () => {
  reports(lexer("T : «[x|X]» ;"), "1007 the set [x|X] also matches '|'");
  reports(lexer("T : «[a-z,A-Z]» ;"), "1007 the set [a-z,A-Z] also matches ','");
  test("is left out in the fix", () => expect(hintOf("T : [+|-] ;")).toContain("`[+-]`"));
  accepts("bars and commas that are meant", lexer("A : [&|^] ; B : [0-9,.]+ ; C : [a-z|]+ ; D : [;,:] ;"), lint);
});

describe("a pattern in quotes", () => {
  reports("grammar G; s : «'[a-z]+'» EOF ;", "1008 '[a-z]+' is plain text, not a pattern");
  reports(lexer("T : «'[^;]*'» ;"), "1008 '[^;]*' is plain text, not a pattern");
  reports(lexer("T : «'0-9'»+ ;"), "1008 '0-9' is plain text, not a pattern");
  reports(lexer("T : «'\\\\d+'» ;"), "1008 '\\\\d+' is plain text, not a pattern");
  accepts("text that only resembles one", lexer("A : '1-0' ; B : '[]' ; C : '\\\\d' ; D : '.*' ;"), lint);
});

describe("a character that ANTLR ignores", () => {
  reports("grammar G; s : 'a' «/» 'b' ;", "1012 '/' is ignored");
  reports(lexer("T : [\\u«+»00E9] ;"), "1012 '+' is ignored");
});

test("the grammar keeps the meaning that ANTLR gives it", () => {
  const grammar = compileGrammar({ "G.g4": "grammar G; s : A / A EOF ; A : [^a]{2} ;" }, lint);
  expect(grammar.diagnostics.map(({ code }) => code)).toEqual([1012, 1005, 1006]);
  expect(grammar.parse("^a").errors).toEqual([]);
});
