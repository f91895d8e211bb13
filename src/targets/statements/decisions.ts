/** Lowers choices and loops. ANTLR's runtimes share one way, which is here. */
import type { BlockStep, Decision, ParserModel } from "../model/types.js";
import type { TargetOptions } from "../target.js";
import { ifThen, type Body, type Case, type Statement, type Switch } from "./form.js";

export interface Decisions {
  /** `cases` lack the way past an optional block. */
  choice(block: BlockStep, decision: Decision, cases: readonly Case[]): Body;
  /** `round` is the block's choice or, if there is none, its only alternative. */
  loop(block: BlockStep, loop: NonNullable<BlockStep["loop"]>, round: Body): Body;
}

export interface TokenCase extends Case {
  /** Ascending. EOF is -1. */
  readonly types: readonly number[];
}

interface AntlrSyntax {
  /** Sets the state, and calls the error strategy's `sync`. */
  sync(state: number): Body;
  /** Tells parse listeners that the running node is complete, as an operator follows. */
  readonly endOperand: Body;
  predict(decision: number): string;
  /** What must run before `isNext` or `switchOnToken` can look at the next token. */
  readonly readNext: Body;
  isNext(types: readonly number[]): string;
  /** Runs the case that the next token begins. */
  switchOnToken(choice: Omit<Switch, "subject" | "cases">, cases: readonly TokenCase[]): Statement;
  readonly throwNoViableAlt: string;
  /** Makes the last token the running node's `stop`. */
  readonly setStop: string;
}

/**
 * For ANTLR's runtimes, where a decision either tests the next token or calls `adaptivePredict`. It has to be ANTLR's own
 * choice, because the two report errors differently and only prediction fills the DFA cache.
 */
export function antlrDecisions({ tree }: ParserModel, { forceAtn }: TargetOptions, syntax: AntlrSyntax): Decisions {
  // A filter on trial takes each prediction for a choice that it may revise, and what one token settles must stay settled.
  const setsOf = (decision: Decision) => (forceAtn && !tree?.trials ? undefined : decision.oneTokenSets());
  const look = (state: number, byToken: unknown): Body => [...syntax.sync(state), ...(byToken ? syntax.readNext : [])];
  return {
    choice({ quantifier }, decision, cases) {
      const sets = setsOf(decision);
      const start = look(decision.state, sets);
      // Prediction throws by itself.
      if (!sets) return [...start, ...byNumber(decision, syntax.predict(decision.number), "==", cases)];
      const typed = cases.map((each) => ({ ...each, types: sets[each.number - 1] }));
      if (cases.length === 1) return [...start, ifThen(syntax.isNext(typed[0].types), typed[0].body)];
      const otherwise = quantifier === "?" ? undefined : syntax.throwNoViableAlt;
      return [...start, syntax.switchOnToken({ kind: "switch", decision: decision.number, otherwise }, typed)];
    },
    loop({ quantifier, greedy }, { decision, entryState, backState, appliesOperators }, round) {
      const again = greedy ? 1 : 2;
      const types = setsOf(decision)?.[again - 1];
      const test = types ? syntax.isNext(types) : `${syntax.predict(decision.number)} == ${again}`;
      const body = [...(appliesOperators ? syntax.endOperand : []), ...round, ...look(backState, types)];
      return [
        ...(appliesOperators ? [syntax.setStop] : []),
        ...look(entryState, types),
        { kind: "loop", test, atLeastOnce: quantifier === "+", body },
      ];
    },
  };
}

/** Runs the case whose number `subject` has. `equals` is the operator that compares them. */
export function byNumber({ number }: Decision, subject: string, equals: string, cases: readonly Case[]): Body {
  if (cases.length === 1) return [ifThen(`${subject} ${equals} ${cases[0].number}`, cases[0].body)];
  return [{ kind: "switch", decision: number, subject, cases }];
}
