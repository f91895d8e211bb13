import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { python } from "../../conformance/drivers/python/environment.js";
import { folderWith, type Files } from "../support/folders.js";
import { testWith } from "../support/toolchains.js";
import { filesOf } from "./support.js";

export const TOKENS = `ID: [a-z]+; INT: [0-9]+; WS: [ \\r\\n]+ -> skip;`;

export const pythonOf = (grammars: string | string[], options = {}) =>
  filesOf(grammars, { language: "Python3", ...options });

export const testPython = (name: string, body: () => void) => testWith("ANTLR for Python", name, body, 60_000);

/** Runs Python in a new folder with these files. Warnings are errors, such as that for a bad escape in a string. */
export function launch(files: Files, args: string[], input: string | Uint8Array = "") {
  const env = { ...process.env, PYTHONUTF8: "1" };
  const options = { cwd: folderWith(files), input, env, encoding: "utf8" } as const;
  const { status, stdout, stderr } = spawnSync(python(), ["-B", "-W", "error", ...args], options);
  return { status, stdout, stderr };
}

const PRELUDE = `
import builtins, json, antlr4
builtins.log = lambda value: print(json.dumps(value))
def parser_of(text):
    from TLexer import TLexer
    from TParser import TParser
    return TParser(antlr4.CommonTokenStream(TLexer(antlr4.InputStream(text))))
def parse(text, *arguments):
    return parser_of(text).s(*arguments)
def show(tree):
    return tree.toStringTree(recog=tree.parser)
`;

/** Returns the values that the script and the grammar's code passed to `log`. Nothing may go to standard error. */
export function run(files: Files, script: string, input = "") {
  const margin = /^\n( *)/.exec(script)?.[1] ?? "";
  const driver = PRELUDE + script.replaceAll(`\n${margin}`, "\n");
  const { stdout, stderr, status } = launch({ ...files, "driver.py": driver }, ["driver.py"], input);
  expect([stderr, status]).toEqual(["", 0]);
  return stdout
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}
