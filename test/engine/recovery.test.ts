import { expect, test } from "vitest";
import { grammarOf, parsed } from "./support.js";

const statements = grammarOf("s : stat* EOF ; stat : ID '=' value ';' | '{' stat* '}' ; value : INT | '(' value ')' ;");

test.each([
  ["drops a token", "a = 1 2 ;", "(s (stat a = (value 1) 2 ;) <EOF>)", "1:6 extraneous input '2' expecting ';'"],
  ["makes up a token", "a 1 ;", "(s (stat a <missing '='> (value 1) ;) <EOF>)", "1:2 missing '=' at '1'"],
  [
    "ends a rule, and goes on in its caller",
    "a = ; b = 1 ;",
    "(s (stat a = value ;) (stat b = (value 1) ;) <EOF>)",
    "1:4 mismatched input ';' expecting {'(', INT}",
  ],
  [
    "skips to the next turn of a loop",
    "a = 1 ; ) ) b = 2 ;",
    "(s (stat a = (value 1) ;) ) ) (stat b = (value 2) ;) <EOF>)",
    "1:8 extraneous input ')' expecting {<EOF>, '{', ID}",
  ],
  [
    "goes on past a character that no token has",
    "a = #1 ;",
    "(s (stat a = (value 1) ;) <EOF>)",
    "1:4 token recognition error at: '#'",
  ],
])("recovery %s", (_title, text, ...expected) => {
  expect(parsed(statements, text)).toEqual(expected);
});

test("errors of the lexer and the parser come in the order of the text", () => {
  expect(statements.parse("a 1 ; # b 2 ;").errors.map(({ kind }) => kind)).toEqual(["syntax", "lexer", "syntax"]);
});

test("an error comes before those that recovery causes at earlier tokens", () => {
  const grammar = grammarOf("s : head ID ':' EOF ; head : '<' ID INT INT '.' | '<' ID INT INT '!' ;");
  expect(grammar.parse("< a 1 2 3").errors.map(({ column }) => column)).toEqual([8, 4]);
});

test("an EOF that recovery makes up is printed like a real one", () => {
  expect(parsed(grammarOf("s : ID EOF INT INT ;"), "a 1 2")).toEqual(["(s a <EOF> 1 2)", "1:2 missing <EOF> at '1'"]);
});

test("an error is explained where only the end of the input could follow", () => {
  const [error] = grammarOf("s : '-' s | INT | INT ;").parse("- 1 2").errors;
  expect(error).toMatchObject({ farthest: { column: 4 }, expected: ["<EOF>"] });
});

test("an error is explained when the start rule has read nothing", () => {
  const [error] = grammarOf("s : ID? ;").parse("1").errors;
  expect(error).toMatchObject({ kind: "trailing", expected: ["<EOF>", "ID"] });
});

test("the end of the input is expected after a start rule that calls itself", () => {
  expect(grammarOf("s : ID s | ID ;").parse("a 1 2").errors[0].expected).toEqual(["<EOF>", "ID"]);
});

test.each([
  ["", "failed predicate: {no}?"],
  ["<fail='not now'>", "not now"],
  ['<fail={"not now"}>', "not now"],
  ['<fail={"not " + when()}>', "failed predicate: {no}?"],
])("a failed predicate%s says: %s", (option, message) => {
  const [, error] = parsed(grammarOf(`s : ID {no}?${option} ;`), "a", { predicates: { no: () => false } });
  expect(error).toBe(`1:1 rule s ${message}`);
});
