import { Command, consumes, Edge, EdgeKind, StateKind } from "../tables/atn-format.js";
import type { ATN } from "../tables/atn.js";
import { Symbols } from "../symbols.js";
import { IntList } from "./arrays.js";
import { Records } from "./records.js";
import { tick } from "./watchdog.js";

/** A thread is one way of being part of the way through one token rule. */
export const enum Thread {
  State,
  /** The rule's place in its mode. Threads are kept in order of priority, so those of one rule are neighbours. */
  Rule,
  /** A record of `return state, rest` in `links`, or 0. */
  Stack,
  /** A record in `links` of the commands passed, as pairs of `index, offset`; or 0. */
  Commands,
  /** 1 once it has passed a non-greedy decision. Such a thread ends as soon as a better one of its rule accepts. */
  Yields,
  Size,
}

/** The offset of a command that runs at the token's end. Others run that far from its start. */
export const AT_END = -1;

/**
 * Computes a lexer's next set of threads. It never calls the grammar's code: when it meets a predicate whose outcome it
 * has not been given, it stops and names it in `undecided`.
 */
export class LexerClosure {
  readonly links: Records = new Records();
  /** The result. */
  readonly threads: IntList = new IntList();
  /** The edge of the predicate that stopped the computation, or 0. */
  undecided: number = 0;

  private outcomes: ReadonlyMap<number, boolean> = new Map();
  private readonly work: IntList = new IntList();
  /** The current rule's visits, as rows of `stack, commands, yields, previous visit to the same state`. */
  private readonly visits: IntList = new IntList();
  /** By state: the end of its last row in `visits`. Valid if `visitedBy` has the current `pass`. */
  private readonly lastVisit: Int32Array;
  private readonly visitedBy: Int32Array;
  private pass: number = 0;
  private rule: number = -1;
  private accepted: boolean = false;

  constructor(private readonly atn: ATN) {
    this.lastVisit = new Int32Array(atn.stateCount);
    this.visitedBy = new Int32Array(atn.stateCount);
  }

  start(mode: number, outcomes: ReadonlyMap<number, boolean>): void {
    const { atn } = this;
    this.begin(outcomes);
    const root = atn.modeStarts[mode];
    for (let rule = 0; rule < atn.edgeCount(root) && this.undecided === 0; rule++) {
      this.enter(rule);
      this.close(atn.target(root, rule), 0, 0, 0, false);
    }
  }

  /** @param offset How far `symbol` is from the token's start. */
  step(from: Int32Array, symbol: number, offset: number, outcomes: ReadonlyMap<number, boolean>): void {
    const { atn } = this;
    this.begin(outcomes);
    for (let at = 0; at < from.length && this.undecided === 0; at += Thread.Size) {
      const state = from[at + Thread.State];
      if (atn.kinds[state] === StateKind.RuleStop) continue;
      if (!atn.matches(atn.edges[state], symbol, Symbols.MAX_CODE_POINT)) continue;
      this.enter(from[at + Thread.Rule]);
      const yields = from[at + Thread.Yields];
      if (yields && this.accepted) continue;
      const commands = this.pinActions(from[at + Thread.Commands], offset);
      this.close(atn.target(state), from[at + Thread.Stack], commands, yields, symbol === Symbols.EOF);
    }
  }

  /** Whether the list holds an embedded action that must be told its place if the token goes on. */
  hasLooseAction(commands: number): boolean {
    return commands !== 0 && this.links.values(commands).some((_, i, pairs) => this.isLoose(pairs, i));
  }

  private isLoose(pairs: Int32Array, i: number): boolean {
    return (i & 1) === 1 && pairs[i] === AT_END && this.atn.commands[3 * pairs[i - 1]] === Command.Custom;
  }

  private pinActions(commands: number, offset: number): number {
    if (!this.hasLooseAction(commands)) return commands;
    return this.links.of(
      this.links.values(commands).map((value, i, pairs) => (this.isLoose(pairs, i) ? offset : value)),
    );
  }

  private begin(outcomes: ReadonlyMap<number, boolean>): void {
    this.outcomes = outcomes;
    this.threads.length = this.work.length = this.undecided = 0;
    this.rule = -1;
  }

