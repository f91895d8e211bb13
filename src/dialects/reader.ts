/** What the compiler asks of each generation of grammar text. */
import type { Check } from "../grammar/checks/context.js";
import type { GrammarFile, Rule, Unit } from "../grammar/model.js";
import type { TokenEntries } from "../grammar/tokens-file.js";
import type { Diagnostics } from "../syntax/diagnostics.js";
import type { SourceFile } from "../syntax/source.js";
import type { SyntaxNode } from "../syntax/tree.js";

export interface DialectReader {
  /** The grammars in a file's syntax tree, without the parts that syntax errors have cut short. */
  read(file: SyntaxNode, diagnostics: Diagnostics, lookup: Lookup): GrammarFile[];
  /**
   * The lowering that needs a whole grammar, such as numbering its tokens. `merged` has its imports merged in and has
   * not been split; `inherited` is what `tokenVocab` gave.
   */
  link?(merged: GrammarFile, inherited: TokenEntries, diagnostics: Diagnostics): LinkedFile;
  /** Whether a check of the model is about something that this dialect allows. */
  waives?(check: Check, unit: Unit): boolean;
  /** Reports the code that cannot be generated. The interpreter runs none, so to it this does not matter. */
  checkGeneration?(unit: Unit, diagnostics: Diagnostics): void;
  /** A piece of a parser rule's code, with a `$` before each label. The model keeps the text by which programs supply it. */
  markLabels?(code: string, rule: Rule, unit: Unit): string;
  /** A lexer's rules with the alternatives and calls of their text, where lowering inlines and regroups them. */
  writtenLexerRules?(unit: Unit): Rule[];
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
