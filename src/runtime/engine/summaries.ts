import { Edge, EdgeKind, StateKind } from "../tables/atn-format.js";
import type { ATN } from "../tables/atn.js";
import type { IntervalSet } from "../interval-set.js";
import { Symbols } from "../symbols.js";
import { IntList } from "./arrays.js";

/**
 * A summary is all that lies between a state and the next token, whatever the stack. Its fields, from its offset:
 *
 *   flags, height, number of entries, number of stops, FIRST as bits (bit 0 is EOF), entries, stops
 *
 * The *entries* are the states of the same rule that read a token or call a rule, reached without reading one.
 */
export const enum Summary {
  Flags,
  /** Greater than that of any rule called by an entry, so callers sort before callees. */
  Height,
  EntryCount,
  StopCount,
  First,
}

/** What can happen between a state and the next token. */
export const enum Sees {
  /** The end of the state's own rule. */
  End = 1,
  /** Some token. */
  Token = 2,
  Predicate = 4,
  Precedence = 8,
  Action = 16,
  /** An operator loop, whose entry depends on the stack. */
  Loop = 32,
  /** From a follow state: the end of a rule that nothing calls. */
  Stop = 64,
}

/** In `offsets`: waiting for the summaries of the rules that it calls. */
const WAITING = -1;

/**
 * The stack-independent part of closure, computed once for each state and only when needed.
 *
 * Each rule also has a *follow state*, numbered after the real ones, which stands for all places that the rule can
 * return to. Its *stops* are the ends of uncalled rules that can be reached from there.
 */
export class Summaries {
  readonly pool: IntList = new IntList();
  /** The length of a FIRST set. */
  readonly words: number;
  /** The length of a set of rules. */
  readonly ruleWords: number;
  /** By summarized rule: itself and all rules that it can call before reading a token, as bits. */
  readonly leftRules: Int32Array;
  /** By the `twin` of an entry: 1 if that is an entry of its own rule's start, once that is summarized. */
  readonly opensRule: Uint8Array;
  /** By state: the offset of its summary, or 0. */
  private readonly offsets: Int32Array;
  /** By entry: its twin, or 0 if not yet known. */
  private readonly twins: Int32Array;
  private readonly visited: Int32Array;
  private visit: number = 0;
  private callerLists: number[][] | undefined = undefined;

  constructor(private readonly atn: ATN) {
    this.words = ((atn.maxTokenType + 1) >> 5) + 1;
    this.ruleWords = (atn.ruleStarts.length >> 5) + 1;
    this.leftRules = new Int32Array(atn.ruleStarts.length * this.ruleWords);
    this.opensRule = new Uint8Array(atn.stateCount);
    this.offsets = new Int32Array(atn.stateCount + atn.ruleStarts.length);
    this.twins = new Int32Array(atn.stateCount);
    this.visited = new Int32Array(atn.stateCount);
    this.pool.push(0);
  }

  followState(rule: number): number {
    return this.atn.stateCount + rule;
  }

  /** The edges that call a rule. */
  callers(rule: number): readonly number[] {
    return (this.callerLists ??= this.findCallers())[rule];
  }

  /** The offset of a state's summary in `pool`. Read `pool.data` afterwards: this may replace it. */
  summary(state: number): number {
    const summary = this.offsets[state];
    return summary > 0 ? summary : this.summarizeWithCallees(state);
  }

  flags(state: number): number {
    const summary = this.summary(state);
    return this.pool.data[summary + Summary.Flags];
  }

  canEndRule(state: number): boolean {
    return (this.flags(state) & Sees.End) !== 0;
  }

  /** Whether `type` is in FIRST of `state`. */
  canRead(state: number, type: number): boolean {
    const summary = this.summary(state);
    const bit = type + 1;
    return bit >>> 5 < this.words && (this.pool.data[summary + Summary.First + (bit >>> 5)] & (1 << bit)) !== 0;
  }

  /** Adds FIRST of `state` to a set of bits. */
  addFirstBits(state: number, bits: Int32Array, at: number = 0): void {
    const first = this.summary(state) + Summary.First;
    const { data } = this.pool;
    for (let word = 0; word < this.words; word++) bits[at + word] |= data[first + word];
  }

  addFirst(state: number, tokens: IntervalSet): IntervalSet {
    const first = this.summary(state) + Summary.First;
    return this.addBits(this.pool.data, first, tokens);
  }

  /** Adds the types in the set of bits at `at` to `tokens`. */
  addBits(bits: Int32Array, at: number, tokens: IntervalSet): IntervalSet {
    for (let word = 0; word < this.words; word++) {
      for (let rest = bits[at + word]; rest !== 0;) {
        // Adding the lowest bit carries through its run, and leaves one bit above it, or none at the top.
        const lowest = rest & -rest;
        const carried = (rest + lowest) | 0;
        tokens.addRange(32 * word + 30 - Math.clz32(lowest), 32 * word + 30 - Math.clz32(rest & ~carried));
        rest &= carried;
      }
    }
    return tokens;
  }

  /** The stops of a follow state. */
  stops(state: number): Int32Array {
    const summary = this.summary(state);
    const { data } = this.pool;
    const at = summary + Summary.First + this.words + data[summary + Summary.EntryCount];
    return data.subarray(at, at + data[summary + Summary.StopCount]);
  }

  private findCallers(): number[][] {
    const { data, edges, stateCount, ruleStarts } = this.atn;
    const callers = ruleStarts.map((): number[] => []);
    for (let edge = edges[0]; edge < edges[stateCount]; edge += Edge.Size) {
      if (data[edge + Edge.Kind] === EdgeKind.Call) callers[data[edge + Edge.Second]].push(edge);
    }
    return callers;
  }

