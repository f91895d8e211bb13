import { consumes, Edge, EdgeKind, StateKind } from "../tables/atn-format.js";
import type { ATN } from "../tables/atn.js";
import { Symbols } from "../symbols.js";
import { IntList } from "./arrays.js";
import type { Guards } from "./guards.js";
import { Item, type Items, Mark } from "./items.js";
import { type Summaries, Sees } from "./summaries.js";
import { Header } from "./records.js";
import { Bottom, Stack, type Stacks } from "./stacks.js";
import { tick } from "./watchdog.js";

export const enum Phase {
  /** After a token. Predicates are passed over. */
  Token,
  /** After EOF, which can be read any number of times. Only what reaches the end of a parse is kept. */
  Eof,
  /** At a decision. Predicates become guards. */
  Start,
  /** `Start` at an operator loop, without the stack: returns from outermost calls are marked. */
  OperatorStart,
}

/** Besides a count of the calls made since the decision, what a path's depth can be. */
const enum Depth {
  /** Past an action, or a token: predicates no longer count. */
  Blind = -2,
  /** In a caller of the decision's rule: predicates that read their rule's context don't count. */
  Outside = -1,
}

/**
 * Past this many, a path's items are merged last to first. Returning through a deep stack finds one state with ever
 * shorter stacks, as for an `else` after many `if`s. Merged shortest first, each merge reuses the one before it.
 */
const MANY_ITEMS = 32;

type Found = [guard: number, state: number, marks: number, stack: number];

/**
 * The part of closure that depends on the stack: returning from rules, and whether operator loops are entered.
 *
 * It stops at the first state whose summary says all there is to say, and makes that an item. Going down into rules is
 * left to `Descent`, once the next token is known.
 */
export class Closure {
  private readonly summaries: Summaries;
  /** Rows of `state, stack, guard, marks, depth`. */
  private readonly work: IntList = new IntList();
  /** After a token: a stack node whose note is `pass` has been returned through. */
  private pass: number = 0;
  /** In the other phases, which are rarer and in which a path carries more: the paths that have been taken. */
  private readonly taken: Set<string> = new Set();
  /** By return state: the operator loop that it leads straight back to, -1 for none, or 0 if not yet known. */
  private readonly loops: Int32Array;

  private phase: Phase = Phase.Token;
  private precedence: number = -1;
  private operatorRule: number = -1;
  private alt: number = 0;
  private hitHole: boolean = false;

  constructor(
    private readonly atn: ATN,
    private readonly stacks: Stacks,
    private readonly guards: Guards,
    /** The result. */
    private readonly out: Items,
  ) {
    this.summaries = atn.summaries;
    this.loops = new Int32Array(atn.stateCount);
  }

  /**
   * Fills `out` from `kernel`. Returns false, with `out` incomplete, if that takes more of the parser's real stack.
   * @param precedence That of the decision's rule call, to test operators against; or -1 to make guards of the tests.
   */
  close(kernel: Items, phase: Phase, precedence: number): boolean {
    const { data } = kernel;
    this.out.clear();
    this.work.length = 0;
    this.phase = phase;
    this.precedence = precedence;
    this.operatorRule = phase === Phase.OperatorStart ? this.atn.rules[data[Item.Place] >> Mark.Bits] : -1;
    this.hitHole = false;
    for (let at = 0, alt = 0, guard = 0, marks = 0; at < kernel.length && !this.hitHole; at += Item.Size) {
      const place = data[at + Item.Place];
      if (data[at + Item.Alt] !== alt || data[at + Item.Guard] !== guard || (place & Mark.All) !== marks) {
        this.alt = alt = data[at + Item.Alt];
        guard = data[at + Item.Guard];
        marks = place & Mark.All;
        this.pass++;
        if (this.taken.size > 0) this.taken.clear();
      }
      this.later(place >> Mark.Bits, data[at + Item.Stack], guard, marks, phase >= Phase.Start ? 0 : Depth.Blind);
      this.drain();
    }
    return !this.hitHole;
  }

  private later(state: number, stack: number, guard: number, marks: number, depth: number): void {
    const at = this.work.extend(5);
    const { data } = this.work;
    data[at] = state;
    data[at + 1] = stack;
    data[at + 2] = guard;
    data[at + 3] = marks;
    data[at + 4] = depth;
  }

