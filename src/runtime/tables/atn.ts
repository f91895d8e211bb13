import { Edge, EdgeKind, Format, StateKind } from "./atn-format.js";
import { Summaries } from "../engine/summaries.js";
import { IntervalSet } from "../interval-set.js";
import { Symbols } from "../symbols.js";
import type { ParserRuleContext } from "../tree/nodes.js";

/** Where a decision is made. */
export interface DecisionState {
  readonly decision: number;
  readonly stateNumber: number;
  readonly ruleIndex: number;
}

/**
 * A grammar's automaton. It is immutable, and is read in place from its serialized form: decoding only builds an index.
 * States are numbers, and edges are offsets into `data` (see `atn-format.ts`).
 */
export class ATN {
  static readonly INVALID_ALT_NUMBER: number = 0;
  static readonly LEXER: number = Format.Lexer;
  static readonly PARSER: number = Format.Parser;

  readonly grammarType: number;
  readonly maxTokenType: number;
  /** By lexer rule: the type of its tokens. With bypass alternatives, by parser rule: the type that stands for it. */
  readonly ruleToTokenType: number[] = [];

  /** @internal */ readonly data: Int32Array;
  /** @internal */ readonly stateCount: number;
  /** @internal By state: a `StateKind`. */ readonly kinds: Uint8Array;
  /** @internal By state. */ readonly rules: Int32Array;
  /** @internal By state: a block start's end, or a loop end's loop back. */ readonly partners: Int32Array;
  /** @internal By state. */ readonly nonGreedy: Uint8Array;
  /** @internal By state: its decision's number, or -1. */ readonly decisions: Int32Array;
  /** @internal The edges of state `s` lie from `edges[s]` up to `edges[s + 1]`. */ readonly edges: Int32Array;
  /** @internal By rule. */ readonly ruleStarts: number[] = [];
  /** @internal By rule. */ readonly ruleStops: Int32Array;
  /** @internal By rule: for a left-recursive one the entry of its operator loop, else -1. */
  readonly operatorLoops: Int32Array;
  /** @internal By mode. */ readonly modeStarts: Int32Array;
  /** @internal By decision. */ readonly decisionStates: Int32Array;
  /** @internal Three values each: a `Command` and its arguments. */ readonly commands: Int32Array;
  /** By set: its offset in `data`. */
  private readonly sets: number[] = [];
  private analysis: Summaries | undefined = undefined;
  private described: DecisionState[] | undefined = undefined;

  constructor(serialized: Int32Array | readonly number[]) {
    const data = (this.data = serialized instanceof Int32Array ? serialized : Int32Array.from(serialized));
    if (data[0] !== Format.Version) throw new Error(`Cannot read an ATN of version ${data[0]}; only version 4.`);
    this.grammarType = data[1];
    this.maxTokenType = data[2];
    const count = (this.stateCount = data[3]);
    let at = 4;
    const list = (width: number): Int32Array => {
      const end = at + 1 + data[at] * width;
      if (!(end <= data.length)) throw new Error("The serialized ATN is cut short.");
      return data.subarray(at + 1, (at = end));
    };

    const kinds = (this.kinds = new Uint8Array(count));
    const rules = (this.rules = new Int32Array(count));
    this.partners = new Int32Array(count);
    const stops: number[] = [];
    const loops: number[] = [];
    for (let state = 0; state < count; state++) {
      const kind: StateKind = (kinds[state] = data[at++]);
      if (kind === StateKind.Invalid) continue;
      rules[state] = data[at++];
      if (kind === StateKind.Basic) continue;
      if (kind === StateKind.RuleStop) stops.push(state);
      else if (kind === StateKind.StarLoopEntry) loops.push(state);
      else if (kind === StateKind.LoopEnd || (kind >= StateKind.BlockStart && kind <= StateKind.StarBlockStart)) {
        this.partners[state] = data[at++];
      }
    }
    this.nonGreedy = new Uint8Array(count);
    for (const state of list(1)) this.nonGreedy[state] = 1;
    const leftRecursive = new Set(Array.from(list(1), (state) => rules[state]));

    const isLexer = this.grammarType === Format.Lexer;
    for (let left = data[at++]; left > 0; left--) {
      this.ruleStarts.push(data[at++]);
      if (isLexer) this.ruleToTokenType.push(data[at++]);
    }
    this.ruleStops = new Int32Array(this.ruleStarts.length);
    for (const state of stops) this.ruleStops[rules[state]] = state;
    this.modeStarts = list(1);
    for (let left = data[at++]; left > 0; left--) {
      this.sets.push(at);
      at += 2 + 2 * data[at];
    }

    const edges = (this.edges = new Int32Array(count + 1));
    let edge = at + 1;
    list(Edge.Size);
    for (let state = 0; state <= count; state++) {
      edges[state] = edge;
      while (edge < at && data[edge + Edge.Source] === state) edge += Edge.Size;
    }
    if (edge !== at) throw new Error("The serialized ATN's edges are out of order.");

    this.decisionStates = list(1);
    this.decisions = new Int32Array(count).fill(-1);
    this.decisionStates.forEach((state, decision) => (this.decisions[state] = decision));
    this.commands = isLexer ? list(3) : new Int32Array(0);

    this.operatorLoops = new Int32Array(this.ruleStarts.length).fill(-1);
    for (const state of loops) {
      const exit = this.target(state, 1);
      const endsRule = kinds[exit] === StateKind.LoopEnd && kinds[this.target(exit)] === StateKind.RuleStop;
      if (endsRule && leftRecursive.has(rules[state])) this.operatorLoops[rules[state]] = state;
    }
  }

