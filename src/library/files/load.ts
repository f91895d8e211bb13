// The library's only contact with the file system.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { CompileOptions, GrammarSource } from "../../compiler/index.js";
import { decode, DecodeError, encodingNamed, encodingOf } from "./decode.js";
import { compileGrammar, type Grammar } from "../grammar.js";
import type { Position } from "../results.js";
import { orElse } from "../or-else.js";

/** A path, or a `file:` URL. The type does not name `URL`, which only the typings of Node and the DOM declare. */
export type FilePath = string | { readonly href: string };

export interface LoadOptions extends Pick<CompileOptions, "defines" | "lint"> {
  /** Where to look for imported grammars and vocabularies that are not beside the grammar that names them. */
  readonly lib?: string | readonly string[];
  /** ANTLR 2 files in which to look for supergrammars first. */
  readonly glib?: string | readonly string[];
  /** The encoding of those grammar files that are not in UTF-8 or UTF-16. */
  readonly encoding?: string;
}

/** A file that cannot be read, or whose bytes are not text. */
export class FileError extends Error {
  override readonly name = "FileError";
  /** What is wrong, without the file's name. */
  readonly reason: string;
  /** The place of the invalid bytes, if there are any. */
  readonly position?: Position;

  constructor(
    readonly file: string,
    cause: unknown,
  ) {
    const position = cause instanceof DecodeError ? { line: cause.line, column: cause.column } : undefined;
    const reason = explain(cause);
    super(`${file}${position ? `:${position.line}:${position.column}` : ""}: ${reason}`, { cause });
    this.reason = reason;
    this.position = position;
  }
}

/** Reads each file, and is told of each path that is looked for. */
export interface FileObserver {
  read(path: string): Uint8Array;
  seeks(path: string): void;
}

let observer: FileObserver | undefined;

/** For the command, which must know its sources. The library keeps no record. */
export function observeFiles(by: FileObserver): void {
  observer = by;
}

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  ENOTDIR: "no such file",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  ERR_STRING_TOO_LONG: "it is longer than JavaScript's longest string",
};

function explain(cause: unknown): string {
  if (cause instanceof DecodeError) {
    return `${cause.message}; name the file's encoding with --encoding, such as windows-1252 or shift_jis`;
  }
  const { code, message } = cause as NodeJS.ErrnoException;
  return `cannot read the file: ${SYSTEM_ERRORS[code ?? ""] ?? message}`;
}

/**
 * Reads and compiles a combined grammar, or a lexer grammar and a parser grammar, with all that they import.
 * Rejects with a `GrammarError` if they have errors, and with a `FileError` if one cannot be read.
 */
export async function loadGrammar(paths: FilePath | readonly FilePath[], options: LoadOptions = {}): Promise<Grammar> {
  if (options.encoding !== undefined) encodingNamed(options.encoding);
  const sources = distinctFiles([paths].flat().map(toPath)).map((path) => readGrammar(path, options.encoding));
  return compileGrammar(sources, compileOptions(options));
}

export function toPath(file: FilePath): string {
  if (typeof file === "string") return file;
  if (typeof file?.href !== "string") throw new TypeError("A file is named by its path or its URL.");
  return fileURLToPath(file.href);
}

/** Keeps the first of the paths that name one file. */
export function distinctFiles(paths: readonly string[]): string[] {
  const absolute = paths.map((path) => resolve(path));
  return paths.filter((_, i) => absolute.indexOf(absolute[i]) === i);
}

/** Options with which the compiler finds a file beside the grammar that asks for it, or else under `lib`. */
export function compileOptions({ lib = [], glib = [], encoding, defines, lint }: LoadOptions): CompileOptions {
  return {
    defines,
    lint,
    browse: (from) => [
      ...[glib].flat().map((path) => readGrammar(path, encoding)),
      ...[dirname(from.name), lib].flat().flatMap((folder) => oldGrammarsIn(folder, encoding)),
    ],
    resolve(fileName, from) {
      const path = findIn([dirname(from.name), lib].flat(), fileName);
      return path === undefined ? undefined : readGrammar(path, encoding);
    },
  };
}

/** The first of the folders that has the file. A grammar's ending may be in upper case. */
export function findIn(folders: readonly string[], fileName: string): string | undefined {
  const names = new Set([fileName, fileName.replace(/\.g(4?)$/, ".G$1")]);
  return [...names].flatMap((name) => folders.map((folder) => join(folder, name))).find(isFile);
}

/** Nobody has asked for these by name, so what cannot be read is passed over. */
function oldGrammarsIn(folder: string, encoding: string | undefined): GrammarSource[] {
  const names = orElse(() => readdirSync(folder), []).filter((name) => /\.g$/i.test(name));
  return names.sort().flatMap((name) => orElse(() => [readGrammar(join(folder, name), encoding)], []));
}

export function isFolder(path: string): boolean {
  return orElse(() => statSync(path).isDirectory(), false);
}

export function isFile(path: string): boolean {
  observer?.seeks(path);
  return orElse(() => statSync(path).isFile(), false);
}

/**
 * A grammar that is valid Unicode is read as such whatever `encoding` says. The command line has one option for
 * grammars and inputs, and an input in a legacy encoding is no reason to misread the literals of a UTF-8 grammar.
 */
export function readGrammar(path: string, encoding?: string): GrammarSource {
  try {
    const bytes = observer?.read(path) ?? readFileSync(path);
    try {
      const text = decode(bytes);
      // ISO-2022-JP passes for UTF-8, with its escapes, and UTF-32 may, with its zeros.
      const telltale = encoding && (encodingNamed(encoding).startsWith("iso-2022") ? "\x1b" : "\0\0\0");
      if (!telltale || !text.includes(telltale)) return { name: path, text };
    } catch (error) {
      // ANTLR 2 and 3 take any bytes, and old grammars often have a stray one in a comment.
      const mayGuess = /\.g3?$/i.test(path) && error instanceof DecodeError && encodingOf(bytes).name === "utf-8";
      if (encoding === undefined && !mayGuess) throw error;
      if (encoding === undefined) return { name: path, text: decode(bytes, "iso-8859-1"), isGuessed: true };
    }
    return { name: path, text: decode(bytes, encoding) };
  } catch (cause) {
    throw new FileError(path, cause);
  }
}
