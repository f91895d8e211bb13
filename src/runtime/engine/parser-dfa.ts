import type { ATN } from "../tables/atn.js";
import { Symbols } from "../symbols.js";
import { Closure, Phase } from "./closure.js";
import { Conflicts, isStop } from "./conflicts.js";
import { Descent, LEAVES } from "./descent.js";
import { Guards } from "./guards.js";
import { Item, Items, Mark } from "./items.js";
import { PairMap } from "./pair-map.js";
import { Header, Records } from "./records.js";
import { Shortcuts } from "./shortcuts.js";
import { Stack, Stacks } from "./stacks.js";
import { tick } from "./watchdog.js";

/** The first value of a node. The first five are *states*: the kind, then items. Their edges are token types. */
export const enum Node {
  /** Prediction without the parser's stack (SLL), which hands conflicts on to `Full`. */
  Local,
  /** The same, when conflicts are final. Guards then don't keep configurations apart. */
  LocalOnly,
  /** Prediction with the stack (LL), until one alternative is sure to win. */
  Full,
  /** The same, until it is also known which alternatives are ambiguous. */
  Exact,
  /** With the stack, and never deciding: it goes on for as long as the input fits. */
  Scan,

  /** The end of a local prediction: `Choice` flags, then pairs of alternative and guard. */
  Choice,
  /** The end of a full prediction that left several alternatives: those alternatives. */
  Ambiguity,
  /** A closure that needs frames of the real stack; see `Pending`. Its edges are invoking states, -1 for the bottom. */
  Pending,
  /** One frame further: the node before, and the invoking state. Edges as for `Pending`. */
  Frame,
  /** A start state that waits for a guard; see `Guarded`. Its edges are 0 and 1. */
  Guarded,
}

export const enum Choice {
  Conflict = 1,
  /** Other alternatives fitted the token, and were lost only because no token can follow them. */
  ByDefault = 2,
}

/** The fields of a guarded node. */
export const enum Guarded {
  Kind = 1,
  Guard,
  Items,
}

/** The fields of a pending node. */
const enum Pending {
  Kind = 1,
  Phase,
  Precedence,
  /** The state that the token was read from, or 0. */
  Source,
  Items,
}

/**
 * An edge leads to a state (positive), an alternative (negative, above `Error`), `Error`, or any other node
 * (`Error - node`). 0 is an edge not yet computed.
 */
export const enum Target {
  Error = -(1 << 24),
}

/**
 * A parser's DFA, filled on demand. States belong to no one decision, so equal ones are shared.
 *
 * Full predictions are cached like local ones. Their stacks end in a hole; when a closure returns into it, the edge
 * leads to a `Pending` node, from which the walk goes on by the parser's real frames. So a cached result depends only
 * on the frames that were needed. Nothing here calls the grammar's code or reads the input.
 */
export class ParserDfa {
  readonly nodes: Records = new Records();
  /** By node and symbol. Start states are kept here too, under negative keys and by precedence. */
  readonly edges: PairMap = new PairMap();
  readonly stacks: Stacks = new Stacks();
  readonly guards: Guards = new Guards();
  readonly shortcuts: Shortcuts;
  /** Counts additions, so that the owner knows when to look at its budget. */
  misses: number = 0;

  private readonly kernel: Items;
  private readonly closed: Items;
  private readonly descent: Descent;
  private readonly closure: Closure;
  private readonly conflicts: Conflicts;

  constructor(readonly atn: ATN) {
    const stateCount = atn.stateCount + atn.ruleStarts.length;
    this.shortcuts = new Shortcuts(atn);
    this.kernel = new Items(stateCount, this.stacks);
    this.closed = new Items(stateCount, this.stacks);
    this.descent = new Descent(atn, this.stacks);
    this.closure = new Closure(atn, this.stacks, this.guards, this.closed);
    this.conflicts = new Conflicts(atn, this.stacks, this.descent, new Items(stateCount, this.stacks));
  }

  get byteSize(): number {
    const { nodes, edges, guards, shortcuts, stacks, descent } = this;
    return nodes.byteSize + edges.byteSize + guards.byteSize + shortcuts.byteSize + stacks.byteSize + descent.byteSize;
  }

  /** A state's items. */
  items(state: number): Int32Array {
    return this.nodes.data.subarray(state + 1, this.nodes.endOf(state));
  }

  /**
   * Where a walk of the given kind starts, at an ATN state in a rule called with `precedence`. From a decision's state,
   * the edges are the alternatives.
   */
  start(kind: Node, atnState: number, precedence: number): number {
    const key = ~(8 * atnState + kind);
    return this.edges.get(key, precedence) || this.link(key, precedence, this.computeStart(kind, atnState, precedence));
  }

  /** What `start` gives, or 0 if that has not been computed. */
  knownStart(kind: Node, atnState: number, precedence: number): number {
    return this.edges.get(~(8 * atnState + kind), precedence);
  }

