import { expect, test } from "vitest";
import { folder, problemsOf, recognizersOf } from "./compile.js";

test("an imported grammar may be among the sources, in any order, and makes no recognizer", () => {
  const recognizers = recognizersOf(["parser grammar A; a : 'a' ; s : 'no' ;", "grammar T; import A; s : a ;"]);
  expect(recognizers.map(({ tables }) => [tables.name, tables.ruleNames])).toEqual([
    ["TLexer", ["T__0"]],
    ["TParser", ["s", "a"]],
  ]);
});

test("a rule in a mode overrides an imported one", () => {
  const [lexer] = recognizersOf(
    "lexer grammar T; import A; GO : '>' -> mode(M) ; mode M; WORD : [a-z]+ ;",
    folder({ "A.g4": "lexer grammar A; NUMBER : [0-9] ; mode M; WORD : 'w' ; DOT : '.' ;" }),
  );
  expect(lexer.unit.rules.map(({ name }) => `${name.text} ${name.span.source.name}`)).toEqual([
    "GO T.g4",
    "NUMBER lib/A.g4",
    "WORD T.g4",
    "DOT lib/A.g4",
  ]);
});

test("named actions are joined across files", () => {
  const [parser] = recognizersOf([
    "parser grammar T; import A; @members {one} s : a ;",
    "parser grammar A; @parser::members {two} @header {three} a : ;",
  ]);
  expect(parser.unit.actions.map(({ code }) => code.text)).toEqual(["one\ntwo", "three"]);
});

test("a grammar imported along two paths is merged once", () => {
  const [parser] = recognizersOf([
    "parser grammar T; import A, B; s : ;",
    "parser grammar A; import C; a : ;",
    "parser grammar B; import C; b : ;",
    "parser grammar C; c : ;",
  ]);
  expect(parser.tables.ruleNames).toEqual(["s", "a", "c", "b"]);
});

const FILE = "grammar File; import List; file : list EOF ;";
const LIST = "parser grammar List; import Item; list : '(' item* ')' ;";
const ITEM = "parser grammar Item; import List, File; item : 'x' | list ;";

test.each([[[FILE, LIST, ITEM]], [[ITEM, LIST, FILE]]])("a ring of given grammars makes one parser, %#", (texts) => {
  const [, ...parsers] = recognizersOf(texts);
  expect(parsers.map(({ tables }) => tables.ruleNames)).toEqual([["file", "list", "item"]]);
});

test("a ring that another grammar imports makes no parser of its own", () => {
  const ring = ["parser grammar A; import B; a : b ;", "parser grammar B; import A; b : ;"];
  const recognizers = recognizersOf([...ring, "parser grammar T; import B; s : a ;"]);
  expect(recognizers.map(({ tables }) => tables.name)).toEqual(["T"]);
});

test("linting finds a rule that one imported file defines twice, and not one that overrides", () => {
  const files = folder({
    "A.g4": "grammar A; import L; a : X ;\nb : a ;\na : 'y' ;",
    "L.g4": "lexer grammar L; X : 'x' ; Z : 'z' ;\nfragment X : 'X' ;",
  });
  const text = "grammar T; import A; s : a b Z EOF ; b : 'b' ; Z : 'Z' ;";
  expect(problemsOf(text, files)).toEqual([]);
  expect(problemsOf(text, { ...files, lint: true })).toEqual([
    "1010 3:0 rule a is defined twice; this one is dropped for the one at line 1",
    "1010 2:9 rule X is defined twice; this one is dropped for the one at line 1",
  ]);
});

test("a missing grammar is named", () => {
  expect(problemsOf("grammar T; import Gone; s : ;")).toEqual(["110 1:18 can't find or load grammar Gone"]);
});
