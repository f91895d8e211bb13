import type { Diagnostics } from "../../syntax/diagnostics.js";
import type { Unit } from "../model.js";
import * as asts from "./asts.js";
import { checkAttributes } from "./attributes.js";
import * as commands from "./commands.js";
import { Context, type Check } from "./context.js";
import * as habits from "./habits.js";
import * as labels from "./labels.js";
import * as lexer from "./lexer.js";
import * as loops from "./loops.js";
import * as options from "./options.js";
import { lintLostPrecedence } from "./precedence.js";
import { lintLatePredicates } from "./predicates.js";
import * as recursion from "./recursion.js";
import { lintReusedOperators } from "./reused-operators.js";
import * as structure from "./structure.js";
import * as symbols from "./symbols.js";
import * as trees from "./trees.js";
import { lintUnusedFragments, lintUnusedRules, lintUnusedTokens } from "./unused.js";
import { lintWithheldTokens } from "./withheld-tokens.js";

const CHECKS: readonly Check[] = [
  structure.checkHasRules,
  structure.checkRuleKinds,
  structure.checkSections,
  structure.checkLexerOnlyFeatures,
  structure.checkNamedActions,
  structure.checkChoiceNesting,
  structure.checkRangesInParser,
  options.checkGrammarOptions,
  options.checkRuleOptions,
  options.checkElementOptions,
  options.checkAssociativity,
  trees.checkPatterns,
  trees.checkTreeOptions,
  symbols.checkRuleNames,
  symbols.checkTokenNames,
  symbols.checkRepeatedTokenNames,
  symbols.checkRuleReferences,
  symbols.checkParserRulesInLexer,
  symbols.checkCallArguments,
  symbols.checkTokenReferences,
  symbols.checkLiteralReferences,
  lexer.checkModeNames,
  lexer.checkModesHaveTokens,
  lexer.checkChannelNames,
  lexer.checkRepeatedLiterals,
  commands.checkCommandPlacement,
  commands.checkFragmentActions,
  commands.checkCommands,
  commands.checkCommandCombinations,
  labels.checkDeclarations,
  labels.checkNameConflicts,
  labels.checkLabelTypes,
  labels.checkLabelledBlocks,
  labels.checkAllOrNoAlternativeLabels,
  labels.checkAlternativeLabelNames,
  checkAttributes,
  asts.checkAstSyntaxIsEnabled,
  asts.checkRewrites,
  recursion.checkDirectLeftRecursion,
  recursion.checkLeftRecursionCycles,
  loops.checkEmptyTokens,
  loops.checkEmptySubrules,
  loops.checkGreedyWildcards,
];

const LINTS: readonly Check[] = [
  lintUnusedRules,
  lintUnusedFragments,
  lintLostPrecedence,
  lintLatePredicates,
  lintReusedOperators,
  habits.lintCaretInSets,
  habits.lintSeparatorsInSets,
  habits.lintCounts,
  habits.lintPatternsInLiterals,
  habits.lintSignsInEscapes,
  symbols.lintRepeatedImportedRules,
  lintUnusedTokens,
  lintWithheldTokens,
];

export interface CheckOptions {
  readonly lint: boolean;
  readonly waives: (check: Check, unit: Unit) => boolean | undefined;
}

/**
 * Checks all the units of one compilation as they were written, before any rewrite. They may have import or vocabulary
 * errors, but no syntax errors. This covers all that can be told from the model, including left recursion and loops
 * that match nothing, so a unit without errors is safe to build. Problems with files, imports, escapes and character
 * sets are reported by the code that reads them.
 */
export function checkModel(units: readonly Unit[], diagnostics: Diagnostics, { lint, waives }: CheckOptions): void {
  const contexts: Context[] = [];
  for (const unit of units) contexts.push(new Context(unit, units, contexts, diagnostics));
  const run = (checks: readonly Check[]): void => {
    for (const context of contexts) for (const check of checks) if (!waives(check, context.unit)) check(context);
  };
  run(CHECKS);
  // An error makes things look unused: a misspelt reference would be reported twice.
  if (lint && !diagnostics.hasErrors) run(LINTS);
}
