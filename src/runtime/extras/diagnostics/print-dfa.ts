import { Edge, EdgeKind } from "../../tables/atn-format.js";
import type { ATN } from "../../tables/atn.js";
import { Choice, Node, type ParserDfa, Target } from "../../engine/parser-dfa.js";
import type { Parser } from "../../recognizers/parser.js";
import { Symbols } from "../../symbols.js";
import type { Vocabulary } from "../../vocabulary.js";

/**
 * By decision: the predictions without the stack that are cached, an edge a line, in ANTLR's notation. `s0-ID->:s1=>2`
 * ends in alternative 2, and `^` marks a conflict.
 */
export function describeDfas({ interpreter: { dfa, atn }, vocabulary }: Parser): string[] {
  const precedences = precedencesOf(atn);
  return Array.from(atn.decisionStates, (state) => {
    const starts = [Node.Local, Node.LocalOnly].flatMap((kind) =>
      precedences.map((precedence) => dfa.knownStart(kind, state, precedence)),
    );
    return describeFrom(new Set(starts.filter((start) => start > 0)), dfa, vocabulary);
  });
}

/** Those that the grammar calls its rules with. */
function precedencesOf({ data, edges, stateCount }: ATN): number[] {
  const precedences = new Set([0]);
  for (let at = edges[0]; at < edges[stateCount]; at += Edge.Size) {
    if (data[at + Edge.Kind] === EdgeKind.Call) precedences.add(data[at + Edge.Third]);
  }
  return [...precedences];
}

function describeFrom(starts: Set<number>, dfa: ParserDfa, vocabulary: Vocabulary): string {
  const numbers = new Map([...starts].map((start, i) => [start, i]));
  let text = "";
  // The map grows as it is walked, which makes it the queue.
  for (const [state, number] of numbers) {
    for (let type: number = Symbols.EOF; state > 0 && type <= dfa.atn.maxTokenType; type++) {
      const target = dfa.edges.get(state, type);
      if (target === 0 || target === Target.Error) continue;
      if (!numbers.has(target)) numbers.set(target, numbers.size);
      text += `s${number}-${vocabulary.getDisplayName(type)}->${nameOf(target, numbers.get(target)!, dfa)}\n`;
    }
  }
  return text;
}

function nameOf(target: number, number: number, { nodes }: ParserDfa): string {
  if (target > 0) return `s${number}`;
  if (target > Target.Error) return `:s${number}=>${-target}`;
  const [, flags, ...pairs] = nodes.values(Target.Error - target);
  const alts = [...new Set(pairs.filter((_, i) => i % 2 === 0))];
  const isGuarded = pairs.some((guard, i) => i % 2 === 1 && guard !== 0);
  return `:s${number}${flags & Choice.Conflict ? "^" : ""}=>${isGuarded ? `[${alts.join(", ")}]` : alts[0]}`;
}
