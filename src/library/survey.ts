/** Tells apart the grammars in a heap of files. It takes only the compiler's first step, which is quick. */
import type { CompileOptions, GrammarSource } from "../compiler/index.js";
import { Diagnostics } from "../syntax/diagnostics.js";
import type { GrammarFile, Unit } from "../grammar/model.js";
import { linkUnits } from "../compiler/link.js";

/** A grammar that no other imports. Files are the names of sources. */
export interface GrammarInfo {
  /** As it is declared. */
  readonly name: string;
  readonly kind: "combined" | "lexer" | "parser" | "tree";
  readonly file: string;
  /** The files that it imports, directly or not. */
  readonly imports: readonly string[];
  /** The file of the lexer whose tokens it reads, if that is known. */
  readonly lexerFile?: string;
}

/** Parsers and tree grammars as they were given; then the lexers, each after those whose tokens it takes. */
export function survey(sources: readonly GrammarSource[], options: CompileOptions = {}): GrammarInfo[] {
  const { roots, units: linked } = linkUnits(sources, options, new Diagnostics());
  const lexers = linked.filter(({ unit, dependency }) => unit.file.kind === "lexer" && !dependency);
  const others = roots.filter(({ kind }) => kind !== "lexer");
  return [...others, ...lexers.map(({ unit }) => unit.file)].flatMap((file) => {
    const last = linked.findLast(({ unit }) => unit.file === file);
    return last ? describe(last.unit, last.lexer) : [];
  });
}

function describe({ file, imported }: Unit, lexer: Unit | undefined): GrammarInfo {
  const nameOf = ({ name }: GrammarFile): string => name.span.source.name;
  const kind = file.tree ? "tree" : file.kind;
  const lexerFile = lexer && nameOf(lexer.file);
  return { name: file.name.text, kind, file: nameOf(file), imports: imported.map(nameOf), lexerFile };
}
