/**
 * Finds the lexer rules that can never win. A rule wins on some input exactly if it matches a text that no earlier rule
 * of its mode matches, so this runs the engine's lexer on all texts, breadth first, and follows only the characters that
 * a rule still without such a text can take. Most rules have one within a few steps.
 *
 * Every doubt goes in the rule's favour, so each text has two runs. In the `hopeful` one, which finds the rules that may
 * match, predicates hold and no loop ends early. In the `sure` one, which finds those that defeat others, predicates fail
 * and a thread past a non-greedy loop does not count. A rule that needs `EOF`, recurses too deep or outlasts the budget
 * counts as winning.
 */
import { Alphabet } from "../runtime/engine/alphabet.js";
import { LexerClosure, Thread } from "../runtime/engine/lexer-closure.js";
import { Records } from "../runtime/engine/records.js";
import { watch } from "../runtime/engine/watchdog.js";
import { Symbols } from "../runtime/symbols.js";
import { Edge, EdgeKind, StateKind } from "../runtime/tables/atn-format.js";
import { ATN } from "../runtime/tables/atn.js";
import { DEFAULT_MODE, type Rule, type Unit } from "../grammar/model.js";
import type { Diagnostics } from "../syntax/diagnostics.js";

const MAX_DEPTH = 24;
/** Checks of the watchdog, for one search. The largest SQL lexers need under a thousand. */
const BUDGET = 10_000;
const OVER_BUDGET = Symbol();

/** For a lexer that has no errors. */
export function lintShadowedTokens(unit: Unit, atn: Int32Array, diagnostics: Diagnostics): void {
  // A rule that is the target of `-> type(…)` may be there only to give that type a name.
  const retyped = new Set(
    unit.rules
      .flatMap(({ body }) => body.alternatives.flatMap(({ commands }) => commands))
      .flatMap(({ name, argument }) => (name.text === "type" && argument ? argument.text : [])),
  );
  for (const [index, rivals] of findShadowedTokens(atn)) {
    const rule = unit.rules[index];
    if (retyped.has(rule.name.text) || isCatchAll(rule) || diagnostics.hasAt("TOKEN_UNREACHABLE", rule.name.span))
      continue;
    const winners = [...rivals].sort((a, b) => a - b).map((rival) => unit.rules[rival]);
    const names = winners.slice(0, 3).map(nameOf).join(" or ") + (winners.length > 3 ? " or another" : "");
    diagnostics.report("SHADOWED_TOKEN", rule.name.span, nameOf(rule), names).hint(fix(rule, winners[0]));
  }
}

function fix(rule: Rule, winner: Rule): string {
  if (winner.implicit) return `literals in parser rules come before all lexer rules; use ${nameOf(rule)} there instead`;
  const where = rule.mode === DEFAULT_MODE ? "" : ` in mode ${rule.mode}`;
  return `of two matches of equal length the earlier rule${where} wins; move ${nameOf(rule)} above ${nameOf(winner)}, or make it a fragment`;
}

/** `OTHER : . ;` is a safety net, and it does no harm if nothing falls into it. */
function isCatchAll({ body }: Rule): boolean {
  return body.alternatives.every(({ elements }) => elements.length === 1 && elements[0].kind === "wildcard");
}

function nameOf({ implicit, name, body }: Rule): string {
  const [first] = body.alternatives[0].elements;
  return implicit && first.kind === "literal" ? first.text : name.text;
}

/** By rule index, for each rule that never wins: the earlier rules that take its texts. */
function findShadowedTokens(serialized: Int32Array): Map<number, Set<number>> {
  const greedy = new ATN(serialized);
  greedy.nonGreedy.fill(0);
  // Nearly all rules win even if the hopeful run is taken as sure, so only the others need both runs.
  const wins = new Set<number>();
  const suspects = losersOf(new Search(wins, greedy));
  return suspects.size > 0 ? losersOf(new Search(wins, greedy, new ATN(serialized))) : suspects;
}

function losersOf(search: Search): Map<number, Set<number>> {
  let checks = 0;
  const stop = watch(() => {
    if (++checks > BUDGET) throw OVER_BUDGET;
  });
  try {
    search.run();
  } catch (error) {
    if (error !== OVER_BUDGET) throw error;
    search.giveUp();
  } finally {
    stop();
  }
  return new Map([...search.rivals].filter(([rule]) => !search.wins.has(rule)));
}

class Search {
  readonly rivals = new Map<number, Set<number>>();
  private readonly hopeful: Run;
  private readonly sure: Run;
  /** One character of each class, and those that each label of an edge takes. */
  private readonly characters: readonly number[];
  private readonly taken = new Map<string, number[]>();
  /** By place in the current mode. */
  private rules: readonly number[] = [];
  /** The states of the two runs, for the texts that have not been followed up. */
  private readonly queue = new Set<readonly [number, number]>();

  constructor(
    readonly wins: Set<number>,
    private readonly atn: ATN,
    exact?: ATN,
  ) {
    this.hopeful = new Run(atn, true, (place) => this.wins.add(this.rules[place]));
    this.sure = exact ? new Run(exact, false, () => {}) : this.hopeful;
    const alphabet = Alphabet.of(atn);
    this.characters = [
      ...new Map(Array.from(alphabet.bounds.subarray(0, -1), (first) => [alphabet.classOf(first), first])).values(),
    ];
  }

