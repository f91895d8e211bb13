import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { FileError, loadGrammar } from "../../src/library/files/load.js";
import { loadTests } from "../../src/tools/testing/index.js";
import { loadTemplates } from "../../src/tools/translate/index.js";
import { folderWith } from "../support/folders.js";

const texts = (grammar, input) => grammar.tokenize(input).tokens.map((token) => token.text);
const latin1 = (text) => Buffer.from(text, "latin1");

test("an import is found beside the grammar that names it, and else under lib", async () => {
  const folder = folderWith({
    "main/Main.g4": "lexer grammar Main; import Near, Far; M : 'm' ;",
    "main/Near.g4": "lexer grammar Near; N : 'near' ;",
    "lib/Near.g4": "lexer grammar Near; N : 'shadowed' ;",
    "lib/Far.g4": "lexer grammar Far; F : 'far' ;",
  });
  const grammar = await loadGrammar(join(folder, "main/Main.g4"), { lib: join(folder, "lib") });
  expect(texts(grammar, "mnearfar")).toEqual(["m", "near", "far", "<EOF>"]);
  await expect(loadGrammar(join(folder, "main/Main.g4"))).rejects.toMatchObject({ diagnostics: [{ code: 110 }] });
});

test("a parser grammar brings its lexer grammar along, and a file named twice counts once", async () => {
  const folder = folderWith({
    "P.g4": "parser grammar P; options { tokenVocab = L; } top : A EOF ;",
    "L.g4": "lexer grammar L; A : 'a' ;",
  });
  const grammar = await loadGrammar([join(folder, "P.g4"), `${folder}/./P.g4`]);
  expect(grammar.parse("a").tree.toStringTree(grammar.ruleNames)).toBe("(top a <EOF>)");
});

test("the encoding applies to the grammars that are not Unicode, imported ones too", async () => {
  const folder = folderWith({
    "Main.g4": "lexer grammar Main; import Old; U : 'ü' ;",
    "Old.g4": latin1("lexer grammar Old;\nE : 'é' ;"),
  });
  const path = join(folder, "Main.g4");
  expect(texts(await loadGrammar(path, { encoding: "windows-1252" }), "üé")).toEqual(["ü", "é", "<EOF>"]);
  await expect(loadGrammar(path)).rejects.toMatchObject({
    file: join(folder, "Old.g4"),
    position: { line: 2, column: 5 },
  });
});

test("a missing file and an unknown encoding reject", async () => {
  const path = join(folderWith(), "None.g4");
  await expect(loadGrammar(path)).rejects.toThrow(FileError);
  await expect(loadGrammar(path)).rejects.toThrow(`${path}: cannot read the file: no such file`);
  await expect(loadGrammar(path, { encoding: "klingon" })).rejects.toThrow(RangeError);
});

test("grammars, templates and tests are found by their URLs", async () => {
  const folder = folderWith({
    "a b/L.g4": "lexer grammar L; A : 'a' ;",
    "a b/L.test.txt": "===\nOne\n===\na\n--- tokens\nA\n",
    "a b/t.stg": 'greet() ::= "hello"',
  });
  const url = (name) => pathToFileURL(join(folder, "a b", name));
  expect(texts(await loadGrammar(url("L.g4")), "a")).toEqual(["a", "<EOF>"]);
  expect(await loadTests(url("L.test.txt"))).toMatchObject([{ title: "One" }]);
  expect((await loadTemplates(url("t.stg"))).render("greet")).toBe("hello");
  await expect(loadGrammar()).rejects.toThrow("its path or its URL");
});