  /** Where a scan starts that asks no predicates and tells no alternatives apart. */
  startBlind(atnState: number): number {
    this.misses++;
    this.kernel.clear().add(1, 0, atnState, 0, Stack.Hole);
    return this.close(Node.Scan, Phase.Token, -1, 0);
  }

  /** The target of an edge. */
  next(node: number, symbol: number): number {
    tick(1);
    return this.edges.get(node, symbol) || this.link(node, symbol, this.computeNext(node, symbol));
  }

  private link(node: number, symbol: number, target: number): number {
    this.misses++;
    this.edges.set(node, symbol, target);
    return target;
  }

  private computeNext(node: number, symbol: number): number {
    const kind: Node = this.nodes.data[node];
    if (kind <= Node.Scan) return this.read(kind, node, symbol);
    return kind === Node.Guarded ? this.decideGuard(node, symbol === 1) : this.takeFrame(node, symbol);
  }

  private computeStart(kind: Node, atnState: number, precedence: number): number {
    const { atn, kernel, closed } = this;
    const isLocal = kind <= Node.LocalOnly;
    kernel.clear();
    for (let i = 0; i < atn.edgeCount(atnState); i++) {
      kernel.add(i + 1, 0, atn.target(atnState, i), 0, isLocal ? Stack.Any : Stack.Hole);
    }
    if (!isLocal) return this.close(kind, Phase.Start, precedence, 0);

    const isOperatorLoop = atn.isOperatorLoop(atnState);
    this.closure.close(kernel, isOperatorLoop ? Phase.OperatorStart : Phase.Start, -1);
    if (isOperatorLoop) this.preferOperators(precedence);
    return this.store(firstGuard(closed) === 0 ? Node.Local : kind, closed);
  }

  /**
   * At an operator loop, going round (alternative 1) and leaving it for a caller that goes round instead read the same
   * tokens. So drop the operators that `precedence` forbids here, and let the others win over those of the callers.
   */
  private preferOperators(precedence: number): void {
    const { kernel: leaves, closed } = this;
    const all = this.items(this.store(Node.Local, closed));
    this.descent.advance(all, 0, all.length, LEAVES, leaves, false);
    closed.clear();
    const operators = new Map<number, number>();
    for (let at = 0, { data } = leaves; at < leaves.length; at += Item.Size) {
      const place = data[at + Item.Place];
      const state = place >> Mark.Bits;
      const stack = data[at + Item.Stack];
      let guard = data[at + Item.Guard];
      if (data[at + Item.Alt] === 1) {
        guard = this.guards.under(guard, precedence);
        if (guard < 0) continue;
        operators.set(state, stack);
      } else if (!(place & Mark.Outermost) && operators.get(state) === stack) continue;
      closed.add(data[at + Item.Alt], guard, state, place & Mark.Outside, stack);
    }
  }

  private read(kind: Node, state: number, token: number): number {
    const { kernel, nodes } = this;
    // A type that the grammar doesn't have fits nothing.
    const type = token < Symbols.EOF ? Symbols.INVALID : token;
    this.descent.advance(nodes.data, state + 1, nodes.endOf(state), type, kernel, kind === Node.Scan);
    if (token === Symbols.EOF) return this.close(kind, Phase.Eof, -1, state);
    if (kernel.soleAlt() !== 0) {
      if (kind <= Node.LocalOnly) return this.choice(kernel, 0);
      if (kind !== Node.Scan && !this.hasStop(nodes.data, state + 1, nodes.endOf(state))) return -kernel.soleAlt();
    }
    return this.close(kind, Phase.Token, -1, state);
  }

  /** Closes `kernel`, which was read from the state `source`, and says what the result means. */
  private close(kind: Node, phase: Phase, precedence: number, source: number): number {
    const { kernel, closed, nodes } = this;
    if (!this.closure.close(kernel, phase, precedence)) {
      return Target.Error - this.store(Node.Pending, kernel, [kind, phase, precedence, source]);
    }
    if (phase === Phase.Start) return this.guardedStart(kind);

    // An alternative that has come to the end of the parse needs no further token. With the real stack, a prediction
    // keeps it until another gets there too, in case the others fail.
    const isLocal = kind <= Node.LocalOnly;
    const waitsForOthers = kind === Node.Full || kind === Node.Exact;
    if (waitsForOthers ? !this.hasStop(closed.data, 0, closed.length) : phase === Phase.Eof) this.keepStops(source);
    if (closed.length === 0) return Target.Error;

    if (kind !== Node.Scan && closed.soleAlt() !== 0) {
      return isLocal ? this.choice(closed, phase === Phase.Token ? Choice.ByDefault : 0) : -closed.soleAlt();
    }
    const state = this.store(kind, closed);
    if (nodes.data[state + Header.Note] === 0) {
      const verdict = this.judge(kind, state);
      nodes.data[state + Header.Note] = verdict;
    }
    return nodes.data[state + Header.Note];
  }

