/** Parses inputs with the runtime's profiler on, and adds up what it saw. */
import type { Automaton } from "../../automaton/automaton.js";
import type { AmbiguityInfo, DecisionEventInfo, DecisionInfo } from "../../runtime/extras/diagnostics/parse-info.js";
import { spanOf } from "../../runtime/streams/token.js";
import { DecisionMap, shorten } from "./decisions.js";
import type { Ambiguity, InputPlace, Lookahead, Profile, ProfiledDecision, ProfiledInput } from "./model.js";
import { type Occurrence, type Run, treesOf } from "./readings.js";

/** One text, or any number of them, each with a name if it has one. They are read one at a time. */
export type ProfileInputs = string | Iterable<string | { readonly name: string; readonly text: string }>;

interface Candidate extends Occurrence {
  readonly place: InputPlace;
  readonly tokens: number;
}

/** An ambiguity whose examples have no trees yet. Only their inputs are kept. */
interface Finding {
  readonly decision: number;
  readonly alternatives: readonly number[];
  count: number;
  /** The best first. */
  candidates: readonly Candidate[];
}

export interface ProfileSettings {
  /** How many examples of each ambiguity to give. Each takes one more parse of its input for each tree. Default: 1. */
  readonly maxExamples?: number;
  /** Called after each input, before the next is read. */
  readonly onInput?: (input: ProfiledInput, text: string) => void;
}

export function profile(texts: ProfileInputs, automaton: Automaton, settings: ProfileSettings, run: Run): Profile {
  const { maxExamples = 1, onInput } = settings;
  if (!(maxExamples >= 0)) throw new RangeError(`maxExamples is a number from 0 up, not ${maxExamples}.`);
  const tally = new Tally(new DecisionMap(automaton), maxExamples, run);
  for (const input of typeof texts === "string" ? [texts] : texts) {
    const { text, name } = typeof input === "string" ? { text: input, name: undefined } : input;
    const profiled = tally.add(text, name);
    onInput?.(profiled, text);
  }
  return tally.finish();
}

class Tally {
  readonly #inputs: ProfiledInput[] = [];
  readonly #decisions = new Map<number, ProfiledDecision>();
  readonly #findings = new Map<string, Finding>();

  constructor(
    private readonly map: DecisionMap,
    private readonly maxExamples: number,
    private readonly run: Run,
  ) {}

  add(text: string, name: string | undefined): ProfiledInput {
    let infos: readonly DecisionInfo[] = [];
    const began = performance.now();
    let lexed = began;
    const { errors } = this.run(text, (parser) => {
      parser.setProfile(true);
      infos = parser.getParseInfo()!.getDecisionInfo();
      lexed = performance.now();
    });
    const times = { lexTime: lexed - began, parseTime: performance.now() - lexed };
    for (const info of infos) {
      if (info.invocations > 0) this.#addDecision(info, text);
      info.ambiguities.forEach((event, ordinal) => this.#addAmbiguity(event, ordinal, text));
    }
    const input = { ...(name !== undefined && { name }), ...times, errors };
    this.#inputs.push(input);
    return input;
  }

  finish(): Profile {
    const decisions = [...this.#decisions.values()].sort((a, b) => b.time - a.time || a.decision - b.decision);
    const findings = [...this.#findings.values()].sort((a, b) => b.count - a.count || a.decision - b.decision);
    return { version: 1, inputs: this.#inputs, decisions, ambiguities: findings.map((found) => this.#explain(found)) };
  }

  #addDecision(info: DecisionInfo, text: string): void {
    const before = this.#decisions.get(info.decision);
    const look = (kind: "sll" | "ll", earlier: Lookahead = { total: 0, max: 0 }): Lookahead => {
      const [total, max] = [earlier.total + info[`${kind}TotalLook`], info[`${kind}MaxLook`]];
      if (max <= earlier.max) return { ...earlier, total };
      return { total, max, ...(max > 1 && { deepest: this.#placeOf(info[`${kind}MaxLookEvent`]!, text) }) };
    };
    this.#decisions.set(info.decision, {
      ...(before ?? this.map.describe(info.decision)),
      calls: (before?.calls ?? 0) + info.invocations,
      time: (before?.time ?? 0) + info.timeInPrediction / 1e6,
      lookahead: look("sll", before?.lookahead),
      fallbacks: (before?.fallbacks ?? 0) + info.llFallback,
      fullLookahead: look("ll", before?.fullLookahead),
      contextSensitivities: (before?.contextSensitivities ?? 0) + info.contextSensitivities.length,
      ambiguities: (before?.ambiguities ?? 0) + info.ambiguities.length,
      predicates: (before?.predicates ?? 0) + info.predicateEvals.length,
      errors: (before?.errors ?? 0) + info.errors.length,
      cacheMisses: (before?.cacheMisses ?? 0) + info.sllATNTransitions + info.llATNTransitions,
    });
  }

  #addAmbiguity(event: AmbiguityInfo, ordinal: number, text: string): void {
    const { decision } = event;
    const alternatives = [...event.ambigAlts];
    const key = `${decision} ${alternatives.join()}`;
    const finding = this.#findings.get(key) ?? { decision, alternatives, count: 0, candidates: [] };
    this.#findings.set(key, finding);
    finding.count++;

    const candidate = { text, decision, ordinal, tokens: event.stopIndex - event.startIndex };
    const worst = finding.candidates[this.maxExamples - 1];
    if (this.maxExamples === 0 || (worst && compare(candidate, worst) >= 0)) return;
    finding.candidates = [...finding.candidates, { ...candidate, place: this.#placeOf(event, text) }]
      .sort(compare)
      .filter(({ place }, i, all) => all.findIndex((other) => other.place.text === place.text) === i)
      .slice(0, this.maxExamples);
  }

  #explain({ decision, alternatives, count, candidates }: Finding): Ambiguity {
    const examples = candidates.map((candidate) => {
      const trees = treesOf(candidate, alternatives, this.run);
      const readings = alternatives.map((alt, i) => ({ ...this.map.alternative(decision, alt), tree: trees[i] }));
      return { ...candidate.place, readings };
    });
    return { ...this.map.describe(decision), alternatives, count, examples };
  }

  /** In the input that is being added. */
  #placeOf({ input: tokens, startIndex, stopIndex }: DecisionEventInfo, text: string): InputPlace {
    const first = tokens.get(startIndex);
    const [{ start }, { end }] = [spanOf(first), spanOf(tokens.get(stopIndex))];
    // A slice would keep the whole input in memory; its characters, joined anew, do not.
    const excerpt = [...shorten(text.slice(start, end))].join("");
    return { input: this.#inputs.length, line: first.line, column: first.column, span: { start, end }, text: excerpt };
  }
}

/** A short example is easier to read, and one in a short input is quicker to parse again. */
function compare(a: Omit<Candidate, "place">, b: Omit<Candidate, "place">): number {
  return a.tokens - b.tokens || a.text.length - b.text.length;
}
