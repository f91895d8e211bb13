/** The three generations of grammar text. Each has a reader that lowers it to the one model. */
import { syntaxOf } from "./detect.js";
import type { Diagnostics } from "../syntax/diagnostics.js";
import type { Dialect, GrammarFile } from "../grammar/model.js";
import { readGrammar } from "../grammar/read/file.js";
import type { SourceFile } from "../syntax/source.js";
import { version2 } from "./v2/index.js";
import { version3 } from "./v3/index.js";
import type { DialectReader, Lookup } from "./reader.js";

const READERS: Record<Dialect, DialectReader> = {
  2: version2,
  3: version3,
  4: { read: (file) => [readGrammar(file)] },
};

export function readAnyGrammar(source: SourceFile, diagnostics: Diagnostics, lookup: Lookup): GrammarFile[] {
  const { version, root, problems } = syntaxOf(source);
  diagnostics.include(problems);
  if (source.isGuessed) {
    const at = source.text.search(/[\x80-\xff]/);
    diagnostics.report("READ_AS_LATIN_1", source.span(at, at + 1)).hint("name its encoding with --encoding");
  }
  return READERS[version].read(root, diagnostics, lookup);
}

/** A unit goes by its root file. */
export function dialectOf({ dialect = 4 }: GrammarFile): DialectReader {
  return READERS[dialect];
}
