/** Turns sources into units: reads them, merges imports, follows `tokenVocab`, and splits combined grammars. */
import { dialectOf } from "../dialects/index.js";
import { mergeImports } from "../grammar/imports.js";
import { caseOption, optionNamed, type GrammarFile, type Unit } from "../grammar/model.js";
import { readTokensFile, tokenEntries, type TokenEntries } from "../grammar/tokens-file.js";
import { makeUnit, split } from "../grammar/units.js";
import type { Diagnostics } from "../syntax/diagnostics.js";
import { baseName, type GrammarSource } from "../syntax/source.js";
import { findImports, findRoots } from "./imports.js";
import { Library, type Browser, type Resolver } from "./library.js";

export interface LinkOptions {
  /** Asked for each `Name.g4` or `Name.tokens` that a grammar needs and that is not among the sources. */
  readonly resolve?: Resolver;
  /** Asked for the `.g` files in which to look for an ANTLR 2 supergrammar, vocabulary or lexer. */
  readonly browse?: Browser;
  /** Grammar options that override those in the text, as `-Dname=value` does. */
  readonly defines?: Readonly<Record<string, string>>;
}

export interface Linked {
  /** The given grammars that no other imports. */
  readonly roots: readonly GrammarFile[];
  /** Their units, each after the units that it depends on. */
  readonly units: readonly LinkedUnit[];
}

export interface LinkedUnit {
  readonly unit: Unit;
  /** For a parser: the lexer whose tokens it reads, if that is known. */
  readonly lexer?: Unit;
  /** Whether the unit's grammar was not among the sources, and was found through `tokenVocab`. */
  readonly dependency: boolean;
}

/** The options of a combined grammar that are for its parser alone. */
const PARSER_OPTIONS = ["superClass", "className", "TokenLabelType", "tokenVocab"];

export function linkUnits(sources: readonly GrammarSource[], options: LinkOptions, diagnostics: Diagnostics): Linked {
  const library = new Library(sources, options.resolve, diagnostics, options.browse);
  const roots = heirsFirst(findRoots(library));
  const linker = new Linker(library, options.defines ?? {}, diagnostics);
  for (const file of roots) linker.link(file);
  return { roots, units: linker.output };
}

/** The first parser is the one that runs, and a supergrammar is given for the sake of its heir. */
function heirsFirst(files: readonly GrammarFile[]): GrammarFile[] {
  const isLater = ({ kind, linkage }: GrammarFile): number => Number(kind === "parser" && !!linkage?.isExtended);
  return files.toSorted((a, b) => isLater(a) - isLater(b));
}

class Linker {
  readonly output: LinkedUnit[] = [];
  /** A file's entry is empty while it is being linked. */
  private readonly unitsByFile = new Map<GrammarFile, Unit[]>();

  constructor(
    private readonly library: Library,
    private readonly defines: Readonly<Record<string, string>>,
    private readonly diagnostics: Diagnostics,
  ) {}

  link(file: GrammarFile): Unit[] {
    const { library, diagnostics } = this;
    const known = this.unitsByFile.get(file);
    if (known) return known;
    const units: Unit[] = [];
    this.unitsByFile.set(file, units);
    if (!file.linkage) this.checkFileName(file);

    const imported = findImports(file, library, diagnostics);
    const whole = mergeImports(file, imported, diagnostics);
    const options = this.optionsOf(file);
    const inherited = this.inheritedTokens(file, options.get("tokenVocab"));
    const lowered = dialectOf(file).link?.(whole, inherited.entries, diagnostics);
    const merged = lowered?.file ?? whole;
    const isNumbered = lowered !== undefined;
    if (lowered) inherited.entries = lowered.entries;
    if (file.linkage?.lexer) inherited.lexer = this.link(file.linkage.lexer)[0];

    const add = (part: GrammarFile, partOptions: Unit["options"], entries: TokenEntries, lexer?: Unit): Unit => {
      const unit = makeUnit({ file, imported, options: partOptions }, part, entries, isNumbered);
      units.push(unit);
      this.output.push({ unit, lexer, dependency: !library.given.includes(file) });
      return unit;
    };
    if (file.kind !== "combined") {
      add(merged, options, inherited.entries, file.kind === "parser" ? inherited.lexer : undefined);
      return units;
    }
    const halves = split(merged, isNumbered);
    if (halves.lexer.rules.length > 0) {
      const lexerOptions = new Map([...options].filter(([name]) => !PARSER_OPTIONS.includes(name)));
      const lexer = add(halves.lexer, lexerOptions, lowered?.entries ?? []);
      add(halves.parser, options, [...tokenEntries(lexer.vocabulary), ...inherited.entries], lexer);
    } else {
      add(halves.parser, options, inherited.entries, inherited.lexer);
    }
    return units;
  }

  private optionsOf(file: GrammarFile): Map<string, string> {
    const options = new Map(file.options.map(({ name, value }) => [name.text, value?.text ?? ""]));
    if (caseOption(file.options) === undefined) options.delete("caseInsensitive");
    for (const [name, value] of Object.entries(this.defines)) {
      if (name !== "tokenVocab" || value !== file.name.text) options.set(name, value);
    }
    return options;
  }

  /** Sources that are not files, with names such as `<editor>`, may hold a grammar of any name. */
  private checkFileName({ name }: GrammarFile): void {
    const fileName = baseName(name.span.source.name);
    const stem = /^(.*)\.g4?$/i.exec(fileName)?.[1];
    if (stem === undefined || stem === name.text) return;
    this.diagnostics
      .report("FILE_AND_GRAMMAR_NAME_DIFFER", name.span, name.text, fileName)
      .hint(`rename the file to ${name.text}.g4, or the grammar to ${stem}`);
  }

  /** Prefers what was given to what can be found, and then a grammar to a `.tokens` file, which may be stale. */
  private inheritedTokens(file: GrammarFile, path: string | undefined): { entries: TokenEntries; lexer?: Unit } {
    if (path === undefined) return { entries: [] };
    const { library, diagnostics } = this;
    const from = file.name.span.source;
    const name = baseName(path);
    const span = optionNamed(file.options, "tokenVocab")?.value?.span ?? file.name.span;

    const stem = name.replace(/Lexer$/, "");
    const combined = (other: GrammarFile | undefined): GrammarFile | undefined =>
      other !== file && other?.kind === "combined" ? other : undefined;
    let grammar = library.givenGrammar(name, from) ?? combined(library.givenGrammar(stem, from));
    const givenTokens = library.givenFile(`${name}.tokens`, from);
    if (!grammar && !givenTokens) grammar = library.findGrammar(path, from);

    if (!grammar || grammar === file) {
      const tokens = givenTokens ?? library.findFile(`${path}.tokens`, from);
      if (tokens) return { entries: readTokensFile(tokens, diagnostics) };
      grammar = combined(library.findGrammar(stem, from));
    }
    const units = grammar ? this.link(grammar) : [];
    const unit = units.find((candidate) => candidate.name === name) ?? units.at(-1);
    if (!unit) {
      diagnostics
        .report("CANNOT_FIND_TOKENS_FILE_REFD_IN_GRAMMAR", span, `${path}.tokens`)
        .hint(
          grammar
            ? `${file.name.text} and ${name} take their tokens from each other`
            : `put ${name}.g4 or ${name}.tokens beside this grammar, or name its folder with -lib`,
        );
      return { entries: [] };
    }
    const lexer = unit.kind === "lexer" ? unit : this.output.find((linked) => linked.unit === unit)?.lexer;
    return { entries: tokenEntries(unit.vocabulary), lexer };
  }
}
