/**
 * Finds the lexer rules that can never win. A rule wins on some input exactly if it matches a text that no earlier rule
 * of its mode matches, so this runs all of a mode's rules side by side (a subset construction), breadth first, and
 * follows only the characters that a rule still without such a text can take. Most rules have one within a few steps.
 *
 * Every doubt goes in the rule's favour. Past a predicate or a non-greedy loop a thread is no longer `sure`: it can
 * still win, but it defeats nobody. A rule that needs `EOF`, recurses too deep or outlasts the budget counts as winning.
 */
import { Edge, EdgeKind, StateKind } from "../../runtime/tables/atn-format.js";
import type { ATN } from "../../runtime/tables/atn.js";
import { classesByState } from "./symbol-classes.js";

const MAX_DEPTH = 24;
/** Steps for one lexer. The largest SQL lexers need a few hundred thousand. */
const BUDGET = 3_000_000;

/** A call stack. Equal stacks are the same object, and so are equal threads. */
interface Frame {
  /** The rule at the bottom of the stack, whose token is being matched. */
  readonly token: number;
  readonly depth: number;
  readonly caller?: Frame;
  readonly returnState: number;
  /** By return state. */
  callees?: Map<number, Frame>;
  /** By twice the state, plus one if sure. */
  readonly threads: Map<number, Thread>;
}

interface Thread {
  readonly id: number;
  readonly state: number;
  readonly frame: Frame;
  readonly sure: boolean;
  /** The threads that this one becomes by taking a character. */
  next?: readonly Thread[];
}

/** By rule index, for each rule that never wins: the earlier rules that take its texts. */
export function findShadowedTokens(atn: ATN): Map<number, Set<number>> {
  const search = new Search(atn);
  for (const start of atn.modeStarts) search.explore(start);
  return new Map([...search.rivals].filter(([rule]) => !search.wins[rule]));
}

class Search {
  /** By rule. */
  readonly wins: Uint8Array;
  readonly rivals = new Map<number, Set<number>>();
  private readonly atn: ATN;
  private readonly classes: (readonly number[] | undefined)[];
  private threadCount = 0;
  private steps = 0;

  constructor(atn: ATN) {
    this.atn = atn;
    this.wins = new Uint8Array(atn.ruleStarts.length);
    this.classes = classesByState(atn);
  }

  explore(modeStart: number): void {
    const { atn, wins } = this;
    const first = Array.from({ length: atn.edgeCount(modeStart) }, (_, index) => {
      const state = atn.target(modeStart, index);
      return this.settle(
        this.thread(state, { token: atn.rules[state], depth: 0, returnState: -1, threads: new Map() }, true),
      );
    }).flat();

    const seen = new Set<string>();
    const queue = [first];
    for (const threads of queue) {
      this.judge(threads);
      if (this.steps > BUDGET) for (const { frame } of threads) wins[frame.token] = 1;
      for (const successor of this.successors(threads)) {
        const key = successor.map(({ id }) => id).join();
        if (!seen.has(key)) queue.push(successor);
        seen.add(key);
      }
    }
  }

  /** Records who wins if the text ends here. */
  private judge(threads: readonly Thread[]): void {
    const finished = threads.filter(({ state }) => !this.classes[state]);
    const winner = finished.reduce((best, { sure, frame }) => (sure ? Math.min(best, frame.token) : best), Infinity);
    for (const { frame } of finished) {
      if (frame.token <= winner) this.wins[frame.token] = 1;
      else if (!this.wins[frame.token])
        this.rivals.set(frame.token, (this.rivals.get(frame.token) ?? new Set<number>()).add(winner));
    }
  }

  /** One set of threads for each class of characters that an undecided rule can take. */
  private successors(threads: readonly Thread[]): Thread[][] {
    const byClass = new Map<number, Set<Thread>>();
    for (const { state, frame } of threads) {
      if (this.wins[frame.token]) continue;
      for (const symbol of this.classes[state] ?? []) if (!byClass.has(symbol)) byClass.set(symbol, new Set());
    }
    if (byClass.size === 0) return [];
    for (const thread of threads) {
      for (const symbol of this.classes[thread.state] ?? []) {
        const targets = byClass.get(symbol);
        if (!targets) continue;
        thread.next ??= this.settle(this.thread(this.atn.target(thread.state), thread.frame, thread.sure));
        for (const target of thread.next) targets.add(target);
        this.steps += thread.next.length;
      }
    }
    return [...byClass.values()].map((targets) => [...targets].sort((a, b) => a.id - b.id));
  }

  /** Follows the edges that take no character, to the threads that wait for one or have finished their token. */
  private settle(start: Thread): Thread[] {
    const { atn } = this;
    const settled: Thread[] = [];
    const reached = new Set([start]);
    for (const thread of reached) {
      const { state, frame } = thread;
      const kind = atn.edgeKind(state);
      const edge = atn.edges[state];
      const sure = thread.sure && !atn.nonGreedy[state] && kind !== EdgeKind.Predicate;
      if (++this.steps > BUDGET || frame.depth > MAX_DEPTH) {
        this.wins[frame.token] = 1;
      } else if (this.classes[state]) {
        if (atn.matches(edge, -1, 0)) this.wins[frame.token] = 1;
        settled.push(thread);
      } else if (atn.kinds[state] === StateKind.RuleStop) {
        if (frame.caller) reached.add(this.thread(frame.returnState, frame.caller, sure));
        else settled.push(thread);
      } else if (kind === EdgeKind.Call) {
        reached.add(this.thread(atn.data[edge + Edge.First], push(frame, atn.target(state)), sure));
      } else {
        for (let index = 0; index < atn.edgeCount(state); index++)
          reached.add(this.thread(atn.target(state, index), frame, sure));
      }
    }
    return settled;
  }

  private thread(state: number, frame: Frame, sure: boolean): Thread {
    const key = 2 * state + Number(sure);
    let thread = frame.threads.get(key);
    if (!thread) frame.threads.set(key, (thread = { id: this.threadCount++, state, frame, sure, next: undefined }));
    return thread;
  }
}

function push(caller: Frame, returnState: number): Frame {
  caller.callees ??= new Map();
  let frame = caller.callees.get(returnState);
  if (!frame) {
    frame = { token: caller.token, depth: caller.depth + 1, caller, returnState, threads: new Map() };
    caller.callees.set(returnState, frame);
  }
  return frame;
}
