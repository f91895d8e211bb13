/** Runs tree grammars in turn, for `parse --walk` and a test's `:walk`. */
import type { InputError, WalkResult } from "../results.js";
import type { Vocabulary } from "../../runtime/vocabulary.js";
import type { Grammar } from "../grammar.js";
import { joinHints } from "../errors/hints.js";
import { isAboutAst } from "../code/skipped.js";
import type { WalkerInfo, WalkOptions } from "./walker.js";

interface Walked extends WalkResult {
  readonly vocabulary: Vocabulary | undefined;
  /** Where a tree did not fit, after code that shapes it had been skipped. The input may well be right. */
  readonly doubts: WalkResult["errors"];
}

/** Gives each walker the tree of the one before. A tree with errors goes no further, as it would only cause more. */
export function walkAll(
  { ast, warnings = [] }: Pick<WalkResult, "ast" | "warnings">,
  walkers: readonly WalkerInfo[],
  grammar: Grammar,
  options: WalkOptions,
): Walked {
  let vocabulary: Vocabulary | undefined;
  for (const walker of walkers) {
    const walked = grammar.walk(ast, { ...options, walker: walker.name });
    const isGuess = warnings.some(isAboutAst);
    ast = walked.ast;
    warnings = [...warnings, ...(walked.warnings ?? [])];
    if (walker.vocabulary.maxTokenType > (vocabulary?.maxTokenType ?? 0)) ({ vocabulary } = walker);
    if (walked.errors.length === 0) continue;
    const hint = `the tree does not fit tree grammar ${walker.name}${isGuess ? ", perhaps because code was not run" : ""}`;
    const isMisfit = ({ kind }: InputError): boolean => kind === "syntax" || kind === "trailing";
    const faults = walked.errors.map((error) =>
      isMisfit(error) ? { ...error, hint: joinHints(hint, error.hint) } : error,
    );
    const doubts = isGuess ? faults.filter(isMisfit) : [];
    return { ast, errors: faults.filter((fault) => !doubts.includes(fault)), doubts, warnings, vocabulary };
  }
  return { ast, errors: [], doubts: [], warnings, vocabulary };
}
