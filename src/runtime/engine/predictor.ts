import { Edge, StateKind } from "../tables/atn-format.js";
import type { ATN } from "../tables/atn.js";
import { BitSet } from "../bit-set.js";
import type { ParseInfo } from "../extras/diagnostics/parse-info.js";
import { PredictionCache } from "./cache.js";
import { IntList } from "./arrays.js";
import { isStop } from "./conflicts.js";
import { FullWalk } from "./full-walk.js";
import { Item, Mark } from "./items.js";
import { oneTokenAlt } from "./one-token.js";
import { altsOf, Choice, Guarded, Node, ParserDfa, Target } from "./parser-dfa.js";
import { decisionStateAt, Shortcut, type Shortcuts } from "./shortcuts.js";
import type { ATNConfigSet, DFA } from "../recognizers/error-listener.js";
import { NoViableAltException } from "../recognizers/exceptions.js";
import type { Parser } from "../recognizers/parser.js";
import { Symbols } from "../symbols.js";
import type { TokenStream } from "../streams/token-stream.js";
import type { ParserRuleContext } from "../tree/nodes.js";

export const PredictionMode = {
  /** Never looks at the parser's stack. Fastest, but some valid inputs of some grammars are rejected. */
  SLL: 0 as number,
  /** Looks at the stack when the input alone does not decide. */
  LL: 1 as number,
  /** Like LL, but reads on until it knows exactly which alternatives are ambiguous. */
  LL_EXACT_AMBIG_DETECTION: 2 as number,
} as const;

const enum Mode {
  Sll,
  Ll,
  Exact,
}

/** A place in a parse: an ATN state, within the rules of `context`, before the token at `index`. */
export interface Checkpoint {
  state: number;
  context: ParserRuleContext | null;
  index: number;
}

/** Chooses among a parser's alternatives: ALL(*) prediction, as walks through the cached DFA. */
export class ParserATNSimulator {
  predictionMode: number = Mode.Ll;
  /** Whether decisions that one token settles also use prediction, as with ANTLR's `-Xforce-atn`. */
  forcePrediction: boolean = false;
  /** @internal */
  dfa: ParserDfa;
  /** @internal Those of `dfa`, one step nearer to the parser. */
  shortcuts: Shortcuts;
  /** @internal The farthest token that prediction has seen, and the first of the overlapping predictions to it. */
  readonly farthest: Checkpoint & { reach: number } = { state: -1, context: null, index: -1, reach: -1 };

  #cache: PredictionCache;
  /** The prediction under way. A predicate may start another, so these are put back after each. */
  #state: number = -1;
  #context: ParserRuleContext | null = null;
  #start: number = -1;
  /** Whether the last prediction would be the same wherever its state and first token come again. */
  #isShortcut: boolean = false;

  constructor(
    readonly parser: Parser,
    readonly atn: ATN,
    cache: PredictionCache = PredictionCache.defaultFor(atn),
  ) {
    this.#cache = cache;
    this.dfa = cache.part(atn, ParserDfa);
    this.shortcuts = this.dfa.shortcuts;
  }

  get cache(): PredictionCache {
    return this.#cache;
  }

  set cache(cache: PredictionCache) {
    this.#cache = cache;
    this.renewDfa();
  }

  reset(): void {
    this.farthest.reach = -1;
    this.farthest.context = this.#context = null;
    this.renewDfa();
  }

  clearDFA(): void {
    this.#cache.drop(this.atn);
    this.renewDfa();
  }

  /** @internal The profile, if this simulator keeps one. */
  $parseInfo(): ParseInfo | undefined {
    return undefined;
  }

  /** @internal Lets the cache enforce its budget. */
  renewDfa(): void {
    this.dfa = this.#cache.part(this.atn, ParserDfa);
    this.shortcuts = this.dfa.shortcuts;
    this.dfa.misses = 0;
  }

  /** @internal Adds to what is known of the current token at `state`. */
  addShortcut(state: number, precedence: number, shortcut: number): void {
    if (this.shortcuts.add(state, precedence, this.parser.tokenStream.LA(1), shortcut)) this.renewDfa();
  }