  /** @internal */
  get summaries(): Summaries {
    return (this.analysis ??= new Summaries(this));
  }

  get decisionToState(): readonly DecisionState[] {
    return (this.described ??= Array.from(this.decisionStates, (stateNumber, decision) => ({
      decision,
      stateNumber,
      ruleIndex: this.rules[stateNumber],
    })));
  }

  getDecisionState(decision: number): DecisionState | null {
    return this.decisionToState[decision] ?? null;
  }

  getNumberOfDecisions(): number {
    return this.decisionStates.length;
  }

  /**
   * The tokens that can come next at `state`. Without a context, only those of the state's own rule, and `EPSILON` if
   * the rule can end there.
   */
  nextTokens(state: number, context?: ParserRuleContext): IntervalSet {
    if (context) return this.getExpectedTokens(state, context);
    const tokens = this.summaries.addFirst(state, new IntervalSet());
    if (this.summaries.canEndRule(state)) tokens.addOne(Symbols.EPSILON);
    return tokens;
  }

  /** The tokens that can come next at `state`, within the rules of `context`. Predicates count as true. */
  getExpectedTokens(state: number, context: ParserRuleContext | null): IntervalSet {
    if (!(state >= 0 && state < this.stateCount)) throw new RangeError("Invalid state number.");
    const { summaries } = this;
    const bits = new Int32Array(summaries.words);
    for (; ; context = context.parent) {
      summaries.addFirstBits(state, bits);
      if (!summaries.canEndRule(state)) break;
      context = this.invocation(context);
      if (context === null) {
        bits[0] |= 1;
        break;
      }
      state = this.target(context.invokingState);
    }
    return summaries.addBits(bits, 0, new IntervalSet());
  }

  /**
   * @internal The node that tells where the rule of `context` was called, or null if the parse began there. That is
   * `context` itself, unless it has since become the left operand of a node of the same call.
   */
  invocation(context: ParserRuleContext | null): ParserRuleContext | null {
    while (context !== null && context.parent !== null && context.invokingState >= 0) {
      if (this.edgeKind(context.invokingState) === EdgeKind.Call) return context;
      context = context.parent;
    }
    return null;
  }

  /** @internal */
  edgeCount(state: number): number {
    return (this.edges[state + 1] - this.edges[state]) / Edge.Size;
  }

  /** @internal The kind of a state's first edge. A state with several has only epsilon edges. */
  edgeKind(state: number): EdgeKind {
    const edge = this.edges[state];
    return edge < this.edges[state + 1] ? this.data[edge + Edge.Kind] : EdgeKind.None;
  }

  /** @internal */
  target(state: number, index: number = 0): number {
    return this.data[this.edges[state] + index * Edge.Size + Edge.Target];
  }

  /** @internal Whether `state` is the entry of a left-recursive rule's operator loop. */
  isOperatorLoop(state: number): boolean {
    return this.operatorLoops[this.rules[state]] === state;
  }

  /** @internal Whether a consuming edge accepts `symbol`. Negations and wildcards range from 0 to `max`. */
  matches(edge: number, symbol: number, max: number): boolean {
    const { data } = this;
    const first = data[edge + Edge.First];
    const kind: EdgeKind = data[edge + Edge.Kind];
    if (kind === EdgeKind.Set) return this.setHas(first, symbol);
    if (kind === EdgeKind.NotSet || kind === EdgeKind.Wildcard) {
      return symbol >= 0 && symbol <= max && (kind === EdgeKind.Wildcard || !this.setHas(first, symbol));
    }
    const from = data[edge + Edge.Third] !== 0 ? Symbols.EOF : first;
    return kind === EdgeKind.Atom ? symbol === from : symbol >= from && symbol <= data[edge + Edge.Second];
  }

  /** @internal The `from, to` pairs that a consuming edge names, before any negation. EOF may be left out. */
  ranges(edge: number): ArrayLike<number> {
    const { data } = this;
    const first = data[edge + Edge.First];
    const kind: EdgeKind = data[edge + Edge.Kind];
    if (kind === EdgeKind.Range) return [first, data[edge + Edge.Second]];
    if (kind === EdgeKind.Atom) return data[edge + Edge.Third] !== 0 ? [] : [first, first];
    if (kind === EdgeKind.Wildcard) return [];
    const at = this.sets[first];
    return data.subarray(at + 2, at + 2 + 2 * data[at]);
  }

  private setHas(set: number, symbol: number): boolean {
    const { data } = this;
    const at = this.sets[set];
    if (symbol === Symbols.EOF) return data[at + 1] !== 0;
    for (let low = 0, high = data[at]; low < high;) {
      const middle = (low + high) >> 1;
      if (symbol < data[at + 2 + 2 * middle]) high = middle;
      else if (symbol > data[at + 3 + 2 * middle]) low = middle + 1;
      else return true;
    }
    return false;
  }
}
