import type { BitSet } from "../../bit-set.js";
import type { TokenStream } from "../../streams/token-stream.js";

/** Something that happened in one prediction, which looked at the tokens from `startIndex` to `stopIndex`. */
export interface DecisionEventInfo {
  decision: number;
  input: TokenStream;
  startIndex: number;
  stopIndex: number;
  /** Whether the prediction had gone on to use the parser's stack (LL). */
  fullCtx: boolean;
}

export interface LookaheadEventInfo extends DecisionEventInfo {
  /** 0 if the prediction failed. */
  predictedAlt: number;
}

export interface AmbiguityInfo extends DecisionEventInfo {
  ambigAlts: BitSet;
}

/** The stack led to another alternative than SLL mode would have taken. */
export interface ContextSensitivityInfo extends DecisionEventInfo {
  fullCtx: true;
}

export interface PredicateEvalInfo extends LookaheadEventInfo {
  /** The arguments that `sempred` got. */
  semctx: { readonly ruleIndex: number; readonly predIndex: number };
  evalResult: boolean;
}

/** What one decision has cost. Lookahead is counted in tokens, hidden ones included, as in ANTLR. */
export class DecisionInfo {
  invocations: number = 0;
  /** In nanoseconds. */
  timeInPrediction: number = 0;

  sllTotalLook: number = 0;
  sllMinLook: number = 0;
  sllMaxLook: number = 0;
  sllMaxLookEvent: LookaheadEventInfo | undefined = undefined;
  /** Steps that had to be computed, and steps that the cache had. */
  sllATNTransitions: number = 0;
  sllDFATransitions: number = 0;

  /** How often the input alone did not decide, so that prediction started again with the stack. */
  llFallback: number = 0;
  llTotalLook: number = 0;
  llMinLook: number = 0;
  llMaxLook: number = 0;
  llMaxLookEvent: LookaheadEventInfo | undefined = undefined;
  llATNTransitions: number = 0;
  llDFATransitions: number = 0;

  readonly ambiguities: AmbiguityInfo[] = [];
  readonly contextSensitivities: ContextSensitivityInfo[] = [];
  /** Predictions that came to a token that no alternative could take. */
  readonly errors: DecisionEventInfo[] = [];
  readonly predicateEvals: PredicateEvalInfo[] = [];

  constructor(readonly decision: number) {}

  toString(): string {
    const { decision, invocations, sllTotalLook, llFallback, llTotalLook } = this;
    const { ambiguities, contextSensitivities, errors } = this;
    const counts = { decision, invocations, sllTotalLook, llFallback, llTotalLook };
    const parts = [
      ...Object.entries(counts).map(([name, count]) => `${name}=${count}`),
      ...Object.entries({ ambiguities, contextSensitivities, errors }).map(([name, list]) => `${name}=${list.length}`),
    ];
    return `{${parts.join(", ")}}`;
  }
}

/** A live view of a parser's profile, with totals over all decisions. */
export class ParseInfo {
  constructor(protected readonly atnSimulator: { getDecisionInfo(): DecisionInfo[] }) {}

  /** By decision number. */
  getDecisionInfo(): DecisionInfo[] {
    return this.atnSimulator.getDecisionInfo();
  }

  /** The numbers of the decisions that needed the stack. */
  getLLDecisions(): number[] {
    return this.getDecisionInfo().flatMap(({ decision, llFallback }) => (llFallback > 0 ? decision : []));
  }

  /** In nanoseconds. */
  getTotalTimeInPrediction(): number {
    return this.#sum((info) => info.timeInPrediction);
  }

  getTotalSLLLookaheadOps(): number {
    return this.#sum((info) => info.sllTotalLook);
  }

  getTotalLLLookaheadOps(): number {
    return this.#sum((info) => info.llTotalLook);
  }

  getTotalSLLATNLookaheadOps(): number {
    return this.#sum((info) => info.sllATNTransitions);
  }

  getTotalLLATNLookaheadOps(): number {
    return this.#sum((info) => info.llATNTransitions);
  }

  getTotalATNLookaheadOps(): number {
    return this.getTotalSLLATNLookaheadOps() + this.getTotalLLATNLookaheadOps();
  }

  /** How many steps the profiled predictions, of one decision or of all, added to the cache. */
  getDFASize(decision?: number): number {
    const counts = (info: DecisionInfo): boolean => decision === undefined || info.decision === decision;
    return this.#sum((info) => (counts(info) ? info.sllATNTransitions + info.llATNTransitions : 0));
  }

  #sum(figure: (info: DecisionInfo) => number): number {
    return this.getDecisionInfo().reduce((sum, info) => sum + figure(info), 0);
  }
}
