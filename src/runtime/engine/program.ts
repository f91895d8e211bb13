import { Edge, EdgeKind, StateKind } from "../tables/atn-format.js";
import type { ATN } from "../tables/atn.js";
import { Symbols } from "../symbols.js";
import type { Annotations } from "../tables/tables.js";
import { IntList } from "./arrays.js";
import { decisionStateAt } from "./shortcuts.js";

/** An instruction is its op, the ATN state that it stands for, and the operands named here. */
export const enum Op {
  /** token type */
  Match,
  /** the set's edge */
  MatchSet,
  MatchAny,
  /** rule, precedence */
  Call,
  Return,
  /** for each alternative its address, or 0 until it is first taken */
  Choose,
  Sync,
  /** address */
  Jump,
  /** index into `Program.alternatives` */
  Alternative,
  EndOperand,
  /** precedence level */
  Operator,
  /** predicate index */
  Predicate,
  Action,
  /** This and the next two call the builder of the AST, and are only in the programs of grammars that have one. */
  AstMatch,
  AstPass,
  AstFinish,
}

/** What a node knows of the alternative that it matched. */
export interface Alternative {
  readonly number: number;
  readonly label?: string;
}

/**
 * A parser's ATN as the steps that generated code would take, with the epsilon edges gone. Each stretch is translated
 * when the interpreter first comes to it.
 */
export class Program {
  readonly code: IntList = new IntList();
  readonly alternatives: Alternative[] = [];
  /** By invoking state: the address after the call. */
  readonly returns: Int32Array;
  /** By state: the address of its code, or 0. */
  private readonly addresses: Int32Array;
  /** By the start of a `+` loop's body: the address after the check that precedes only the first turn. */
  private readonly bodies: Map<number, number> = new Map();
  /** The states that the plan of the AST lists. */
  private readonly astStates: Record<"matches" | "passes", ReadonlySet<number>> | undefined;

  constructor(
    private readonly atn: ATN,
    private readonly annotations: Annotations | undefined,
  ) {
    this.returns = new Int32Array(atn.stateCount);
    this.addresses = new Int32Array(atn.stateCount);
    this.code.push(0);
    const plan = annotations?.ast;
    const statesIn = (pairs: readonly number[]): Set<number> => new Set(pairs.filter((_, i) => i % 2 === 0));
    this.astStates = plan && { matches: statesIn(plan.matches), passes: statesIn(plan.passes) };
  }

  /** The address of the code for `state`. Read `code.data` afterwards: this may replace it. */
  addressOf(state: number): number {
    return this.addresses[state] || this.translate(state);
  }

  /** Fills in where the `Choose` at `address` goes for `alt`. */
  link(address: number, alt: number): number {
    const state = this.code.data[address + 1];
    const next = this.atn.target(decisionStateAt(this.atn, state), alt - 1);
    const isRepeat = this.atn.kinds[state] === StateKind.PlusLoopBack && this.bodies.has(next);
    const target = isRepeat ? this.bodies.get(next)! : this.addressOf(next);
    return (this.code.data[address + 1 + alt] = target);
  }

  private translate(first: number): number {
    const { atn, addresses, code } = this;
    let state = first;
    for (; addresses[state] === 0; state = atn.target(state)) {
      addresses[state] = code.length;
      if (!this.translateState(state)) return addresses[first];
    }
    this.emit(Op.Jump, state, addresses[state]);
    return addresses[first];
  }

  /** Returns whether the code goes on with the target of the state's only edge. */
  private translateState(state: number): boolean {
    const { atn } = this;
    const kind: StateKind = atn.kinds[state];
    const edge = atn.edges[state];
    const edgeKind = atn.edgeKind(state);
    const loop = atn.operatorLoops[atn.rules[state]];
    if (loop >= 0 && state === atn.target(loop)) this.emit(Op.EndOperand, state);
    if (edgeKind === EdgeKind.Precedence) this.emit(Op.Operator, state, atn.data[edge + Edge.First]);
    const alternative = this.annotations?.alternatives.get(state);
    if (alternative !== undefined && (alternative.number !== 1 || alternative.label !== undefined)) {
      this.emit(Op.Alternative, state, this.alternatives.push(alternative) - 1);
    }
    if (kind === StateKind.PlusBlockStart) {
      this.emit(Op.Sync, state);
      this.bodies.set(state, this.code.length);
    }

    const choices = atn.edgeCount(decisionStateAt(atn, state));
    if (kind === StateKind.RuleStop && this.astStates) this.emit(Op.AstFinish, state);
    if (kind === StateKind.RuleStop) this.emit(Op.Return, state);
    else if (choices > 1) {
      this.emit(Op.Choose, state);
      this.code.extend(choices);
    } else this.translateEdge(state, edge, edgeKind);
    if (this.astStates?.matches.has(state)) this.emit(Op.AstMatch, state);
    if (this.astStates?.passes.has(state)) this.emit(Op.AstPass, state);
    return kind !== StateKind.RuleStop && choices === 1;
  }

  private translateEdge(state: number, edge: number, kind: EdgeKind): void {
    const { data } = this.atn;
    switch (kind) {
      case EdgeKind.Atom:
        return this.emit(Op.Match, state, data[edge + Edge.Third] === 0 ? data[edge + Edge.First] : Symbols.EOF);
      case EdgeKind.Range:
      case EdgeKind.Set:
      case EdgeKind.NotSet:
        return this.emit(Op.MatchSet, state, edge);
      case EdgeKind.Wildcard:
        return this.emit(Op.MatchAny, state);
      case EdgeKind.Call:
        this.emit(Op.Call, state, data[edge + Edge.Second], data[edge + Edge.Third]);
        this.returns[state] = this.code.length;
        return;
      case EdgeKind.Predicate:
        if (this.annotations?.intrinsics?.predicates.has(data[edge + Edge.Second])) return;
        return this.emit(Op.Predicate, state, data[edge + Edge.Second]);
      case EdgeKind.Action:
        if (this.annotations?.actions.get(state) || this.annotations?.intrinsics?.actions.has(state)) {
          this.emit(Op.Action, state);
        }
    }
  }

  private emit(...values: number[]): void {
    for (const value of values) this.code.push(value);
  }
}