  /** @internal The alternative to take at `state`, chosen as ANTLR's generated code chooses it. */
  choose(state: number, precedence: number): number {
    const { atn, parser } = this;
    const input = parser.tokenStream;
    const token = input.LA(1);
    const decision = atn.decisions[decisionStateAt(atn, state)];
    const sets = this.forcePrediction ? null : this.shortcuts.oneTokenSets(decision);
    let alt: number;
    if (sets === null) {
      alt = this.adaptivePredict(input, decision, parser.context);
      if (!this.#isShortcut) return alt;
    } else {
      alt = oneTokenAlt(sets, atn.summaries.words, token);
      if (alt === 0) return this.#chooseForUnexpected(input, atn.decisionStates[decision]);
    }
    if (alt <= Shortcut.MaxAlt && this.shortcuts.get(state, precedence, token) !== 0) {
      this.addShortcut(state, precedence, alt << Shortcut.AltShift);
    }
    return alt;
  }

  /** The alternative, from 1, that `decision` takes at the input's cursor. The cursor ends where it was. */
  adaptivePredict(input: TokenStream, decision: number, context: ParserRuleContext | null): number {
    const { dfa } = this;
    const atnState = (this.#state = this.atn.decisionStates[decision]);
    const start = (this.#start = input.index);
    this.#context = context;
    this.#isShortcut = false;
    const marker = input.mark();
    try {
      const precedence = this.atn.isOperatorLoop(atnState) ? this.parser.getPrecedence() : 0;
      let state = dfa.start(this.predictionMode === Mode.Sll ? Node.LocalOnly : Node.Local, atnState, precedence);
      let target = dfa.next(state, input.LA(1));
      const tookOneToken = target < 0;
      while (target > 0) {
        input.consume();
        state = target;
        target = dfa.next(state, input.LA(1));
      }
      this.#noteReach(input);
      this.onWalkEnd(input, target === Target.Error);
      if (target === Target.Error) return this.#chooseAfterError(dfa, input, state);
      if (target < Target.Error) return this.#chooseByNode(dfa, input, Target.Error - target, tookOneToken);
      this.#isShortcut = tookOneToken;
      return -target;
    } finally {
      input.seek(start);
      input.release(marker);
      if (dfa.misses !== 0) this.renewDfa();
    }
  }

  /** @internal Called when a walk, with or without the stack, has seen its last token. */
  protected onWalkEnd(_input: TokenStream, _failed: boolean): void {}

  /** @internal Called before a prediction that uses the stack, with the input where the local one ended. */
  protected onFullContext(input: TokenStream, alts: readonly number[]): void {
    const { parser } = this;
    if (!parser.$watchesDecisions) return;
    const report = [parser, this.#describe(), this.#start, input.index] as const;
    parser.errorListenerDispatch.reportAttemptingFullContext(...report, BitSet.of(alts), configsOf(alts));
  }

  /** @internal Called after it, with the input where it ended. Several alternatives are an ambiguity. */
  protected onFullResult(input: TokenStream, alts: readonly number[]): void {
    const { parser } = this;
    if (!parser.$watchesDecisions) return;
    const listeners = parser.errorListenerDispatch;
    const report = [parser, this.#describe(), this.#start, input.index] as const;
    if (alts.length === 1) listeners.reportContextSensitivity(...report, alts[0], configsOf(alts));
    else listeners.reportAmbiguity(...report, this.predictionMode === Mode.Exact, BitSet.of(alts), configsOf(alts));
  }

  #describe(): DFA {
    const { decisions, rules } = this.atn;
    return {
      decision: decisions[this.#state],
      atnStartState: { stateNumber: this.#state, ruleIndex: rules[this.#state] },
    };
  }

  #noteReach(input: TokenStream, reach: number = input.index): void {
    const { farthest } = this;
    // A prediction that saw one token tells nothing, and is made only until it has a shortcut.
    if (reach <= farthest.reach || reach === this.#start) return;
    // Without the stack a prediction can read past a real dead end, so one that saw its start is still of interest.
    const overlaps = farthest.reach >= this.#start;
    farthest.reach = reach;
    if (overlaps) return;
    farthest.state = this.#state;
    farthest.context = this.#context;
    farthest.index = this.#start;
  }

  /** Ends a local prediction at a `Choice` node. */
  #chooseByNode(dfa: ParserDfa, input: TokenStream, node: number, tookOneToken: boolean): number {
    const { data } = dfa.nodes;
    const flags = data[node + 1];
    const end = dfa.nodes.endOf(node);
    const stop = input.index;
    // The other alternatives were lost for the next token's sake.
    if (flags & Choice.ByDefault) this.#noteReach(input, stop + 1);
    if (flags & Choice.ByDefault && input.LA(2) === Symbols.EOF) {
      const alt = this.#altThatEndsInput(dfa, input);
      if (alt !== 0) return alt;
    }

    let first = 0;
    let passed = 0;
    let isGuarded = false;
    let needsCode = false;
    /** The alternatives that pass, if anyone wants to know. */
    const alts: number[] | null = flags & Choice.Conflict && this.watchesDecisions() ? [] : null;
    for (let at = node + 2, last = 0; at < end; at += 2) {
      const guard = data[at + 1];
      if (data[at] === last) continue;
      if (guard !== 0) {
        if (!isGuarded) input.seek(this.#start);
        isGuarded = true;
        needsCode ||= dfa.guards.needsCode(guard);
        if (!this.#holds(dfa, guard)) continue;
      }
      last = data[at];
      first ||= last;
      passed++;
      alts?.push(last);
    }

    if (flags & Choice.Conflict && this.predictionMode !== Mode.Sll && passed !== 1) {
      if (alts !== null) {
        input.seek(stop);
        this.onFullContext(input, alts);
      }
      return this.#predictWithStack(dfa, input);
    }
    if (first === 0) throw this.#noViableAlt(input, []);
    // In SLL mode, ANTLR tells of a conflict only if it had predicates to ask.
    if (alts !== null && isGuarded && passed > 1) {
      input.seek(stop);
      this.onFullResult(input, alts);
    }
    this.#isShortcut = tookOneToken && flags === 0 && !needsCode && dfa.shortcuts.dependsOnPrecedence(this.#state);
    return first;
  }

  /** @internal Whether `onFullContext` and `onFullResult` need calling. */
  protected watchesDecisions(): boolean {
    return this.parser.$watchesDecisions;
  }

  #predictWithStack(dfa: ParserDfa, input: TokenStream): number {
    const walk = new FullWalk(dfa, this.#context);
    let state = this.#startWalk(dfa, input, walk, this.predictionMode === Mode.Exact ? Node.Exact : Node.Full);
    let target = walk.step(state, input.LA(1));
    while (target > 0) {
      if (input.LA(1) !== Symbols.EOF) input.consume();
      state = target;
      target = walk.step(state, input.LA(1));
    }
    this.#noteReach(input);
    this.onWalkEnd(input, target === Target.Error);
    if (target === Target.Error) return this.#chooseAfterError(dfa, input, state);
    const ambiguity = Target.Error - target;
    if (this.watchesDecisions()) {
      this.onFullResult(input, ambiguity > 0 ? [...dfa.nodes.values(ambiguity)].slice(1) : [-target]);
    }
    return ambiguity > 0 ? dfa.nodes.data[ambiguity + 1] : -target;
  }

  /** Rewinds the input, and returns the start state of a walk with the stack, with all its guards decided. */
  #startWalk(dfa: ParserDfa, input: TokenStream, walk: FullWalk, kind: Node): number {
    const { atn } = this;
    input.seek(this.#start);
    const precedence = atn.operatorLoops[atn.rules[this.#state]] >= 0 ? this.parser.getPrecedence() : 0;
    let target = walk.settle(dfa.start(kind, this.#state, precedence));
    while (target < 0) {
      const node = Target.Error - target;
      target = dfa.next(node, Number(this.#holds(dfa, dfa.nodes.data[node + Guarded.Guard])));
    }
    return target;
  }

  #holds(dfa: ParserDfa, guard: number): boolean {
    const { parser } = this;
    const { data } = this.atn;
    const state = this.#state;
    const context = this.#context;
    const start = this.#start;
    let holds = true;
    for (let at = guard, end = guard && dfa.guards.endOf(guard); holds && at < end; at++) {
      const term = dfa.guards.data[at];
      if (term < 0) holds = parser.precpred(context, ~term);
      else
        holds = this.testPredicate(
          data[term + Edge.Third] ? context : null,
          data[term + Edge.First],
          data[term + Edge.Second],
        );
    }
    this.#state = state;
    this.#context = context;
    this.#start = start;
    this.#isShortcut = false;
    return holds;
  }

  /** @internal */
  protected testPredicate(context: ParserRuleContext | null, rule: number, predicate: number): boolean {
    return this.parser.sempred(context, rule, predicate);
  }

  /**
   * No item of `state` fits the current token. If an alternative had already got through the decision's rule, take it:
   * the error then comes up in a caller, which knows better what it expects.
   */
  #chooseAfterError(dfa: ParserDfa, input: TokenStream, state: number): number {
    const stop = input.index;
    const items = dfa.items(state);
    const finished = selectItems(items, (place) => (place & Mark.Outside) !== 0 || isStop(this.atn, place));
    // The input may be right after all, if it ends here or after this token. But at a decision's first token, only an
    // alternative that has finished can end it, and asking the stack at each level of a deep one would be quadratic.
    const nearEnd = input.LA(1) === Symbols.EOF || input.LA(2) === Symbols.EOF;
    const isSettled = stop === this.#start && altsOf(finished).length === 1;
    const mayEnd = nearEnd && !isSettled && dfa.nodes.data[state] <= Node.LocalOnly;
    const ending = mayEnd ? this.#altThatEndsInput(dfa, input) : 0;
    if (ending !== 0) return ending;

    input.seek(this.#start);
    for (let at = 0; at < finished.length; at += Item.Size) {
      if (this.#holds(dfa, finished[at + Item.Guard])) return finished[at + Item.Alt];
    }
    if (finished.length > 0) return finished[Item.Alt];
    input.seek(stop);
    throw this.#noViableAlt(input, altsOf(items));
  }

  /** A test of one token leaves a loop or an optional part on a token that it doesn't know. A plain choice fails. */
  #chooseForUnexpected(input: TokenStream, state: number): number {
    const { atn } = this;
    const last = atn.edgeCount(state);
    const kind: StateKind = atn.kinds[state];
    const isOptional = kind === StateKind.BlockStart && atn.target(state, last - 1) === atn.partners[state];
    if (isOptional || kind === StateKind.StarLoopEntry || kind === StateKind.PlusLoopBack) return last;
    this.#state = state;
    this.#context = this.parser.context;
    this.#start = input.index;
    const alt = input.LA(1) === Symbols.EOF ? this.#altThatEndsInput(this.dfa, input) : 0;
    if (alt === 0) throw new NoViableAltException(this.parser);
    return alt;
  }

  /**
   * The first alternative with which the rest of the input completes the parse, or 0. Without the stack, ANTLR lets the
   * input end only after rules that nothing calls; this lets it end after whichever rule the parse began with.
   */
  #altThatEndsInput(dfa: ParserDfa, input: TokenStream): number {
    const walk = new FullWalk(dfa, this.#context);
    let state = this.#startWalk(dfa, input, walk, Node.Scan);
    for (; state > 0 && input.LA(1) !== Symbols.EOF; input.consume()) state = walk.step(state, input.LA(1));
    if (state > 0) state = walk.step(state, Symbols.EOF);
    return state > 0 ? dfa.items(state)[Item.Alt] : 0;
  }

  #noViableAlt(input: TokenStream, alts: readonly number[]): NoViableAltException {
    return new NoViableAltException(
      this.parser,
      input,
      input.get(this.#start),
      input.LT(1),
      configsOf(alts),
      this.#context,
    );
  }
}

function selectItems(items: Int32Array, wanted: (place: number) => boolean): Int32Array {
  const selected = new IntList();
  for (let at = 0; at < items.length; at += Item.Size) {
    if (wanted(items[at + Item.Place]))
      for (let field = 0; field < Item.Size; field++) selected.push(items[at + field]);
  }
  return selected.values();
}

function configsOf(alts: readonly number[]): ATNConfigSet {
  return { getAlts: () => BitSet.of(alts) };
}
