/**
 * Where two alternatives fit, ANTLR 3 takes the first without a look at the calling rules, and fails later if that was wrong.
 * In a grammar that backtracks, such a failure can make a caller try another way, which gives another tree. Prediction
 * does look at the callers, so each choice that only they have settled for a later alternative is worth a warning.
 */
import type { Automaton } from "../automaton/automaton.js";
import type { Span } from "../syntax/source.js";
import type { BitSet } from "../runtime/bit-set.js";
import type { DFA } from "../runtime/recognizers/error-listener.js";
import type { Parser } from "../runtime/recognizers/parser.js";

const placesByAutomaton = new WeakMap<Automaton, ReadonlyMap<number, Span>>();

export function watchLateChoices(parser: Parser, automaton: Automaton, report: (place: Span) => void): void {
  if (!placesByAutomaton.has(automaton)) placesByAutomaton.set(automaton, placesOf(automaton));
  const places = placesByAutomaton.get(automaton)!;
  if (places.size === 0) return;
  /** By decision: the alternative that it would take by itself. A predicate may make other choices meanwhile. */
  const firsts = new Map<number, number>();
  const firstOf = (alts: BitSet | undefined): number => alts?.nextSetBit(0) ?? 0;
  const settle = ({ decision }: DFA, alt: number): void => {
    if (alt > firsts.get(decision)! && places.has(decision)) report(places.get(decision)!);
  };
  parser.addErrorListener({
    syntaxError: () => {},
    reportAttemptingFullContext: (_parser, dfa, _start, _stop, alts) => void firsts.set(dfa.decision, firstOf(alts)),
    reportContextSensitivity: (_parser, dfa, _start, _stop, alt) => settle(dfa, alt),
    reportAmbiguity: (_parser, dfa, _start, _stop, _exact, alts) => settle(dfa, firstOf(alts)),
  });
}

/** By decision. */
function placesOf({ unit, sites }: Automaton): Map<number, Span> {
  const places = new Map<number, Span>();
  if (!unit.ignoresCallers) return places;
  for (const [{ span }, { entry, blockStart, loopBack }] of sites) {
    for (const state of blockStart ? [entry, blockStart, loopBack] : []) {
      if (state && state.decision >= 0) places.set(state.decision, span);
    }
  }
  return places;
}
