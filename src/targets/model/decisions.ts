/**
 * How code for ANTLR's official runtimes makes each decision: by testing the next token, or by `adaptivePredict`.
 * It has to be ANTLR's own choice, because the two report errors differently and only prediction fills the DFA cache.
 *
 * To sync is to set the state and call the error strategy's `sync`. With `choice` and `loop` as planned here:
 *
 *     x | y, x?     sync(choice.state); run the branch that is chosen
 *     x*            sync(loop.entryState); while (again) { body; sync(loop.backState) }
 *     x+            sync(loop.entryState); do { body; sync(loop.backState) } while (again)
 *
 * A loop's body is its block's choice or, if there is none, its only alternative.
 */
import type { AlternativeModel, BlockStep, Decision } from "./types.js";

/** One outcome of a decision. */
export interface Outcome {
  /** What `adaptivePredict` returns for it. */
  readonly number: number;
  /** If the decision tests one token: the types that give this outcome, ascending. EOF is -1. */
  readonly tokens?: readonly number[];
}

export interface Branch extends Outcome {
  readonly alternative: AlternativeModel;
}

export interface ChoicePlan {
  readonly decision: number;
  readonly state: number;
  /** Whether the next token decides. If so, every branch has `tokens`. */
  readonly byToken: boolean;
  /** Without the way past an optional block. */
  readonly branches: readonly Branch[];
  /** Whether to throw `NoViableAltException` if no branch is chosen. Otherwise the parser goes on after the block. */
  readonly mustMatch: boolean;
}

export interface LoopPlan {
  readonly decision: number;
  readonly entryState: number;
  readonly backState: number;
  /** The outcome that means another round. */
  readonly again: Outcome;
}

export function planChoice(block: BlockStep, forceAtn: boolean): ChoicePlan | undefined {
  const { choice, quantifier, greedy, alternatives } = block;
  if (!choice) return undefined;
  const sets = tokenSets(choice, forceAtn);
  const first = quantifier === "?" && !greedy ? 2 : 1;
  return {
    decision: choice.number,
    state: choice.state,
    byToken: sets !== undefined,
    branches: alternatives.map((alternative, i) => ({ alternative, number: first + i, tokens: sets?.[first + i - 1] })),
    // Prediction throws by itself.
    mustMatch: sets !== undefined && quantifier !== "?",
  };
}

export function planLoop({ loop, greedy }: BlockStep, forceAtn: boolean): LoopPlan | undefined {
  if (!loop) return undefined;
  const { decision, entryState, backState } = loop;
  const number = greedy ? 1 : 2;
  const again = { number, tokens: tokenSets(decision, forceAtn)?.[number - 1] };
  return { decision: decision.number, entryState, backState, again };
}

function tokenSets(decision: Decision, forceAtn: boolean): number[][] | undefined {
  return forceAtn ? undefined : decision.oneTokenSets();
}
