// What real projects have around their rules, and what a parse must say of it.
import { describe, expect, test } from "vitest";
import { skippedCodeReporter } from "../../src/cli/messages/skipped-code.js";
import { convert } from "../../src/tools/convert/index.js";
import { compileGrammar } from "../../src/library/index.js";
import { brocket } from "../support/cli.js";

test.each([
  [3, "grammar T;\n// \xf6\ns : '\xdc' EOF ;"],
  [2, "class P extends Parser;\n// \xf6\ns : U EOF ; class L extends Lexer; U : '\xdc' ;"],
])("a grammar for ANTLR %i that is not UTF-8 is read as Latin-1, with a warning", (_, text) => {
  const setting = { files: { "T.g": Buffer.from(text, "latin1") }, stdin: "\xdc" };
  const result = { status: 0, stdout: "(s \xdc <EOF>)\n" };
  const warned = expect.stringContaining("T.g:2:3: warning 1308");
  expect(brocket("parse T.g -f lisp", setting)).toEqual({ ...result, stderr: warned });
  expect(brocket("check T.g --encoding latin1", setting)).toMatchObject({ status: 0, stderr: "" });
});

test("a .g4 file that is not UTF-8 is refused", () => {
  const files = { "T.g4": Buffer.from("grammar T; s : '\xdc' ;", "latin1") };
  expect(brocket("check T.g4", { files })).toMatchObject({ status: 2, stderr: expect.stringContaining("not valid") });
});

test("imports and vocabularies are found in .g3 files", () => {
  const files = {
    "L.g3": "lexer grammar L; B : 'b' ; A : 'a' ; TEXT : '<' .* '>' ;",
    "Items.g3": "parser grammar Items; item : A | TEXT ;",
  };
  const resolve = (name) => files[name] && { name, text: files[name] };
  const sources = [{ name: "P.g3", text: "parser grammar P; options { tokenVocab=L; } import Items; s : item+ B ;" }];
  const { tokens, errors } = compileGrammar(sources, { resolve }).parse("<x>a<y>b", { rule: "s" });
  expect([tokens.map(({ type }) => type), errors]).toEqual([[6, 4, 6, 5, -1], []]);
  const names = convert(sources, { resolve }).files.map(({ name }) => name);
  expect(names.sort()).toEqual(["Items.g4", "L.g4", "P.g4"]);
});

test.each([
  ["s @init { f(); } : 'a' ;", true],
  ["s @after { f(); } : 'a' ;", true],
  ["s : 'a' ; finally { f(); }", true],
  ["s @init { } : 'a' ;", false],
])("whether %s has code", (rules, parser) => {
  for (const name of ["T.g", "T.g4"]) {
    expect(compileGrammar({ [name]: `grammar T; ${rules}` }).embeddedCode).toEqual({ lexer: false, parser });
  }
});

test("a range that runs backwards matches nothing, even alone", () => {
  const grammar = compileGrammar({ "L.g": "lexer grammar L; A : 'z'..'a' | 'x' 'z'..'a'* ; B : 'z'..'a' ;" });
  const outcomes = ["x", "a", "xz"].map((text) => grammar.tokenize(text).errors.length);
  expect(outcomes).toEqual([0, 1, 1]);
});

test("a lone letter beyond ASCII is passed over, unless the grammar gives it a meaning", () => {
  const slip = compileGrammar({ "T.g": "grammar T; s : 'a' é 'b' EOF ; ñ" });
  expect([slip.diagnostics.map(({ code }) => code), slip.parse("ab").errors]).toEqual([[1304, 1304], []]);
  const named = compileGrammar({ "T.g": "grammar T; s : 'a' é EOF ; é : 'b' ;" });
  expect([named.diagnostics, named.parse("ab").errors]).toEqual([[], []]);
});

describe("an alternative that ANTLR 3 gives up on", () => {
  const grammar = compileGrammar({
    "T.g": `grammar T; options { backtrack=true; }
      s : '(' (range | value) ')' EOF ;
      range : value ':' value ;
      value : ID ':' value | ID | INT ;
      ID : 'a'..'z' ; INT : '0'..'9' ;`,
  });
  const warningsOf = (text) => grammar.parse(text, { rule: "s" }).warnings;

  test("is warned of at the choice that ANTLR 3 makes otherwise", () => {
    expect(warningsOf("(a:1)")).toMatchObject([{ code: 1352, line: 4 }]);
    expect(["(1:a)", "(a)"].map(warningsOf)).toEqual([undefined, undefined]);
  });

  test("is not warned of if it begins with a rule that ANTLR 3 tries in vain", () => {
    const nested = compileGrammar({
      "T.g": `grammar T; options { backtrack=true; }
        s : '(' (range | value) ')' EOF ; range : value ':' value ;
        value : pair | ID | INT ; pair : ID ':' ((ID)=> value | '!') ;
        ID : 'a'..'z' ; INT : '0'..'9' ;`,
    });
    const codes = ["(a:1)", "(a:b)"].map((text) => nested.parse(text, { rule: "s" }).warnings?.map(({ code }) => code));
    expect(codes).toEqual([undefined, [1352]]);
  });

  test("is shown once, even if code is ignored", () => {
    const shown = [];
    const report = skippedCodeReporter({ ignoreCode: true }, { grammarDiagnostics: (some) => shown.push(...some) });
    for (const text of ["(a:1)", "(b:2)"]) report(warningsOf(text));
    expect(shown).toMatchObject([{ code: 1352 }]);
  });
});
