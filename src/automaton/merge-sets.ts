/** Joins neighbouring one-character alternatives of a lexer's decision into one edge. */
import type { Diagnostics } from "../syntax/diagnostics.js";
import { quoteCodePoint } from "../syntax/escapes.js";
import type { Rule } from "../grammar/model.js";
import { EdgeKind, StateKind } from "../runtime/tables/atn-format.js";
import { IntervalSet } from "../runtime/interval-set.js";
import { Symbols } from "../runtime/symbols.js";
import { connect, discard, Edge, type State } from "./automaton.js";

export function mergeSets(decision: State, rule: Rule, diagnostics: Diagnostics): void {
  const { edges } = decision;
  const kept = [];
  for (let first = 0, end; first < edges.length; first = end) {
    kept.push(edges[first]);
    end = first + 1;
    if (!isOneCharacter(edges[first].target)) continue;
    while (end < edges.length && isOneCharacter(edges[end].target)) end++;
    const run = edges.slice(first, end).map(({ target }) => target);
    if (run.length > 1) merge(run, rule, diagnostics);
  }
  decision.edges = kept;
}

function isOneCharacter({ edges }: State): boolean {
  if (edges.length !== 1 || edges[0].target.kind !== StateKind.BlockEnd) return false;
  const { kind } = edges[0];
  return kind === EdgeKind.Atom || kind === EdgeKind.Range || kind === EdgeKind.Set;
}

function merge(run: readonly State[], rule: Rule, diagnostics: Diagnostics): void {
  const union = new IntervalSet();
  for (const { edges } of run) {
    const { kind, first, second, set } = edges[0];
    const characters = set ?? IntervalSet.of(first, kind === EdgeKind.Range ? second : first);
    for (const { start, stop } of characters) {
      const repeated = firstInRange(union, start, stop);
      if (repeated === undefined || repeated === Symbols.EOF) continue;
      diagnostics
        .report("CHARACTERS_COLLISION_IN_SET", rule.name.span, quoteCodePoint(repeated), describe(union))
        .hint(`two alternatives in ${rule.name.text} match this character; remove it from one`);
    }
    union.addSet(characters);
  }
  const [survivor, ...others] = run;
  const [{ target }] = survivor.edges.splice(0);
  connect(survivor, Edge.simplest(union), target);
  others.forEach(discard);
}

/** The least member of `set` from `start` to `stop`. */
export function firstInRange(set: IntervalSet, start: number, stop: number): number | undefined {
  if (set.contains(start)) return start;
  if (start === stop || start > set.maxElement) return undefined;
  for (const range of set) if (range.start > start) return range.start <= stop ? range.start : undefined;
  return undefined;
}

function describe(set: IntervalSet): string {
  const quote = (symbol: number): string => (symbol === Symbols.EOF ? "EOF" : quoteCodePoint(symbol));
  return [...set].map(({ start, stop }) => quote(start) + (start === stop ? "" : `..${quote(stop)}`)).join(" | ");
}
