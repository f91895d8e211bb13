import { checkFragmentActions } from "../../grammar/checks/commands.js";
import type { Check } from "../../grammar/checks/context.js";
import { lintCaretInSets, lintSeparatorsInSets } from "../../grammar/checks/habits.js";
import { checkEmptyTokens, checkGreedyWildcards } from "../../grammar/checks/loops.js";
import { checkElementOptions, checkGrammarOptions, checkRuleOptions } from "../../grammar/checks/options.js";
import { lintLostPrecedence } from "../../grammar/checks/precedence.js";
import { lintLatePredicates } from "../../grammar/checks/predicates.js";
import { checkRepeatedTokenNames } from "../../grammar/checks/symbols.js";
import { lintUnusedFragments, lintUnusedRules, lintUnusedTokens } from "../../grammar/checks/unused.js";

/** About what ANTLR 2 and 3 allow, or what their readers make up. Those readers check options themselves. */
export const WAIVED_CHECKS: ReadonlySet<Check> = new Set([
  checkGrammarOptions,
  checkRuleOptions,
  checkElementOptions,
  checkRepeatedTokenNames,
  checkFragmentActions,
  checkEmptyTokens,
  checkGreedyWildcards,
  lintUnusedRules,
  lintUnusedFragments,
  lintUnusedTokens,
  lintLostPrecedence,
  lintLatePredicates,
  lintCaretInSets,
  lintSeparatorsInSets,
]);