  run(): void {
    const { atn, hopeful, sure, queue } = this;
    const step = (from: readonly number[], symbol: number): readonly [number, number] => {
      const state = hopeful.step(from[0], symbol);
      return [state, sure === hopeful ? state : sure.step(from[1], symbol)];
    };
    atn.modeStarts.forEach((start, mode) => {
      this.rules = Array.from({ length: atn.edgeCount(start) }, (_, place) => atn.rules[atn.target(start, place)]);
      const seen = new Set<string>();
      for (const states of queue.add(step([0, 0], mode))) {
        this.judge(...states);
        for (const character of this.worthTrying(states[0])) {
          const next = step(states, character);
          if (seen.size < seen.add(next.join()).size) queue.add(next);
        }
        queue.delete(states);
      }
    });
  }

  giveUp(): void {
    for (const [state] of this.queue) this.hopeful.forEach(state, (_, place) => this.wins.add(this.rules[place]));
  }

  /** Records who wins if the text ends here. So does a rule that goes on where no earlier one does, however it ends. */
  private judge(hopeful: number, sure: number): void {
    const { atn, rules, wins, rivals } = this;
    const isFinished = (state: number): boolean => atn.kinds[state] === StateKind.RuleStop;
    let winner = Infinity;
    let leader = Infinity;
    this.sure.forEach(sure, (state, place, yields) => {
      if (!isFinished(state)) leader = Math.min(leader, rules[place]);
      else if (!yields) winner = Math.min(winner, rules[place]);
    });
    this.hopeful.forEach(hopeful, (state, place) => {
      const rule = rules[place];
      if (isFinished(state) ? rule <= winner : rule <= leader || atn.matches(atn.edges[state], Symbols.EOF, 0))
        wins.add(rule);
      else if (isFinished(state)) rivals.set(rule, (rivals.get(rule) ?? new Set<number>()).add(winner));
    });
  }

  /** The characters that an undecided rule can take next. Those that the same edges take lead one way, so one will do. */
  private worthTrying(hopeful: number): Iterable<number> {
    const labels = new Set<readonly number[]>();
    const wanted = new Set<number>();
    this.hopeful.forEach(hopeful, (state, place) => {
      if (this.atn.kinds[state] === StateKind.RuleStop) return;
      const label = this.takenAt(state);
      labels.add(label);
      if (!this.wins.has(this.rules[place])) label.forEach((character) => wanted.add(character));
    });
    if (wanted.size < 2) return wanted;
    const takers = new Map<number, string>();
    [...labels].forEach((label, i) => label.forEach((one) => takers.set(one, `${takers.get(one) ?? ""} ${i}`)));
    return new Map(Array.from(wanted, (character) => [takers.get(character), character])).values();
  }

  private takenAt(state: number): readonly number[] {
    const { atn, characters, taken } = this;
    const edge = atn.edges[state];
    const label = `${atn.data[edge + Edge.Kind]} ${atn.data[edge + Edge.First]} ${atn.data[edge + Edge.Second]}`;
    const takes = (character: number): boolean => atn.matches(edge, character, Symbols.MAX_CODE_POINT);
    return taken.get(label) ?? taken.set(label, characters.filter(takes)).get(label)!;
  }
}

/** A lexer whose predicates all have one outcome. A state is a record of threads. */
class Run {
  private readonly states = new Records();
  private readonly closure: LexerClosure;
  private readonly outcomes = new Map<number, boolean>();

  /** @param onTooDeep Is told the place in its mode of a rule whose thread is dropped. */
  constructor(
    atn: ATN,
    outcome: boolean,
    private readonly onTooDeep: (place: number) => void,
  ) {
    this.closure = new LexerClosure(atn);
    for (let state = 0; state < atn.stateCount; state++) {
      if (atn.edgeKind(state) === EdgeKind.Predicate) this.outcomes.set(atn.edges[state], outcome);
    }
  }

  /** From state 0, `symbol` is the mode to start. */
  step(state: number, symbol: number): number {
    const { closure, states, outcomes } = this;
    if (state === 0) closure.start(symbol, outcomes);
    else closure.step(states.values(state), symbol, 0, outcomes);
    const { data, length } = closure.threads;
    states.begin(length);
    for (let at = 0; at < length; at += Thread.Size) {
      let depth = 0;
      for (let stack = data[at + Thread.Stack]; stack !== 0; stack = closure.links.data[stack + 1]) depth++;
      // An action in a loop would make states without end.
      data[at + Thread.Commands] = 0;
      if (depth > MAX_DEPTH) this.onTooDeep(data[at + Thread.Rule]);
      else for (let field = 0; field < Thread.Size; field++) states.put(data[at + field]);
    }
    return states.end();
  }

  forEach(record: number, visit: (state: number, place: number, yields: number) => void): void {
    const { data } = this.states;
    for (let at = record, end = this.states.endOf(record); at < end; at += Thread.Size) {
      visit(data[at + Thread.State], data[at + Thread.Rule], data[at + Thread.Yields]);
    }
  }
}
