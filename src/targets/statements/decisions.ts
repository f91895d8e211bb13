/** Lowers choices and loops. There is one way for each kind of runtime. */
import type { BlockStep, Decision, ParserModel } from "../model/types.js";
import type { TargetOptions } from "../target.js";
import { ifThen, type Body, type Case, type Statement, type Switch } from "./form.js";

export interface Decisions {
  /** `cases` lack the way past an optional block. */
  choice(block: BlockStep, decision: Decision, cases: readonly Case[]): Body;
  /** `round` is the block's choice or, if there is none, its only alternative. */
  loop(block: BlockStep, loop: NonNullable<BlockStep["loop"]>, round: Body): Body;
}

interface DecisionSyntax {
  /** Sets the state, and calls the error strategy's `sync`. */
  sync(state: number): Body;
  equals(value: string, number: number): string;
  /** Tells parse listeners that the running node is complete, as an operator follows. */
  readonly endOperand: Body;
}

export interface BrocketSyntax extends DecisionSyntax {
  /** Syncs, and gives the number of the alternative to take. */
  choose(state: number | string): string;
  /** A loop whose test is given the state `first`, and after each round `next`. */
  loopFrom(first: number, next: number, test: (state: string) => string, body: Body): Body;
}

/** For Brocket's runtime, which decides in one call, as it does for the interpreter. */
export function brocketDecisions(syntax: BrocketSyntax): Decisions {
  return {
    choice: (_block, decision, cases) => byNumber(syntax, decision, syntax.choose(decision.state), cases),
    loop({ quantifier, greedy }, { entryState, backState, appliesOperators }, round) {
      const again = (state: number | string): string => syntax.equals(syntax.choose(state), greedy ? 1 : 2);
      const body = appliesOperators ? [...syntax.endOperand, ...round] : round;
      if (quantifier === "*") return syntax.loopFrom(entryState, backState, again, body);
      return [...syntax.sync(entryState), { kind: "loop", test: again(backState), atLeastOnce: true, body }];
    },
  };
}

export interface TokenCase extends Case {
  /** Ascending. EOF is -1. */
  readonly types: readonly number[];
}

export interface AntlrSyntax extends DecisionSyntax {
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
      if (!sets) return [...start, ...byNumber(syntax, decision, syntax.predict(decision.number), cases)];
      const typed = cases.map((each) => ({ ...each, types: sets[each.number - 1] }));
      if (cases.length === 1) return [...start, ifThen(syntax.isNext(typed[0].types), typed[0].body)];
      const otherwise = quantifier === "?" ? undefined : syntax.throwNoViableAlt;
      return [...start, syntax.switchOnToken({ kind: "switch", decision: decision.number, otherwise }, typed)];
    },
    loop({ quantifier, greedy }, { decision, entryState, backState, appliesOperators }, round) {
      const again = greedy ? 1 : 2;
      const types = setsOf(decision)?.[again - 1];
      const test = types ? syntax.isNext(types) : syntax.equals(syntax.predict(decision.number), again);
      const body = [...(appliesOperators ? syntax.endOperand : []), ...round, ...look(backState, types)];
      return [
        ...(appliesOperators ? [syntax.setStop] : []),
        ...look(entryState, types),
        { kind: "loop", test, atLeastOnce: quantifier === "+", body },
      ];
    },
  };
}

function byNumber(syntax: DecisionSyntax, { number }: Decision, subject: string, cases: readonly Case[]): Body {
  if (cases.length === 1) return [ifThen(syntax.equals(subject, cases[0].number), cases[0].body)];
  return [{ kind: "switch", decision: number, subject, cases }];
}
