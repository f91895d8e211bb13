// A grammar's ending may be in upper case.
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { brocket } from "../support/cli.js";
import { folderWith } from "../support/folders.js";

const FILES = {
  "Marks.G4": Buffer.from("\ufefflexer grammar Marks; GO : 'G' [0-9]+ ;", "utf16le"),
  "Moves.G4": "parser grammar Moves; options { tokenVocab = Marks; } moves : GO+ EOF ;",
  "Usual.g4": "parser grammar Usual; options { tokenVocab = Marks; } moves : GO+ EOF ;",
  "Moves.test.txt": '===\nA move\n===\nG1\n--- tree\n(moves "G1" EOF)\n',
  "PART.G": "G1G2",
};

test.each([
  "parse Moves.G4 Marks.G4 -f lisp",
  "parse Moves.G4 -f lisp",
  "parse Usual.g4 Marks.G4 -f lisp",
  "parse Usual.g4 PART.G -f lisp",
  "parse {Usual,PART}.* -f lisp",
  "parse Moves.G4 --input PART.G -f lisp",
])("%s", (args) => {
  const result = brocket(args, { files: FILES, stdin: "G1G2" });
  expect(result).toEqual({ status: 0, stdout: "(moves G1 G2 <EOF>)\n", stderr: "" });
});

test.each(["test", "test Moves.G4"])("%s", (args) => {
  expect(brocket(args, { files: FILES })).toMatchObject({ status: 0, stdout: expect.stringContaining("1 passed") });
});

test("without a verb, it is generated", () => {
  const cwd = folderWith(FILES);
  expect(brocket("-o out Marks.G4", { cwd }).status).toBe(0);
  expect(readdirSync(`${cwd}/out`).sort()).toEqual(["Marks.interp", "Marks.tokens", "Marks.ts"]);
});

test("it is read as the usual ending is", () => {
  const files = { "Old.G": "grammar Old; top : 'a' ;", "Misnamed.G4": "grammar Other; top : 'a' ;" };
  expect(brocket("convert Old.G", { files })).toMatchObject({ status: 0, stdout: "Old.g4\n" });
  expect(brocket("check Misnamed.G4 -message-format antlr", { files }).stderr).toContain("error(8)");
});
