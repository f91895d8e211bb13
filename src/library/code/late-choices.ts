/**
 * Where two alternatives fit, ANTLR 3 takes the first without a look at the calling rules, and fails later if that was wrong.
 * In a grammar that backtracks, such a failure can make a caller try another way, which gives another tree. Prediction
 * does look at the callers, so each choice that only they have settled for a later alternative is worth a warning.
 */
import type { Automaton } from "../../automaton/automaton.js";
import type { Span } from "../../syntax/source.js";
import type { BitSet } from "../../runtime/bit-set.js";
import type { DFA } from "../../runtime/recognizers/error-listener.js";
import { parserRuleMatches } from "../../runtime/intrinsics/parser-trial.js";
import type { Parser } from "../../runtime/recognizers/parser.js";

interface Place {
  readonly span: Span;
  /** By alternative, from 0: the rule that it begins with, or -1. */
  readonly callees: readonly number[];
}

const placesByAutomaton = new WeakMap<Automaton, ReadonlyMap<number, Place>>();

export function watchLateChoices(parser: Parser, automaton: Automaton, report: (place: Span) => void): void {
  if (!placesByAutomaton.has(automaton)) placesByAutomaton.set(automaton, placesOf(automaton));
  const places = placesByAutomaton.get(automaton)!;
  if (places.size === 0) return;
  /** By decision: the alternative that it would take by itself. A predicate may make other choices meanwhile. */
  const firsts = new Map<number, number>();
  const firstOf = (alts: BitSet | undefined): number => alts?.nextSetBit(0) ?? 0;
  const settle = ({ decision }: DFA, start: number, alt: number): void => {
    const [first, place] = [firsts.get(decision)!, places.get(decision)];
    if (place && alt > first && canBegin(parser, place.callees[first - 1] ?? -1, start)) report(place.span);
  };
  parser.addErrorListener({
    syntaxError: () => {},
    reportAttemptingFullContext: (_parser, dfa, _start, _stop, alts) => void firsts.set(dfa.decision, firstOf(alts)),
    reportContextSensitivity: (_parser, dfa, start, _stop, alt) => settle(dfa, start, alt),
    reportAmbiguity: (_parser, dfa, start, _stop, _exact, alts) => settle(dfa, start, firstOf(alts)),
  });
}

/** Prediction may ask the callers before an alternative has failed by itself. ANTLR 3 does not take that one either. */
function canBegin(parser: Parser, rule: number, start: number): boolean {
  if (rule < 0) return true;
  const input = parser.tokenStream;
  const { index } = input;
  input.seek(start);
  const matches = parserRuleMatches(parser, rule);
  input.seek(index);
  return matches;
}

/** By decision. */
function placesOf({ unit, sites }: Automaton): Map<number, Place> {
  const places = new Map<number, Place>();
  if (!unit.ignoresCallers) return places;
  for (const [element, { entry, blockStart, loopBack }] of sites) {
    const callees = ("alternatives" in element ? element.alternatives : []).map(({ elements: [first] }) =>
      first?.kind === "rule" ? unit.rules.indexOf(unit.ruleByName.get(first.name)!) : -1,
    );
    for (const state of blockStart ? [entry, blockStart, loopBack] : []) {
      if (state && state.decision >= 0)
        places.set(state.decision, { span: element.span, callees: state === blockStart ? callees : [] });
    }
  }
  return places;
}
