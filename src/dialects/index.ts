/** The three generations of grammar text. Each has a reader that lowers it to the one model. */
import { detectDialect } from "./detect.js";
import type { Diagnostics } from "../syntax/diagnostics.js";
import type { Dialect, GrammarFile } from "../grammar/model.js";
import { readGrammar } from "../grammar/read.js";
import type { SourceFile } from "../syntax/source.js";
import type { TokenEntries } from "../grammar/tokens-file.js";
import { version2 } from "./v2/index.js";
import { antlr3 } from "./v3/index.js";

export interface DialectReader {
  /** The grammars in a file. Reports syntax errors, and returns the parts that it could read. */
  read(source: SourceFile, diagnostics: Diagnostics, lookup: Lookup): GrammarFile[];
  /**
   * The lowering that needs a whole grammar, such as numbering its tokens. `merged` has its imports merged in and has
   * not been split; `inherited` is what `tokenVocab` gave.
   */
  link?(merged: GrammarFile, inherited: TokenEntries, diagnostics: Diagnostics): LinkedFile;
}

/** What a reader may ask of the other files of a compilation. */
export interface Lookup {
  findFile(fileName: string, from: SourceFile): SourceFile | undefined;
  /** The `.g` files that were not given, but lie where `from` may find a supergrammar or a vocabulary. */
  neighbours(from: SourceFile): SourceFile[];
  /** The text of all the sources that were given. */
  readonly files: readonly SourceFile[];
}

export interface LinkedFile {
  readonly file: GrammarFile;
  /** The types that the lexer and the parser both start from. */
  readonly entries: TokenEntries;
}

const READERS: Partial<Record<Dialect, DialectReader>> = {
  2: version2,
  3: antlr3,
  4: { read: (source, diagnostics) => [readGrammar(source, diagnostics)] },
};

export function readAnyGrammar(source: SourceFile, diagnostics: Diagnostics, lookup: Lookup): GrammarFile[] {
  return (READERS[detectDialect(source)] ?? READERS[4]!).read(source, diagnostics, lookup);
}

/** Undefined for a dialect that needs no such step. Helper rules go last, so the author's keep their indexes. */
export function linkDialect(
  merged: GrammarFile,
  inherited: TokenEntries,
  diagnostics: Diagnostics,
): LinkedFile | undefined {
  const linked = READERS[merged.dialect ?? 4]?.link?.(merged, inherited, diagnostics);
  if (!linked) return undefined;
  const isLast = ({ helper, fragment, kind }: GrammarFile["rules"][number]): number =>
    Number(helper === true && (fragment || kind === "parser"));
  return { ...linked, file: { ...linked.file, rules: linked.file.rules.toSorted((a, b) => isLast(a) - isLast(b)) } };
}
