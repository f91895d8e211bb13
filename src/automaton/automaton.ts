/** An automaton as a graph of objects, between the builders and the serializer. */
import type { Action, Alternative, Element, Predicate, Unit } from "../grammar/model.js";
import { EdgeKind, StateKind, type Command } from "../runtime/tables/atn-format.js";
import type { IntervalSet } from "../runtime/interval-set.js";
import type { RewrittenRule } from "./rewrite.js";

/** Shared, and never added to. */
const NO_EDGES: Edge[] = [];

export class State {
  /** Final once the automaton is built. */
  number = -1;
  /** The number of the decision made here, or -1. */
  decision = -1;
  nonGreedy = false;
  /** A block start's end, or a loop end's loop back. */
  partner: State | undefined = undefined;
  /** In order of preference. */
  edges = NO_EDGES;

  /** A state that turns out not to be needed has its kind changed to `Invalid`, and gets no number. */
  constructor(
    public kind: StateKind,
    readonly rule: number,
  ) {}
}

/** The target of an edge until it is connected. */
const NOWHERE = new State(StateKind.Invalid, -1);

export class Edge {
  /** For a call, the state to return to. */
  target = NOWHERE;

  /**
   * | Kind | `first` | `second` | `third` |
   * | --- | --- | --- | --- |
   * | Atom | symbol | | |
   * | Range | from | to | |
   * | Call | | rule | precedence |
   * | Predicate | rule | index | 1 if it reads the context |
   * | Action | rule | in a lexer, the command's index | |
   * | Precedence | precedence | | |
   */
  constructor(
    readonly kind: EdgeKind,
    readonly first = 0,
    readonly second = 0,
    readonly third = 0,
    readonly set: IntervalSet | undefined = undefined,
  ) {}

  static ofSet(set: IntervalSet, negated = false): Edge {
    return new Edge(negated ? EdgeKind.NotSet : EdgeKind.Set, 0, 0, 0, set);
  }

  static ofRange(from: number, to: number): Edge {
    return from === to ? new Edge(EdgeKind.Atom, from) : new Edge(EdgeKind.Range, from, to);
  }

  /** The simplest kind of edge that matches these symbols. */
  static simplest(set: IntervalSet): Edge {
    const { minElement, maxElement, length } = set;
    return length === maxElement - minElement + 1 ? Edge.ofRange(minElement, maxElement) : Edge.ofSet(set);
  }
}

/** Where a piece of a rewritten rule lies in the automaton. */
export interface Site {
  /** The first state. For a `*` loop this is its entry, which decides whether to go round. */
  readonly entry: State;
  /** For a block of several alternatives, or one with a quantifier: where they branch. */
  readonly blockStart?: State;
  /** For a loop: the state after each round. A `+` loop decides here whether to go round. */
  readonly loopBack?: State;
}

export interface Automaton {
  readonly unit: Unit;
  /** By rule index. */
  readonly rules: readonly RewrittenRule[];
  /** By number. */
  readonly states: readonly State[];
  /** By decision number. */
  readonly decisions: readonly State[];
  readonly ruleStarts: readonly State[];
  /** Empty for a parser, as are the next three. */
  readonly modeStarts: readonly State[];
  readonly modeNames: readonly string[];
  readonly commands: readonly (readonly [Command, number, number])[];
  /** A lexer's embedded actions, by action index. */
  readonly actions: readonly Action[];
  /** By predicate index. Those added for operator precedence take up an index too. */
  readonly predicates: readonly Predicate[];
  /** The site of every element and alternative in a parser's `rules`, other than the members of sets. */
  readonly sites: ReadonlyMap<Element | Alternative, Site>;
}

export function connect(from: State, edge: Edge, to: State): Edge {
  edge.target = to;
  // Most states have one edge, and a literal spares them the slack that `push` allocates.
  if (from.edges.length === 0) from.edges = [edge];
  else from.edges.push(edge);
  return edge;
}

export function epsilon(from: State, to: State): Edge {
  return connect(from, new Edge(EdgeKind.Epsilon), to);
}

export function discard(state: State): void {
  state.kind = StateKind.Invalid;
}
