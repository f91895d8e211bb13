// Reads what the page starts with: the grammars, those files that they need, and the input.
import { readFileSync } from "node:fs";
import { resolve, sep } from "node:path";
import type { CompileOptions, GrammarSource } from "../../compiler/index.js";
import { decode } from "../../library/files/decode.js";
import { Diagnostics } from "../../syntax/diagnostics.js";
import { linkUnits } from "../../compiler/link.js";
import { FileError, isFile, readGrammar } from "../../library/files/load.js";
import { readAtMost, STANDARD_INPUT } from "../files.js";
import { toCompileOptions } from "../grammars.js";
import type { GrammarOptions } from "../options.js";

/** The page's `Workspace`, as far as a command line fills it. */
export interface Given {
  readonly files: readonly GivenFile[];
  readonly input: string;
  readonly rule?: string;
  readonly walk?: readonly string[];
  readonly view?: "ast";
  readonly defines?: Readonly<Record<string, string>>;
  /** Set by a server, which has just read the files from the disk. */
  readonly served?: true;
}

export interface GivenFile extends GrammarSource {
  /** Its bytes, for a download, if they are not simply the UTF-8 of its text. */
  readonly base64?: string;
}

/** A browser's tab holds the text several times over, and then its trees. */
const MAX_INPUT_MIB = 16;

/** Throws a `FileError`. */
export function readInput(path: string, encoding: string | undefined): string {
  try {
    const bytes = readAtMost(path, MAX_INPUT_MIB * 2 ** 20);
    if (bytes === "too large") throw new Error(`it is larger than the playground's limit of ${MAX_INPUT_MIB} MiB`);
    return decode(bytes, encoding);
  } catch (cause) {
    throw new FileError(path === STANDARD_INPUT ? "<stdin>" : path, cause);
  }
}

/** The grammars, and then their imports and vocabularies. Errors in them are left to the page. Throws a `FileError`. */
export function readWithDependencies(paths: readonly string[], options: GrammarOptions): GivenFile[] {
  const sources = paths.map((path) => readGrammar(path, options.encoding));
  const { resolve: find, browse, defines } = toCompileOptions(options);

  // The compiler reads every neighbour of an ANTLR 2 grammar, but only those that make a difference may be shown.
  const neighbours = new Map<string, GrammarSource>();
  let whole = link(sources, {
    defines,
    resolve: find,
    browse(from) {
      const nearby = browse!(from);
      for (const source of nearby) neighbours.set(source.name, source);
      return nearby;
    },
  });
  let needed = [...neighbours.values()];
  const tryWithout = (...spare: GrammarSource[]): void => {
    const rest = needed.filter((source) => !spare.includes(source));
    if (rest.length === needed.length) return;
    const trial = link(sources, { defines, resolve: find, browse: () => rest });
    if (trial.outcome === whole.outcome) [needed, whole] = [rest, trial];
  };
  tryWithout(...needed);
  // The last goes first, so that of two that would do, the one that the compiler prefers stays.
  for (const neighbour of needed.toReversed()) tryWithout(neighbour);

  const byPath = new Map([...sources, ...whole.found, ...needed].map(({ name, text }) => [resolve(name), text]));
  return [...byPath].map(([path, text]) => ({
    name: shortName(path, [...byPath.keys()]),
    text,
    base64: otherBytes(path, text),
  }));
}

function otherBytes(path: string, text: string): string | undefined {
  // A pipe can be read only once.
  const bytes = isFile(path) ? readFileSync(path) : undefined;
  return bytes?.equals(Buffer.from(text)) ? undefined : bytes?.toString("base64");
}

/** Only the compiler's first step, which is quick for any grammar. */
function link(sources: readonly GrammarSource[], options: CompileOptions): { found: GrammarSource[]; outcome: string } {
  const found: GrammarSource[] = [];
  const find: CompileOptions["resolve"] = (fileName, from) => {
    const source = options.resolve!(fileName, from);
    if (source) found.push(source);
    return source;
  };
  const diagnostics = new Diagnostics();
  const { units } = linkUnits(sources, { ...options, resolve: find }, diagnostics);
  const shapes = units.map(({ unit }) => [unit.name, unit.rules.length, [...unit.vocabulary.names]]);
  return { found, outcome: JSON.stringify([shapes, diagnostics.list()]) };
}

/** A site may be published, so a name has only as many folders as it takes to tell it from the others. */
function shortName(path: string, all: readonly string[]): string {
  const tail = (of: string, length: number): string => of.split(sep).slice(-length).join("/");
  let length = 1;
  while (all.some((other) => other !== path && tail(other, length) === tail(path, length))) length++;
  return tail(path, length);
}