  /** The target for the state just made from `closed`: itself, unless more lookahead is of no use. */
  private judge(kind: Node, state: number): number {
    const { conflicts } = this;
    if (kind === Node.Scan) return state;
    const items = this.items(state);
    if (kind <= Node.LocalOnly) {
      return conflicts.isStuck(items, kind === Node.LocalOnly) ? this.choice(this.closed, Choice.Conflict) : state;
    }
    const isOver =
      kind === Node.Full ? conflicts.firstAltCoversAll(items) : conflicts.allAltsEqual(items, altsOf(items).length);
    return isOver ? Target.Error - this.nodes.of([Node.Ambiguity, ...altsOf(items)]) : state;
  }

  private choice(items: Items, flags: number): number {
    const { data, length } = items;
    if (flags === 0 && data[Item.Guard] === 0) return -data[Item.Alt];
    const guardsByAlt = new Map<number, Set<number>>();
    for (let at = 0; at < length; at += Item.Size) {
      const alt = data[at + Item.Alt];
      guardsByAlt.set(alt, (guardsByAlt.get(alt) ?? new Set<number>()).add(data[at + Item.Guard]));
    }
    const values = [Node.Choice, flags];
    for (const [alt, guards] of [...guardsByAlt].sort((a, b) => a[0] - b[0])) {
      for (const guard of guards.has(0) ? [0] : guards) values.push(alt, guard);
    }
    return Target.Error - this.nodes.of(values);
  }

  private hasStop(data: Int32Array, from: number, to: number): boolean {
    for (let at = from; at < to; at += Item.Size) if (isStop(this.atn, data[at + Item.Place])) return true;
    return false;
  }

  private keepStops(source: number): void {
    const { data } = this.nodes;
    for (let at = source + 1, end = this.nodes.endOf(source); at < end; at += Item.Size) {
      if (isStop(this.atn, data[at + Item.Place])) copyItem(data, at, this.closed);
    }
  }

  /** The start state for `closed`, or first the question of its next guard. */
  private guardedStart(kind: Node): number {
    const guard = firstGuard(this.closed);
    return guard === 0
      ? this.store(kind, this.closed)
      : Target.Error - this.store(Node.Guarded, this.closed, [kind, guard]);
  }

  private decideGuard(node: number, holds: boolean): number {
    const { data } = this.nodes;
    this.closed.clear();
    for (let at = node + Guarded.Items, end = this.nodes.endOf(node); at < end; at += Item.Size) {
      if (data[at + Item.Guard] !== data[node + Guarded.Guard]) copyItem(data, at, this.closed);
      else if (holds) copyItem(data, at, this.closed, 0);
    }
    return this.guardedStart(data[node + Guarded.Kind]);
  }

  /** Takes frames for as long as their rules can end, then puts them into the holes of the pending kernel. */
  private takeFrame(node: number, invokingState: number): number {
    const { atn, nodes, stacks, kernel } = this;
    if (invokingState >= 0 && atn.summaries.canEndRule(atn.target(invokingState))) {
      return Target.Error - nodes.of([Node.Frame, node, invokingState]);
    }
    const { data } = nodes;
    let base = invokingState < 0 ? Stack.End : stacks.pair(atn.target(invokingState), Stack.Hole);
    for (; data[node] === Node.Frame; node = data[node + 1]) base = stacks.pair(atn.target(data[node + 2]), base);

    kernel.clear();
    for (let at = node + Pending.Items, end = nodes.endOf(node); at < end; at += Item.Size) {
      copyItem(data, at, kernel, data[at + Item.Guard], stacks.graft(data[at + Item.Stack], base));
    }
    return this.close(
      data[node + Pending.Kind],
      data[node + Pending.Phase],
      data[node + Pending.Precedence],
      data[node + Pending.Source],
    );
  }

  private store(kind: Node, items: Items, fields?: readonly number[]): number {
    const { nodes } = this;
    nodes.begin(1 + (fields?.length ?? 0) + items.length);
    nodes.put(kind);
    if (fields) for (const field of fields) nodes.put(field);
    items.writeTo(nodes);
    return nodes.end();
  }
}

/** Where the items of a node of this kind begin. */
export function itemsOffset(kind: Node): number {
  if (kind <= Node.Scan) return 1;
  return kind === Node.Pending ? Pending.Items : kind === Node.Guarded ? Guarded.Items : Infinity;
}

/** The alternatives of sorted items. */
export function altsOf(items: Int32Array): number[] {
  const alts: number[] = [];
  for (let at = 0; at < items.length; at += Item.Size) {
    if (at === 0 || items[at + Item.Alt] !== items[at - Item.Size + Item.Alt]) alts.push(items[at + Item.Alt]);
  }
  return alts;
}

function firstGuard({ data, length }: Items): number {
  for (let at = 0; at < length; at += Item.Size) if (data[at + Item.Guard] !== 0) return data[at + Item.Guard];
  return 0;
}

function copyItem(
  data: Int32Array,
  at: number,
  out: Items,
  guard: number = data[at + Item.Guard],
  stack: number = data[at + Item.Stack],
): void {
  out.add(data[at + Item.Alt], guard, data[at + Item.Place] >> Mark.Bits, data[at + Item.Place] & Mark.All, stack);
}