  private enter(rule: number): void {
    if (rule === this.rule) return;
    this.rule = rule;
    this.accepted = false;
    this.visits.length = 0;
    this.pass++;
  }

  /** Follows epsilon edges depth first and in order, since a thread's place in the result is its priority. */
  private close(state: number, stack: number, commands: number, yields: number, atEof: boolean): void {
    const { atn, links, work } = this;
    const { data, edges } = atn;
    this.later(state, stack, commands, yields);
    const callsAtEof = atEof ? new Set<number>() : null;
    while (work.length > 0) {
      yields = work.pop();
      commands = work.pop();
      stack = work.pop();
      state = work.pop();
      if (!this.firstVisit(state, stack, commands, yields)) continue;

      if (atn.kinds[state] === StateKind.RuleStop) {
        if (stack !== 0) this.later(links.data[stack], links.data[stack + 1], commands, yields);
        else {
          this.keep(state, stack, commands, yields);
          this.accepted = true;
        }
        continue;
      }
      for (let edge = edges[state + 1] - Edge.Size; edge >= edges[state]; edge -= Edge.Size) {
        const kind: EdgeKind = data[edge + Edge.Kind];
        const target = data[edge + Edge.Target];
        if (consumes(kind)) {
          if (!(yields && this.accepted)) this.keep(state, stack, commands, yields);
          if (atEof && atn.matches(edge, Symbols.EOF, 0)) this.later(target, stack, commands, yields);
        } else if (kind === EdgeKind.Call) {
          // Reading EOF uses nothing up, so a rule could call itself after it for ever.
          if (callsAtEof !== null && this.repeatsCall(target, stack, callsAtEof)) continue;
          const pushed = links.pair(target, stack);
          callsAtEof?.add(pushed);
          this.later(data[edge + Edge.First], pushed, commands, yields);
        } else if (kind === EdgeKind.Action && stack === 0) {
          // The commands of a rule that another rule calls are not run.
          const earlier = commands === 0 ? [] : links.values(commands);
          this.later(target, stack, links.of([...earlier, data[edge + Edge.Second], AT_END]), yields);
        } else if (kind !== EdgeKind.Predicate || this.outcomes.get(edge)) {
          this.later(target, stack, commands, yields);
        } else if (!this.outcomes.has(edge)) {
          this.undecided = edge;
          return;
        }
      }
    }
    work.length = 0;
  }

  /** Whether one of the `recent` frames on top of `stack` returns to `state`. */
  private repeatsCall(state: number, stack: number, recent: ReadonlySet<number>): boolean {
    const { data } = this.links;
    for (; recent.has(stack); stack = data[stack + 1]) if (data[stack] === state) return true;
    return false;
  }

  private later(state: number, stack: number, commands: number, yields: number): void {
    const at = this.work.extend(4);
    const { data } = this.work;
    data[at] = state;
    data[at + 1] = stack;
    data[at + 2] = commands;
    data[at + 3] = yields | this.atn.nonGreedy[state];
  }

  private keep(state: number, stack: number, commands: number, yields: number): void {
    const at = this.threads.extend(Thread.Size);
    const { data } = this.threads;
    data[at + Thread.State] = state;
    data[at + Thread.Rule] = this.rule;
    data[at + Thread.Stack] = stack;
    data[at + Thread.Commands] = commands;
    data[at + Thread.Yields] = yields;
  }

  private firstVisit(state: number, stack: number, commands: number, yields: number): boolean {
    const { visits } = this;
    const last = this.visitedBy[state] === this.pass ? this.lastVisit[state] : 0;
    for (let end = last, { data } = visits; end !== 0; end = data[end - 1]) {
      tick(1);
      if (data[end - 4] === stack && data[end - 3] === commands && data[end - 2] === yields) return false;
    }
    const at = visits.extend(4);
    visits.data[at] = stack;
    visits.data[at + 1] = commands;
    visits.data[at + 2] = yields;
    visits.data[at + 3] = last;
    this.visitedBy[state] = this.pass;
    this.lastVisit[state] = visits.length;
    return true;
  }
}
