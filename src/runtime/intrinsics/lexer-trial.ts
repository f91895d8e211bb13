/**
 * Tries a lexer rule on the characters ahead, by following all its paths at once.
 *
 * The engine's simulator cannot serve here. It asks for this from a predicate, in the middle of its own match; it starts
 * only from modes; and it ranks paths and looks for the longest, where a trial ends with the first path that gets through.
 */
import { consumes, Edge, EdgeKind, StateKind } from "../tables/atn-format.js";
import type { CharStream } from "../streams/char-stream.js";
import { Records } from "../engine/records.js";
import type { Lexer } from "../recognizers/lexer.js";
import { Symbols } from "../symbols.js";

/** What the outermost trial under way has found out, by index and rule. It keeps nested predicates polynomial. */
let known: Map<number, boolean> | undefined;

/** Whether `rule` matches some text that starts at the input's cursor. The cursor ends where it was. */
export function lexerRuleMatches(lexer: Lexer, rule: number): boolean {
  const input = lexer.inputStream;
  const start = input.index;
  const key = start * lexer.atn.ruleStarts.length + rule;
  const outer = known;
  const results = (known ??= new Map<number, boolean>());
  const marker = input.mark();
  try {
    if (!results.has(key)) {
      // A predicate that comes back to itself without reading anything fails.
      results.set(key, false);
      results.set(key, run(lexer, input, rule));
    }
    return results.get(key)!;
  } finally {
    known = outer;
    input.seek(start);
    input.release(marker);
  }
}

function run(lexer: Lexer, input: CharStream, rule: number): boolean {
  const { atn } = lexer;
  const { data, edges } = atn;
  let stacks: Records | undefined;
  const seen = new Set<number>();
  /** Pairs of state and stack: the paths before the current character, and those past it. */
  let paths = [atn.ruleStarts[rule], 0];
  for (let next: number[] = []; paths.length > 0; [paths, next] = [next, paths]) {
    const symbol = input.LA(1);
    seen.clear();
    while (paths.length > 0) {
      const stack = paths.pop()!;
      const state = paths.pop()!;
      const path = stack * atn.stateCount + state;
      if (seen.has(path)) continue;
      seen.add(path);
      if (atn.kinds[state] === StateKind.RuleStop) {
        if (stack === 0) return true;
        paths.push(stacks!.data[stack], stacks!.data[stack + 1]);
        continue;
      }
      for (let edge = edges[state]; edge < edges[state + 1]; edge += Edge.Size) {
        const kind: EdgeKind = data[edge + Edge.Kind];
        const target = data[edge + Edge.Target];
        if (consumes(kind)) {
          if (atn.matches(edge, symbol, Symbols.MAX_CODE_POINT))
            (symbol === Symbols.EOF ? paths : next).push(target, stack);
        } else if (kind === EdgeKind.Call) {
          paths.push(data[edge + Edge.First], (stacks ??= new Records()).pair(target, stack));
        } else if (
          kind !== EdgeKind.Predicate ||
          lexer.sempred(null, data[edge + Edge.First], data[edge + Edge.Second])
        ) {
          paths.push(target, stack);
        }
      }
    }
    if (next.length > 0) input.consume();
  }
  return false;
}
