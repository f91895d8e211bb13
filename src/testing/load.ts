/** Finds a test file's grammar. */
import { basename, dirname, isAbsolute, join } from "node:path";
import { isFile, readGrammar } from "../load.js";
import { readTestFile, type TestFile, TestFileError } from "./file.js";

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
  if (grammars.length > 0) return grammars.map((path) => (isAbsolute(path) ? path : join(dirname(name), path)));
  const candidates = grammarCandidates(name);
  const found = candidates.find((paths) => paths.every(isFile));
  if (found) return found;
  const reason = `there is no ${basename(candidates[0][0])} beside this file`;
  throw new TestFileError(name, 1, reason, "name the grammar before the first test, as in :grammar ../Calc.g4");
}
