/** Finds a test file's grammars. */
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import type { Grammar } from "../../library/grammar.js";
import { isFile, readGrammar } from "../../library/files/load.js";
import { readTestFile, type Test, type TestFile, TestFileError } from "./file.js";

export const TEST_FILE_ENDING = ".test.txt";

/** A test file is decoded as a grammar is. */
export function loadTestFile(path: string, encoding: string | undefined): TestFile {
  return readTestFile(path, readGrammar(path, encoding).text);
}

/** For `Name.test.txt` or `Name.topic.test.txt`: the sets of files that could be its grammar, the likeliest first. */
function grammarCandidates(testPath: string): string[][] {
  const stem = basename(testPath).split(".")[0];
  return [[stem], [`${stem}Lexer`, `${stem}Parser`], [`${stem}Parser`], [`${stem}Lexer`]].flatMap((names) =>
    [".g4", ".g", ".G4", ".G"].map((ending) => names.map((name) => join(dirname(testPath), name + ending))),
  );
}

/** The files that `:grammar` names, or else those that the test file is named after. */
export function grammarsOf({ name, grammars }: TestFile): string[] {
  if (grammars.length > 0) return grammars.map((path) => beside(name, path));
  const candidates = grammarCandidates(name);
  const found = candidates.find((paths) => paths.every(isFile));
  if (found) return found;
  const reason = `there is no ${basename(candidates[0][0])} beside this file`;
  throw new TestFileError(name, 1, reason, "name the grammar before the first test, as in :grammar ../Calc.g4");
}

/** The files that any `:walk` names. They are loaded together with the grammar. */
export function walkerFilesOf({ name, tests }: TestFile): string[] {
  return [...new Set(tests.flatMap(({ walk }) => walk))].map((path) => beside(name, path));
}

/** The names of the tree grammars that a test runs, in order. */
export function walkersOf({ name }: TestFile, { walk, line }: Test, grammar: Grammar): string[] {
  return walk.flatMap((path) => {
    const found = grammar.walkers.filter(({ file }) => resolve(file) === resolve(beside(name, path)));
    if (found.length > 0) return found.map((walker) => walker.name);
    const reason = `no tree grammar was loaded from ${path}`;
    throw new TestFileError(name, line, reason, "one starts with: tree grammar Name;");
  });
}

function beside(testPath: string, path: string): string {
  return isAbsolute(path) ? path : join(dirname(testPath), path);
}