  private summarizeWithCallees(root: number): number {
    const { offsets } = this;
    for (const pending = [root]; pending.length > 0;) {
      const state = pending[pending.length - 1];
      if (offsets[state] > 0) pending.pop();
      else offsets[state] = this.summarize(state, pending);
    }
    return offsets[root];
  }

  /** Returns the summary, or `WAITING` after adding to `pending` the rule starts that must be summarized first. */
  private summarize(root: number, pending: number[]): number {
    const { atn, pool, offsets, visited } = this;
    const { data, edges } = atn;
    const visit = ++this.visit;
    const isFollow = root >= atn.stateCount;
    const work = [isFollow ? atn.ruleStops[root - atn.stateCount] : root];
    const entries: number[] = [];
    const stops: number[] = [];
    const waiting = pending.length;
    let flags = 0;
    let height = 0;
    offsets[root] = WAITING;

    while (work.length > 0) {
      const state = work.pop()!;
      if (visited[state] === visit) continue;
      visited[state] = visit;
      if (atn.kinds[state] === StateKind.RuleStop) {
        if (!isFollow) flags |= Sees.End;
        else if (this.callers(atn.rules[state]).length === 0) stops.push(state);
        else for (const call of this.callers(atn.rules[state])) work.push(data[call + Edge.Target]);
        continue;
      }
      // With no stack to look at, an operator loop is always entered.
      if (!isFollow && atn.isOperatorLoop(state)) flags |= Sees.Loop;
      for (let edge = edges[state]; edge < edges[state + 1]; edge += Edge.Size) {
        const kind: EdgeKind = data[edge + Edge.Kind];
        if (kind === EdgeKind.Call) {
          const start = data[edge + Edge.First];
          const callee = offsets[start];
          if (callee === 0) pending.push(start);
          // A callee that is waiting is left-recursive, which no checked grammar is.
          if (callee <= 0) continue;
          const sees = pool.data[callee + Summary.Flags];
          flags |= sees & ~Sees.End;
          height = Math.max(height, pool.data[callee + Summary.Height] + 1);
          if (sees & Sees.Token) entries.push(state);
          if (!(sees & Sees.End)) continue;
        } else if (kind === EdgeKind.Predicate) flags |= Sees.Predicate;
        else if (kind === EdgeKind.Precedence) flags |= Sees.Precedence;
        else if (kind === EdgeKind.Action) flags |= Sees.Action;
        else if (kind !== EdgeKind.Epsilon) {
          flags |= Sees.Token;
          entries.push(state);
          continue;
        }
        work.push(data[edge + Edge.Target]);
      }
    }
    if (pending.length > waiting) return WAITING;

    const summary = pool.extend(Summary.First + this.words);
    pool.data[summary + Summary.Flags] = stops.length > 0 ? flags | Sees.Stop : flags;
    pool.data[summary + Summary.Height] = height;
    pool.data[summary + Summary.EntryCount] = entries.length;
    pool.data[summary + Summary.StopCount] = stops.length;
    for (const entry of entries) {
      this.addEdgeBits(edges[entry], pool.data, summary + Summary.First);
      pool.push(entry);
    }
    for (const stop of stops) pool.push(stop);
    if (!isFollow && atn.kinds[root] === StateKind.RuleStart) this.noteOpening(atn.rules[root], entries);
    return summary;
  }

  private noteOpening(rule: number, entries: readonly number[]): void {
    const at = rule * this.ruleWords;
    this.leftRules[at + (rule >> 5)] |= 1 << rule;
    for (const entry of entries) {
      this.opensRule[this.twin(entry)] = 1;
      this.addLeftRules(entry, this.leftRules, at);
    }
  }

  /** One entry that stands for all that call the same rule and return to the same state, and so push the same frame. */
  twin(entry: number): number {
    return (this.twins[entry] ||= this.findTwin(entry));
  }

  private findTwin(entry: number): number {
    const { data, edges } = this.atn;
    const edge = edges[entry];
    if (data[edge + Edge.Kind] !== EdgeKind.Call) return entry;
    const same = this.callers(data[edge + Edge.Second]).find(
      (call) => data[call + Edge.Target] === data[edge + Edge.Target],
    );
    return data[same! + Edge.Source];
  }

  /** Adds the rules that an entry calls before reading a token to a set of bits. */
  addLeftRules(entry: number, bits: Int32Array, at: number): void {
    const { leftRules, ruleWords } = this;
    const { data, edges } = this.atn;
    if (data[edges[entry] + Edge.Kind] !== EdgeKind.Call) return;
    const from = data[edges[entry] + Edge.Second] * ruleWords;
    for (let word = 0; word < ruleWords; word++) bits[at + word] |= leftRules[from + word];
  }

  private addEdgeBits(edge: number, bits: Int32Array, at: number): void {
    const { atn } = this;
    const kind: EdgeKind = atn.data[edge + Edge.Kind];
    if (kind === EdgeKind.Call) return this.addFirstBits(atn.data[edge + Edge.First], bits, at);
    if (atn.matches(edge, Symbols.EOF, 0)) bits[at] |= 1;
    const negated = kind === EdgeKind.NotSet || kind === EdgeKind.Wildcard;
    const ranges = negated ? [1, atn.maxTokenType] : atn.ranges(edge);
    for (let i = 0; i < ranges.length; i += 2) {
      for (let type = ranges[i]; type <= Math.min(ranges[i + 1], atn.maxTokenType); type++) {
        if (!negated || atn.matches(edge, type, type)) bits[at + ((type + 1) >> 5)] |= 1 << (type + 1);
      }
    }
  }
}
