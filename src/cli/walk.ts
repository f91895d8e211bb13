// `parse --walk`: finds the tree grammars that the options name, and runs them in turn.
import { resolve } from "node:path";
import type { Grammar } from "../interpret/grammar.js";
import type { WalkerInfo, WalkOptions } from "../interpret/walker.js";
import type { InputError, WalkResult } from "../results.js";
import type { Vocabulary } from "../runtime/index.js";
import { type Reporter, UsageError } from "./reporter.js";
import { isAboutAst } from "./skipped-code.js";

/** The grammar files and then the walkers', each once: an ANTLR 2 file can hold both a parser and a tree parser. */
export function withWalkers(grammars: readonly string[], walkers: readonly string[]): string[] {
  const paths = [...grammars];
  for (const path of walkers) if (!paths.some((other) => resolve(other) === resolve(path))) paths.push(path);
  return paths;
}

/** The tree grammars in these files, in order. */
export function findWalkers(paths: readonly string[], grammar: Grammar): WalkerInfo[] {
  return paths.flatMap((path) => {
    const walkers = grammar.walkers.filter(({ file }) => resolve(file) === resolve(path));
    if (walkers.length === 0)
      throw new UsageError(`${path} holds no tree grammar`, "one starts with: tree grammar Name;");
    for (const { name, clash } of walkers) {
      if (clash === undefined) continue;
      const hint = "name the parser's grammar in its options { tokenVocab = …; }";
      throw new UsageError(`${name} and the parser give token ${clash} different types`, hint);
    }
    return walkers;
  });
}

export function warnOfSkippedCode(walkers: readonly WalkerInfo[], reporter: Reporter): void {
  for (const { file } of new Set(walkers.filter(({ hasCode }) => hasCode))) {
    reporter.report({
      severity: "warning",
      file,
      message: "the tree grammar's code is not run: predicates are taken as true and actions are skipped",
      hint: "the results can differ from a generated tree parser's; --ignore-code accepts that",
    });
  }
}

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
    const faults = walked.errors.map((error) => (isMisfit(error) ? { ...error, hint } : error));
    const doubts = isGuess ? faults.filter(isMisfit) : [];
    return { ast, errors: faults.filter((fault) => !doubts.includes(fault)), doubts, warnings, vocabulary };
  }
  return { ast, errors: [], doubts: [], warnings, vocabulary };
}
