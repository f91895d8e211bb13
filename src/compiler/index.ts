/**
 * The compiler's driver. It touches no files, so it also runs in a browser.
 *
 *     sources --link--> units --check model, build--> automata --> recognizers --lint lexers
 */
import type { Automaton } from "../automaton/automaton.js";
import { buildLexer } from "../automaton/build-lexer.js";
import { buildParser } from "../automaton/build-parser.js";
import { lowerTrees } from "../automaton/lower-trees.js";
import { lintShadowedTokens } from "../automaton/shadowed-tokens.js";
import { checkModel } from "../grammar/checks/index.js";
import { checkDefines } from "../grammar/checks/options.js";
import { Diagnostics, type GrammarDiagnostic } from "../syntax/diagnostics.js";
import type { Unit } from "../grammar/model.js";
import type { GrammarSource } from "../syntax/source.js";
import { dialectOf } from "../dialects/index.js";
import { linkUnits, type LinkedUnit, type LinkOptions } from "./link.js";
import { recognizerOf, type Recognizer } from "./recognizer.js";

export type { GrammarDiagnostic, GrammarSource, Recognizer };

export interface CompileOptions extends LinkOptions {
  /** Whether to look for Brocket's own warnings, which take longer to find. */
  readonly lint?: boolean;
}

export interface Compilation {
  readonly diagnostics: GrammarDiagnostic[];
  /** Lexers first. Empty if there is any error. */
  readonly recognizers: Recognizer[];
}

/** Compiles grammars, given in any order. The sources may include grammars that others import, and `.tokens` files. */
export function compile(sources: readonly GrammarSource[], options: CompileOptions = {}): Compilation {
  const diagnostics = new Diagnostics();
  const { linked, lexers } = analyse(sources, options, diagnostics);
  const recognizers: Recognizer[] = [];
  for (const link of diagnostics.hasErrors ? [] : linked) {
    const automaton = lexers.get(link.unit) ?? buildParser(lowerTrees(link.unit));
    const lexer = recognizers.find(({ unit }) => unit === link.lexer);
    const recognizer = recognizerOf(link, automaton, lexer);
    if (options.lint && link.unit.kind === "lexer") lintShadowedTokens(link.unit, recognizer.tables.atn, diagnostics);
    recognizers.push(recognizer);
  }
  recognizers.sort((a, b) => Number(a.kind === "parser") - Number(b.kind === "parser"));
  return { diagnostics: diagnostics.list(), recognizers: diagnostics.hasErrors ? [] : recognizers };
}

/** The passes that go on after an error, so that one run finds all. Building a lexer finds those of its characters. */
export function analyse(
  sources: readonly GrammarSource[],
  options: CompileOptions,
  diagnostics: Diagnostics,
): { linked: readonly LinkedUnit[]; lexers: ReadonlyMap<Unit, Automaton> } {
  const { defines = {}, lint = false } = options;
  const linked = linkUnits(sources, options, diagnostics).units;
  const lexers = new Map<Unit, Automaton>();
  // A model with parts missing would draw false reports.
  if (diagnostics.has("SYNTAX_ERROR", "UNTERMINATED_STRING_LITERAL", "NESTING_TOO_DEEP")) return { linked, lexers };

  const units = linked.map(({ unit }) => unit);
  checkDefines(defines, units, diagnostics, lint);
  checkModel(units, diagnostics, { lint, waives: (check, unit) => dialectOf(unit.file).waives?.(check, unit) });
  for (const unit of units) if (unit.kind === "lexer") lexers.set(unit, buildLexer(unit, diagnostics));
  return { linked, lexers };
}
