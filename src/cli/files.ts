// From operands to files, and from files to bytes.
import { closeSync, existsSync, fstatSync, openSync, readSync } from "node:fs";
import { isAbsolute } from "node:path";
import { distinctFiles, isFile } from "../library/files/load.js";
import { orElse } from "../library/or-else.js";
import { hasGrammarEnding, INPUT_MARK } from "./arguments.js";
import { whenReady } from "./output.js";
import { noteRead, STANDARD_INPUT } from "./reads.js";
import { type Reporter, UsageError } from "./reporter.js";

export { STANDARD_INPUT };

/** How a grammar of any version declares itself, on a line of its own or after a comment or a header. */
const DECLARATION = /(?:^|[/}])[ \t]*(?:(?:(?:lexer|parser|tree)\s+)?grammar\s+\S+\s*;|class\s+\w+\s+extends\s)/m;
const MAX_GRAMMAR_BYTES = 2 ** 24;

export interface Files {
  /** Empty only if a glob that matched nothing has been reported. */
  readonly grammars: readonly string[];
  /** In the order given. Undefined if no operand names an input. */
  readonly inputs: readonly string[] | undefined;
}

/** Expands globs, and tells grammars from inputs. */
export async function findFiles(operands: readonly string[], reporter: Reporter): Promise<Files> {
  const grammars: string[] = [];
  let inputs: string[] | undefined;
  let grammarsMissing = false;
  const expanded = await Promise.all(
    operands.map(async (operand) => {
      const forced = operand.startsWith(INPUT_MARK);
      const pattern = forced ? operand.slice(INPUT_MARK.length) : operand;
      return { forced, pattern, paths: await expand(pattern) };
    }),
  );
  // `.G` also ends other kinds of file, such as G-code. Beside a grammar with the usual ending, the text decides, and a
  // `.g3` file is an input.
  const isUsual = (path: string): boolean => /\.g4?$/.test(path);
  const hasUsual = expanded.some(({ forced, paths }) => !forced && paths.some(isUsual));
  for (const { forced, pattern, paths } of expanded) {
    const isGrammar = (path: string): boolean =>
      !forced && hasGrammarEnding(path) && (isUsual(path) || !hasUsual || (!/3$/.test(path) && declaresGrammar(path)));
    for (const path of paths) (isGrammar(path) ? grammars : (inputs ??= [])).push(path);
    if (paths.length > 0) continue;
    reporter.failure({ file: pattern, message: "no file matches" });
    if (isGrammar(pattern)) grammarsMissing = true;
    else inputs ??= [];
  }
  if (grammars.length === 0 && !grammarsMissing) {
    throw new UsageError("no grammar given", "name at least one file that ends in .g4 or .g");
  }
  return { grammars: grammarsMissing ? [] : distinctFiles(grammars), inputs };
}

/** It need not be decoded for that: without its zero bytes, UTF-16 reads like ASCII. */
function declaresGrammar(path: string): boolean {
  const bytes = isFile(path) ? orElse(() => readAtMost(path, MAX_GRAMMAR_BYTES), undefined) : undefined;
  if (bytes === undefined || bytes === "too large") return false;
  const text = Buffer.from(bytes).toString("latin1");
  return DECLARATION.test(text.replace(/^[\0\x80-\xff]+|\0/g, ""));
}

/** A file's own name wins over its meaning as a glob: `pages/[id].js` is a file. */
export async function expand(pattern: string): Promise<string[]> {
  if (!/[*?[{]/.test(pattern) || existsSync(pattern)) return [pattern];
  const { glob } = await import("tinyglobby");
  const portable = process.platform === "win32" ? pattern.replaceAll("\\", "/") : pattern;
  return (await glob(portable, { absolute: isAbsolute(pattern), expandDirectories: false })).sort();
}

/** Gives up at once on a file that is too large, and on a stream as soon as it proves to be. */
export function readAtMost(path: string, limit: number): Uint8Array | "too large" {
  noteRead(path);
  const fd = path === STANDARD_INPUT ? 0 : openSync(path, "r");
  try {
    const { size } = fstatSync(fd);
    if (size > limit) return "too large";
    let buffer = Buffer.allocUnsafe(size > 0 ? size + 1 : 1 << 16);
    for (let length = 0; length <= limit;) {
      if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(2 * length, limit + 1));
      const count = whenReady(() => readSome(fd, buffer, length));
      if (count === 0) return buffer.subarray(0, length);
      length += count;
    }
    return "too large";
  } finally {
    if (path !== STANDARD_INPUT) closeSync(fd);
  }
}

function readSome(fd: number, buffer: Buffer, offset: number): number {
  try {
    return readSync(fd, buffer, offset, Math.min(buffer.length - offset, 1 << 30), null);
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if ((error as NodeJS.ErrnoException).code === "EOF") return 0;
    throw error;
  }
}