  private drain(): void {
    const { atn, summaries, work } = this;
    let found = 0;
    let late: Found[] | undefined;
    while (work.length > 0) {
      tick(1);
      const depth = work.pop();
      const marks = work.pop();
      const guard = work.pop();
      const stack = work.pop();
      const state = work.pop();
      if (atn.kinds[state] !== StateKind.RuleStop) {
        const sees = summaries.flags(state);
        if (!this.isSummedUp(state, sees, depth)) {
          this.followEdges(state, stack, guard, marks, depth);
          continue;
        }
        if (sees & Sees.Token && this.phase !== Phase.Eof) {
          if (++found <= MANY_ITEMS) this.out.add(this.alt, guard, state, marks, stack);
          else (late ??= []).push([guard, state, marks, stack]);
        }
        if (!(sees & Sees.End)) continue;
      }
      if (stack === Stack.Any) this.returnAnywhere(atn.rules[state], guard, marks, depth);
      else this.returnThrough(atn.rules[state], stack, guard, marks, depth);
    }
    if (late !== undefined) this.addLastToFirst(late);
  }

  private addLastToFirst(items: Found[]): void {
    const merged = new Map<string, Found>();
    for (const item of items.reverse()) {
      const key = `${item[0]} ${item[1]} ${item[2]}`;
      const known = merged.get(key);
      if (known === undefined) merged.set(key, item);
      else known[3] = this.stacks.merge(known[3], item[3]);
    }
    for (const item of merged.values()) this.out.add(this.alt, ...item);
  }

  /** Whether nothing in the summary of `state` matters to this path but its tokens and whether the rule can end. */
  private isSummedUp(state: number, sees: number, depth: number): boolean {
    if (sees & Sees.Loop) return false;
    if (depth === Depth.Blind) return this.phase !== Phase.Eof || !this.summaries.canRead(state, Symbols.EOF);
    if (sees & Sees.Predicate || (sees & Sees.Precedence && depth === 0)) return false;
    return !(sees & Sees.Action && sees & Sees.End);
  }

  private followEdges(state: number, stack: number, guard: number, marks: number, depth: number): void {
    const { atn, guards } = this;
    const { data, edges } = atn;
    const first =
      atn.isOperatorLoop(state) && this.callerWillLoop(state, stack) ? edges[state] + Edge.Size : edges[state];
    for (let edge = edges[state + 1] - Edge.Size; edge >= first; edge -= Edge.Size) {
      const kind: EdgeKind = data[edge + Edge.Kind];
      const target = data[edge + Edge.Target];
      if (kind === EdgeKind.Call && this.phase === Phase.Eof) {
        // All that a call can do now is return. Going into it could go on for ever, as reading EOF uses nothing up.
        const returns = endsAtEof(atn, data[edge + Edge.First], []);
        if (returns && this.isNewPath(state, stack, guard, marks)) this.later(target, stack, guard, marks, depth);
      } else if (kind === EdgeKind.Call) {
        this.later(
          data[edge + Edge.First],
          this.stacks.pair(target, stack),
          guard,
          marks,
          depth < 0 ? depth : depth + 1,
        );
      } else if (kind === EdgeKind.Predicate) {
        const counts = depth === 0 || (depth !== Depth.Blind && data[edge + Edge.Third] === 0);
        this.later(target, stack, counts ? guards.and(guard, edge) : guard, marks, depth);
      } else if (kind === EdgeKind.Precedence && depth === 0) {
        const level = data[edge + Edge.First];
        if (this.precedence < 0) this.later(target, stack, guards.and(guard, ~level), marks, depth);
        else if (level >= this.precedence) this.later(target, stack, guard, marks, depth);
      } else if (!consumes(kind) || this.isNewPath(state, stack, guard, marks)) {
        // The only edges that come here and read a token are those that read EOF, after EOF.
        this.later(target, stack, guard, marks, kind === EdgeKind.Action ? Depth.Blind : depth);
      }
    }
  }

  private returnThrough(rule: number, stack: number, guard: number, marks: number, depth: number): void {
    const { data } = this.stacks;
    if (this.phase < Phase.Start) {
      if (data[stack + Header.Note] === this.pass) return;
      data[stack + Header.Note] = this.pass;
    } else if (!this.isNewPath(depth, -stack, guard, marks)) return;

    for (let at = this.stacks.endOf(stack) - 2; at >= stack; at -= 2) {
      if (data[at] === Bottom.Hole) this.hitHole = true;
      else if (data[at] === Bottom.End) this.out.add(this.alt, guard, this.atn.ruleStops[rule], marks, Stack.End);
      else this.later(data[at], data[at + 1], guard, marks, depth < 0 ? depth : depth - 1);
    }
  }

