// From operands to test files.
import { type Dirent, readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { distinctFiles, FileError, isFile, isFolder } from "../../library/files/load.js";
import { grammarsOf, loadTestFile, TEST_FILE_ENDING, walkerFilesOf } from "../../tools/testing/load.js";
import { TestFileError } from "../../tools/testing/file.js";
import { hasGrammarEnding, INPUT_MARK } from "../arguments.js";
import { expand } from "../files.js";
import { noteSought } from "../reads.js";
import { UsageError } from "../reporter.js";

/** What the command line asks for. Folders are searched anew for each run. */
export interface Selection {
  readonly grammars: readonly string[];
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

export async function select(operands: readonly string[]): Promise<Selection> {
  const [grammars, files, folders]: string[][] = [[], [], []];
  for (const operand of operands.length > 0 ? operands : ["."]) {
    if (operand.startsWith(INPUT_MARK)) throw new UsageError("unknown option '--input'", "see 'brocket test --help'");
    const paths = await expand(operand);
    if (paths.length === 0) throw new UsageError(`no file matches ${operand}`);
    for (const path of paths) (isFolder(path) ? folders : hasGrammarEnding(path) ? grammars : files).push(path);
  }
  const missing = grammars.find((path) => !isFile(path));
  if (missing !== undefined) throw new UsageError(`there is no grammar ${missing}`);
  return { grammars: distinctFiles(grammars), files, folders };
}

/** Grammars that are named alone pick the tests, from their own folders. Beside tests, they are what those run on. */
export function picksByGrammar({ files, folders }: Selection): boolean {
  return files.length + folders.length === 0;
}

/** The folders in which a new test file would count. Hidden ones, packages and links are passed over. */
export function searchedFolders(selection: Selection): string[] {
  const { grammars, folders } = selection;
  const all = distinctFiles(picksByGrammar(selection) ? grammars.map((path) => dirname(path)) : folders);
  for (const folder of all) {
    for (const entry of entriesOf(folder)) {
      if (entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name)) all.push(join(folder, entry.name));
    }
  }
  return all;
}

export function findTestFiles(selection: Selection, encoding: string | undefined): string[] {
  const found = searchedFolders(selection)
    .flatMap((folder) => entriesOf(folder).map(({ name }) => (isTestFile(name) ? [join(folder, name)] : [])))
    .flat()
    .sort();
  if (!picksByGrammar(selection)) return distinctFiles([...selection.files, ...found]);
  const wanted = new Set(selection.grammars.map((path) => resolve(path)));
  return distinctFiles(found).filter((file) => mayTest(file, wanted, encoding));
}

export function isTestFile(path: string): boolean {
  return path.endsWith(TEST_FILE_ENDING) && !/(^|[\\/])\.[^\\/]*$/.test(path);
}

/** A file that cannot be read could be for any grammar, so it is kept, and its fault is reported. */
function mayTest(path: string, grammars: ReadonlySet<string>, encoding: string | undefined): boolean {
  try {
    const file = loadTestFile(path, encoding);
    return [...grammarsOf(file), ...walkerFilesOf(file)].some((grammar) => grammars.has(resolve(grammar)));
  } catch (error) {
    if (error instanceof TestFileError || error instanceof FileError) return true;
    throw error;
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    noteSought(folder);
    throw new UsageError(`cannot search ${folder} for tests: ${(error as NodeJS.ErrnoException).code}`);
  }
}
