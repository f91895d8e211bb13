/** Turns grammar files into units: merges imports, splits combined grammars, and follows `tokenVocab`. */
import type { Diagnostics } from "../syntax/diagnostics.js";
import { linkDialect } from "../dialects/index.js";
import { findImports, findRoots, mergeImports } from "./imports.js";
import type { Library } from "./library.js";
import {
  caseOption,
  DEFAULT_MODE,
  forEachElement,
  type GrammarFile,
  type Literal,
  type Rule,
  type Unit,
} from "./model.js";
import { blockOf, NONE } from "./build.js";
import { baseName } from "../syntax/source.js";
import { readTokensFile, tokenEntries, type TokenEntries } from "./tokens-file.js";
import { aliasedLiteral, IMPLICIT_TOKEN_PREFIX, lexerVocabulary, parserVocabulary } from "./vocabulary.js";

export interface LinkedUnit {
  readonly unit: Unit;
  /** For a parser: the lexer whose tokens it reads, if that is known. */
  readonly lexer?: Unit;
  /** Whether the unit's grammar was not among the sources, and was found through `tokenVocab`. */
  readonly dependency: boolean;
}

/** The options of a combined grammar that are for its parser alone. */
const PARSER_OPTIONS = ["superClass", "className", "TokenLabelType", "tokenVocab"];

/** The units of every given grammar that no other imports, each after the units that it depends on. */
export function linkUnits(
  library: Library,
  defines: Readonly<Record<string, string>>,
  diagnostics: Diagnostics,
): LinkedUnit[] {
  return new Linker(library, defines, diagnostics).run();
}

/** The first parser is the one that runs, and a supergrammar is given for the sake of its heir. */
export function heirsFirst(files: readonly GrammarFile[]): GrammarFile[] {
  const isLater = ({ kind, linkage }: GrammarFile): number => Number(kind === "parser" && !!linkage?.isExtended);
  return files.toSorted((a, b) => isLater(a) - isLater(b));
}

class Linker {
  private readonly output: LinkedUnit[] = [];
  /** A file's entry is empty while it is being linked. */
  private readonly unitsByFile = new Map<GrammarFile, Unit[]>();

  constructor(
    private readonly library: Library,
    private readonly defines: Readonly<Record<string, string>>,
    private readonly diagnostics: Diagnostics,
  ) {}

  run(): LinkedUnit[] {
    for (const file of heirsFirst(findRoots(this.library))) this.link(file);
    return this.output;
  }

  private link(file: GrammarFile): Unit[] {
    const { library, diagnostics } = this;
    const known = this.unitsByFile.get(file);
    if (known) return known;
    const units: Unit[] = [];
    this.unitsByFile.set(file, units);
    this.checkFileName(file);

    const imported = findImports(file, library, diagnostics);
    const whole = mergeImports(file, imported, diagnostics);
    const options = this.optionsOf(file);
    const inherited = this.inheritedTokens(file, options.get("tokenVocab"));
    const lowered = linkDialect(whole, inherited.entries, diagnostics);
    const merged = lowered?.file ?? whole;
    if (lowered) inherited.entries = lowered.entries;
    if (file.linkage?.lexer) inherited.lexer = this.link(file.linkage.lexer)[0];

    const add = (part: GrammarFile, partOptions: Unit["options"], entries: TokenEntries, lexer?: Unit): Unit => {
      const unit = makeUnit(file, imported, part, partOptions, entries);
      units.push(unit);
      this.output.push({ unit, lexer, dependency: !library.given.includes(file) });
      return unit;
    };
    if (file.kind !== "combined") {
      add(merged, options, inherited.entries, file.kind === "parser" ? inherited.lexer : undefined);
      return units;
    }
    const halves = split(merged);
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
  private checkFileName({ name, dialect }: GrammarFile): void {
    if (dialect === 2) return;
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
    const span = file.options.findLast((option) => option.name.text === "tokenVocab")?.value?.span ?? file.name.span;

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

function makeUnit(
  file: GrammarFile,
  imported: readonly GrammarFile[],
  part: GrammarFile,
  options: Unit["options"],
  inherited: TokenEntries,
): Unit {
  const { name, tokens, channels, actions, modes, rules } = part;
  const kind = part.kind === "lexer" ? "lexer" : "parser";
  const ruleByName = new Map<string, Rule>();
  for (const rule of rules) if (!ruleByName.has(rule.name.text)) ruleByName.set(rule.name.text, rule);
  const vocabulary =
    part.linkage?.vocabulary ?? (kind === "lexer" ? lexerVocabulary : parserVocabulary)(part, inherited);
  return {
    kind,
    name: name.text,
    file,
    imported,
    options,
    tokens,
    channels,
    actions,
    modes,
    rules,
    ruleByName,
    vocabulary,
  };
}

/** The lexer and parser grammars that a combined grammar stands for. */
function split(grammar: GrammarFile): { lexer: GrammarFile; parser: GrammarFile } {
  const { name, rules, actions } = grammar;
  const lexerRules = rules.filter((rule) => rule.kind === "lexer");
  const parserRules = rules.filter((rule) => rule.kind === "parser");

  const named = new Set(lexerRules.map((rule) => aliasedLiteral(rule)?.text));
  const literalRules: Rule[] = [];
  const define = (literal: Literal): void => {
    if (named.has(literal.text) || grammar.dialect === 3) return;
    named.add(literal.text);
    literalRules.push(literalRule(IMPLICIT_TOKEN_PREFIX + literalRules.length, literal));
  };
  for (const rule of parserRules) {
    forEachElement(rule.body, (element) => {
      if (element.kind === "literal") define(element);
      else if (element.kind === "range") [element.from, element.to].forEach(define);
    });
  }
  return {
    lexer: {
      ...grammar,
      kind: "lexer",
      name: { ...name, text: `${name.text}Lexer` },
      tokens: NONE,
      actions: actions.filter(({ scope }) => scope?.text !== "parser"),
      rules: [...literalRules, ...lexerRules],
    },
    parser: {
      ...grammar,
      kind: "parser",
      name: { ...name, text: `${name.text}Parser` },
      actions: actions.filter(({ scope }) => scope?.text !== "lexer"),
      rules: parserRules,
    },
  };
}

function literalRule(name: string, { span, text, value }: Literal): Rule {
  const elements = [{ kind: "literal", span, options: NONE, text, value } as const];
  const alternatives = [{ span, options: NONE, elements, commands: NONE }];
  return {
    kind: "lexer",
    name: { text: name, span },
    span,
    fragment: false,
    mode: DEFAULT_MODE,
    implicit: true,
    throws: NONE,
    sections: NONE,
    options: NONE,
    actions: NONE,
    body: blockOf(span, alternatives, false),
    catches: NONE,
  };
}
