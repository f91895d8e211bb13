import { expect, test } from "vitest";
import { writeTokensFile } from "../../src/grammar/tokens-file.js";
import { folder, problemsOf, recognizersOf } from "./compile.js";

const LEXER = "lexer grammar L; EQ : '=' ; ID : [a-z]+ ;";
const PARSER = "parser grammar P; options { tokenVocab = L; } s : ID '=' ID ;";

test("a combined grammar numbers its literals, then its rules, then its declared tokens", () => {
  const [lexer, parser] = recognizersOf("grammar T; tokens { X } s : '(' '+' X ; PLUS : '+' ; fragment F : 'f' ;");
  expect(writeTokensFile(lexer.unit.vocabulary)).toBe("T__0=1\nPLUS=2\n'('=1\n'+'=2\n");
  expect(parser.tables.literalNames).toEqual([null, "'('", "'+'", null]);
  expect(parser.tables.symbolicNames).toEqual([null, null, "PLUS", "X"]);
  expect(parser.lexer).toBe(lexer);
});

test("a parser finds its lexer among the sources, in any order", () => {
  const [lexer, parser] = recognizersOf([PARSER, LEXER]);
  expect([lexer.kind, lexer.dependency]).toEqual(["lexer", false]);
  expect(parser.lexer).toBe(lexer);
});

test("a lexer grammar that is found is preferred to a .tokens file, and marked as a dependency", () => {
  const [lexer, parser] = recognizersOf(PARSER, folder({ "L.g4": LEXER, "L.tokens": "ID=9" }));
  expect([lexer.dependency, parser.dependency]).toEqual([true, false]);
  expect(parser.unit.vocabulary.names.get("ID")).toBe(2);
});

test("a combined grammar lends its lexer", () => {
  const parser = recognizersOf(
    "parser grammar P; options { tokenVocab = TLexer; } s : 'x' ;",
    folder({ "T.g4": "grammar T; t : 'x' ;" }),
  ).at(-1);
  expect([parser?.tables.name, parser?.lexer?.tables.name]).toEqual(["P", "TLexer"]);
});

test("a .tokens file gives types but no lexer", () => {
  const [parser] = recognizersOf(PARSER, folder({ "L.tokens": "\uFEFFID = 1\r\n\r\nEQ=3\r\n'='=3\r\n" }));
  expect(parser.lexer).toBeUndefined();
  expect(parser.tables.symbolicNames).toEqual([null, "ID", null, "EQ"]);
  expect(parser.tables.literalNames).toEqual([null, null, null, "'='"]);
});

test("bad lines of a .tokens file are reported", () => {
  const problems = problemsOf(PARSER, folder({ "L.tokens": "ID=1\n'='=2\noops\nBIG=99999999999" }));
  expect(problems.map((problem) => problem.slice(0, 6))).toEqual(["21 3:0", "21 4:0"]);
});

test("a -D option overrides the grammar's", () => {
  const [lexer] = recognizersOf(PARSER, {
    defines: { tokenVocab: "M" },
    ...folder({ "M.g4": LEXER.replace("L", "M") }),
  });
  expect(lexer.tables.name).toBe("M");
});

test("grammars that take their tokens from each other are an error", () => {
  const lexer = (name: string, other: string) => `lexer grammar ${name}; options { tokenVocab = ${other}; } X : 'x' ;`;
  expect(problemsOf([lexer("A", "B"), lexer("B", "A")])).toEqual(["114 1:40 cannot find tokens file A.tokens"]);
});
