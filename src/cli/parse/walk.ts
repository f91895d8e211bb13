// `parse --walk`: finds the tree grammars that the options name.
import { resolve } from "node:path";
import type { Grammar } from "../../library/grammar.js";
import type { WalkerInfo } from "../../library/ast/walker.js";
import { UsageError } from "../reporter.js";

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
