import { BitSet } from "../../bit-set.js";
import { decisionStateAt, Shortcut, Shortcuts } from "../../engine/shortcuts.js";
import type { Parser } from "../../recognizers/parser.js";
import { ParserATNSimulator } from "../../engine/predictor.js";
import type { TokenStream } from "../../streams/token-stream.js";
import type { ParserRuleContext } from "../../tree/nodes.js";
import { type DecisionEventInfo, DecisionInfo, type LookaheadEventInfo, ParseInfo } from "./parse-info.js";

/** One use of a decision, while it is under way. */
interface Run {
  readonly info: DecisionInfo;
  readonly input: TokenStream;
  readonly startIndex: number;
  /** The last token seen so far, and whether the stack is in use by now. */
  stopIndex: number;
  fullCtx: boolean;
  /** Whether prediction proper has begun. If it never does, one token has settled the decision. */
  predicted: boolean;
  /** The alternative that SLL mode would take in a conflict. */
  sllAlt: number;
  /** The DFA's count of misses when the current walk began. */
  misses: number;
  /** Events that wait for the outcome. */
  readonly events: LookaheadEventInfo[];
}

/** Predicts as its base class does, with the same cache, and keeps a `DecisionInfo` for each decision. */
export class ProfilingATNSimulator extends ParserATNSimulator {
  protected readonly decisions: DecisionInfo[];
  /** Its own table, which never learns an alternative, so that the parser asks about every decision every time. */
  readonly #shortcuts: Shortcuts;
  #run: Run | null = null;

  constructor(parser: Parser) {
    const { atn, cache, predictionMode, forcePrediction } = parser.interpreter;
    super(parser, atn, cache);
    this.predictionMode = predictionMode;
    this.forcePrediction = forcePrediction;
    this.decisions = Array.from(atn.decisionStates, (_, decision) => new DecisionInfo(decision));
    this.shortcuts = this.#shortcuts = new Shortcuts(atn);
  }

  getDecisionInfo(): DecisionInfo[] {
    return this.decisions;
  }

  /** @internal */
  override $parseInfo(): ParseInfo {
    return new ParseInfo(this);
  }

  override adaptivePredict(input: TokenStream, decision: number, context: ParserRuleContext | null): number {
    const predict = (run: Run): number => {
      run.predicted = true;
      return super.adaptivePredict(input, decision, context);
    };
    // Unless `choose` has just begun the run, this is a direct call, perhaps from a predicate.
    return this.#run?.predicted === false ? predict(this.#run) : this.#measure(input, decision, predict);
  }

  /** @internal */
  override choose(state: number, precedence: number): number {
    const { atn, parser } = this;
    return this.#measure(parser.tokenStream, atn.decisions[decisionStateAt(atn, state)], (run) => {
      let alt = 0;
      try {
        return (alt = super.choose(state, precedence));
      } finally {
        if (!run.predicted) this.onWalkEnd(run.input, alt === 0);
      }
    });
  }

  /** @internal */
  override renewDfa(): void {
    super.renewDfa();
    this.shortcuts = this.#shortcuts;
  }

  /** @internal */
  override addShortcut(state: number, precedence: number, shortcut: number): void {
    super.addShortcut(state, precedence, shortcut & (Shortcut.InRule | Shortcut.PastEnd));
  }

  /** @internal */
  protected override watchesDecisions(): boolean {
    return true;
  }

  /** @internal */
  protected override onWalkEnd(input: TokenStream, failed: boolean): void {
    const run = this.#run!;
    const { info, startIndex } = run;
    const kind = run.fullCtx ? "ll" : "sll";
    run.stopIndex = input.index;
    if (failed) info.errors.push(eventOf(run));

    const look = run.stopIndex - startIndex + 1;
    info[`${kind}TotalLook`] += look;
    info[`${kind}MinLook`] = Math.min(look, info[`${kind}MinLook`] || look);
    if (look > info[`${kind}MaxLook`]) {
      info[`${kind}MaxLook`] = look;
      run.events.push((info[`${kind}MaxLookEvent`] = { ...eventOf(run), predictedAlt: 0 }));
    }

    let steps = 1;
    for (let i = startIndex; i < run.stopIndex; i++)
      if (input.get(i).channel === input.get(startIndex).channel) steps++;
    // Start states and frames of the stack are misses too, but no steps.
    const computed = Math.max(0, Math.min(steps, this.dfa.misses - run.misses));
    info[`${kind}ATNTransitions`] += computed;
    info[`${kind}DFATransitions`] += steps - computed;
  }

  /** @internal */
  protected override onFullContext(input: TokenStream, alts: readonly number[]): void {
    const run = this.#run!;
    run.info.llFallback++;
    run.fullCtx = true;
    run.sllAlt = alts[0];
    run.misses = this.dfa.misses;
    super.onFullContext(input, alts);
  }

  /** @internal */
  protected override onFullResult(input: TokenStream, alts: readonly number[]): void {
    const run = this.#run!;
    if (alts[0] !== run.sllAlt) run.info.contextSensitivities.push({ ...eventOf(run), fullCtx: true });
    if (alts.length > 1) run.info.ambiguities.push({ ...eventOf(run), ambigAlts: BitSet.of(alts) });
    super.onFullResult(input, alts);
  }

  /** @internal */
  protected override testPredicate(context: ParserRuleContext | null, ruleIndex: number, predIndex: number): boolean {
    const run = this.#run!;
    run.predicted = true;
    const evalResult = super.testPredicate(context, ruleIndex, predIndex);
    const event = { ...eventOf(run), semctx: { ruleIndex, predIndex }, evalResult, predictedAlt: 0 };
    run.info.predicateEvals.push(event);
    run.events.push(event);
    return evalResult;
  }

  #measure(input: TokenStream, decision: number, decide: (run: Run) => number): number {
    const outer = this.#run;
    const info = this.decisions[decision];
    const { index } = input;
    const run: Run = (this.#run = {
      info,
      input,
      startIndex: index,
      stopIndex: index,
      fullCtx: false,
      predicted: false,
      sllAlt: 0,
      misses: this.dfa.misses,
      events: [],
    });
    info.invocations++;
    const began = performance.now();
    try {
      const alt = decide(run);
      for (const event of run.events) event.predictedAlt = alt;
      return alt;
    } finally {
      info.timeInPrediction += Math.round((performance.now() - began) * 1e6);
      this.#run = outer;
    }
  }
}

function eventOf({ info, input, startIndex, stopIndex, fullCtx }: Run): DecisionEventInfo {
  return { decision: info.decision, input, startIndex, stopIndex, fullCtx };
}