  /** Returns from `rule` to every place that calls it. */
  private returnAnywhere(rule: number, guard: number, marks: number, depth: number): void {
    const { atn, summaries, out, alt } = this;
    const callers = summaries.callers(rule);
    if (callers.length === 0) return out.add(alt, guard, atn.ruleStops[rule], marks, Stack.Any);
    marks |= Mark.Outside;
    depth = Math.min(depth, Depth.Outside);

    if (this.phase !== Phase.OperatorStart) {
      const follow = summaries.followState(rule);
      const sees = summaries.flags(follow);
      if (this.isSummedUp(follow, sees, depth)) {
        if (sees & Sees.Token && this.phase !== Phase.Eof) out.add(alt, guard, follow, marks, Stack.Any);
        if (sees & Sees.Stop) for (const stop of summaries.stops(follow)) out.add(alt, guard, stop, marks, Stack.Any);
        return;
      }
    }
    if (!this.isNewPath(atn.ruleStops[rule], Stack.Any, guard, marks)) return;
    for (let i = callers.length - 1; i >= 0; i--) {
      const isOutermost = rule === this.operatorRule && atn.data[callers[i] + Edge.Third] === 0;
      this.later(
        atn.data[callers[i] + Edge.Target],
        Stack.Any,
        guard,
        isOutermost ? marks | Mark.Outermost : marks,
        depth,
      );
    }
  }

  private isNewPath(where: number, stack: number, guard: number, marks: number): boolean {
    return this.taken.size < this.taken.add(`${where} ${stack} ${guard} ${marks}`).size;
  }

  /**
   * Whether every caller on top of `stack` is an operator of the same rule that goes straight back to this loop. Then
   * entering the loop here would only repeat, with a longer stack, what the caller is about to do. ANTLR leaves it out
   * too; without that, the stacks of `a + b + c + …` would multiply.
   */
  private callerWillLoop(loop: number, stack: number): boolean {
    const { data } = this.stacks;
    for (let at = this.stacks.endOf(stack) - 2; at >= stack; at -= 2) {
      // A hole is not decided here: leaving the loop runs into it, and the closure is done again with more frames.
      if (data[at] >= Bottom.End || (this.loops[data[at]] ||= this.loopAfter(data[at])) !== loop) return false;
    }
    return stack !== Stack.Any;
  }

  private loopAfter(state: number): number {
    const { atn } = this;
    const loop = atn.operatorLoops[atn.rules[state]];
    const step = (from: number): number => {
      const kind = atn.edgeKind(from);
      return atn.edgeCount(from) === 1 && kind !== EdgeKind.Call && !consumes(kind) ? atn.target(from) : -1;
    };
    const next = step(state);
    if (loop < 0 || next < 0) return -1;
    const operatorsEnd = atn.partners[atn.target(loop)];
    const leadsBack = (end: number): boolean =>
      end === operatorsEnd || (atn.kinds[end] === StateKind.BlockEnd && step(end) === loop);
    return leadsBack(state) || leadsBack(next) ? loop : -1;
  }
}

/** Whether the rule at `start` can end on nothing but EOF, without calling any of the rules that are `running`. */
function endsAtEof(atn: ATN, start: number, running: readonly number[]): boolean {
  const { summaries, data, edges } = atn;
  if (summaries.canEndRule(start)) return true;
  if (!summaries.canRead(start, Symbols.EOF) || running.includes(start)) return false;
  const reached = new Set([start]);
  for (const state of reached) {
    if (atn.kinds[state] === StateKind.RuleStop) return true;
    for (let edge = edges[state]; edge < edges[state + 1]; edge += Edge.Size) {
      const kind: EdgeKind = data[edge + Edge.Kind];
      if (kind === EdgeKind.Call && !endsAtEof(atn, data[edge + Edge.First], [...running, start])) continue;
      if (!consumes(kind) || atn.matches(edge, Symbols.EOF, 0)) reached.add(data[edge + Edge.Target]);
    }
  }
  return false;
}
