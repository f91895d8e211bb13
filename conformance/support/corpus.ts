// Reads the corpus of ANTLR 4 grammars, with its recorded results.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { compileOptions, readGrammar } from "../../src/library/files/load.js";
import type { GeneratedFile } from "../drivers/typescript/modules.js";
import { generateFiles } from "./suite.js";

/** A grammar of the corpus. All but `name` and `folder` are from its `about.json`. */
export interface Entry {
  readonly name: string;
  readonly folder: string;
  readonly grammars: readonly string[];
  /** Class names. */
  readonly lexer: string;
  readonly parser: string;
  readonly rule: string;
  readonly embeddedCode: boolean;
}

/** What comes of one input, when all of it is lexed first and then parsed in LL mode. */
export interface Result {
  /** As `grun -tokens` prints them. */
  readonly tokens: string;
  /** As `toStringTree` prints it. */
  readonly tree: string;
  /** `line 1:2 message`, in any order. */
  readonly errors: readonly string[];
}

export interface Project extends Entry {
  readonly files: readonly GeneratedFile[];
  /** ANTLR's results. `input` is a path from `folder`. */
  readonly cases: readonly (Result & { readonly input: string })[];
}

export function readEntries(corpus: string): Entry[] {
  return readdirSync(corpus)
    .sort()
    .map((name) => ({ name, folder: join(corpus, name) }))
    .filter(({ folder }) => existsSync(join(folder, "about.json")))
    .map((place) => ({ ...(JSON.parse(readFileSync(join(place.folder, "about.json"), "utf8")) as Entry), ...place }));
}

export function readCases({ folder }: Entry): Project["cases"] {
  const recorded = gunzipSync(readFileSync(join(folder, "expected.json.gz"))).toString();
  return (JSON.parse(recorded) as Pick<Project, "cases">).cases;
}

/** Throws if the grammar cannot be generated. */
export function prepare(entry: Entry, language: string): Project {
  const sources = entry.grammars.map((file) => readGrammar(join(entry.folder, file)));
  return { ...entry, cases: readCases(entry), files: generateFiles(sources, language, compileOptions({})).files };
}
