/** The compiler's driver: grammar text to tables. It touches no files, so it also runs in a browser. */
import { planAst, type PlannedAst } from "../automaton/ast/plan.js";
import type { Automaton } from "../automaton/automaton.js";
import { buildLexer } from "../automaton/build-lexer.js";
import { buildParser } from "../automaton/build-parser.js";
import { checkAutomaton } from "../automaton/checks/index.js";
import { lowerTrees } from "../automaton/lower-trees.js";
import { annotationsOf, tablesOf } from "../automaton/tables.js";
import { checkModel } from "../grammar/checks/index.js";
import { checkDefines } from "../grammar/checks/options.js";
import { Diagnostics, type GrammarDiagnostic } from "../syntax/diagnostics.js";
import { Library, type Browser, type Resolver } from "../grammar/library.js";
import type { Block, Rule, Unit } from "../grammar/model.js";
import type { GrammarSource } from "../syntax/source.js";
import { linkUnits } from "../grammar/units.js";
import type { Annotations, Tables } from "../runtime/tables/tables.js";

export type { GrammarDiagnostic, GrammarSource };

export interface CompileOptions {
  /** Asked for each `Name.g4` or `Name.tokens` that a grammar needs and that is not among the sources. */
  readonly resolve?: Resolver;
  /** Asked for the `.g` files in which to look for an ANTLR 2 supergrammar, vocabulary or lexer. */
  readonly browse?: Browser;
  /** Grammar options that override those in the text, as `-Dname=value` does. */
  readonly defines?: Readonly<Record<string, string>>;
  /** Whether to look for Brocket's own warnings, which take longer to find. */
  readonly lint?: boolean;
}

export interface Compilation {
  readonly diagnostics: GrammarDiagnostic[];
  /** Lexers first. Empty if there is any error. */
  readonly recognizers: Recognizer[];
}

export interface Recognizer {
  readonly kind: "lexer" | "parser";
  readonly tables: Tables;
  readonly annotations: Annotations;
  /** The rules as written, the options and the vocabulary. */
  readonly unit: Unit;
  /** The rules as rewritten, with their states and decisions: what code is generated from. */
  readonly automaton: Automaton;
  /** Set for a parser that builds an AST. */
  readonly ast?: PlannedAst;
  /** Whether the grammar was not among the sources, and was found through another's `tokenVocab`. */
  readonly dependency: boolean;
  /** Whether it has actions, predicates of its author's, or a base class: code that only a generated recognizer runs. */
  readonly hasCode: boolean;
  /** A parser's lexer, unless its tokens come from a `.tokens` file or from nowhere. */
  readonly lexer?: Recognizer;
  /** A parser's first rule that ends in `EOF`, or else its first rule. */
  readonly startRule?: string;
}

/** Compiles grammars, given in any order. The sources may include grammars that others import, and `.tokens` files. */
export function compile(sources: readonly GrammarSource[], options: CompileOptions = {}): Compilation {
  const diagnostics = new Diagnostics();
  const recognizers = buildRecognizers(sources, options, diagnostics);
  return { diagnostics: diagnostics.list(), recognizers: diagnostics.hasErrors ? [] : recognizers };
}

function buildRecognizers(
  sources: readonly GrammarSource[],
  { resolve, browse, defines = {}, lint = false }: CompileOptions,
  diagnostics: Diagnostics,
): Recognizer[] {
  const linked = linkUnits(new Library(sources, resolve, diagnostics, browse), defines, diagnostics);
  // A model with parts missing would draw false reports.
  if (diagnostics.has("SYNTAX_ERROR", "UNTERMINATED_STRING_LITERAL", "NESTING_TOO_DEEP")) return [];

  const units = linked.map(({ unit }) => unit);
  checkDefines(defines, units, diagnostics, lint);
  checkModel(units, diagnostics, { lint });
  const lexers = new Map(units.filter(({ kind }) => kind === "lexer").map((u) => [u, buildLexer(u, diagnostics)]));
  if (diagnostics.hasErrors) return [];

  const recognizers: Recognizer[] = [];
  for (const { unit, lexer, dependency } of linked) {
    const automaton = lexers.get(unit) ?? buildParser(lowerTrees(unit));
    const tables = tablesOf(automaton);
    const ast = planAst(automaton);
    const annotations = { ...annotationsOf(automaton), ast: ast?.plan };
    checkAutomaton(unit, tables.atn, diagnostics, { lint });
    recognizers.push({
      kind: unit.kind,
      tables,
      annotations,
      unit,
      automaton,
      ast,
      dependency,
      hasCode:
        unit.options.has("superClass") ||
        annotations.actions.size > 0 ||
        unit.rules.some(hasOuterCode) ||
        [...(ast?.passes.values() ?? [])].some(({ hostCode }) => hostCode.length > 0) ||
        automaton.predicates.some(({ precedence, intrinsic }) => precedence === undefined && !intrinsic),
      lexer: recognizers.find((earlier) => earlier.unit === lexer),
      startRule: unit.kind === "parser" ? defaultStartRule(unit) : undefined,
    });
  }
  return recognizers.sort((a, b) => Number(a.kind === "parser") - Number(b.kind === "parser"));
}

function defaultStartRule({ rules }: Unit): string | undefined {
  return (rules.find((rule) => !rule.helper && endsInEof(rule.body)) ?? rules.at(0))?.name.text;
}

/** `EOF` as one way to end, as in `(NEWLINE | EOF)`, marks the end of a line rather than of a file, and does not count. */
function endsInEof({ alternatives }: Block): boolean {
  return alternatives.some(({ elements }) => {
    const last = elements.findLast(({ kind }) => kind !== "action" && kind !== "predicate");
    if (last?.kind === "token") return last.name === "EOF";
    if (last?.kind !== "block" || last.quantifier) return false;
    return last.alternatives.every((alternative) => endsInEof({ ...last, alternatives: [alternative] }));
  });
}

/** `@init`, `@after` and `finally`, which run in every parse and are no part of the automaton. */
function hasOuterCode({ actions, finally: last }: Rule): boolean {
  return actions.some(({ code }) => code.text.trim() !== "") || (last?.text.trim() ?? "") !== "";
}
