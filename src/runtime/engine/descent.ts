import { Edge, EdgeKind, StateKind } from "../tables/atn-format.js";
import type { ATN } from "../tables/atn.js";
import { IntList } from "./arrays.js";
import { Item, type Items, Mark } from "./items.js";
import { type Summaries, Sees, Summary } from "./summaries.js";
import { PairMap } from "./pair-map.js";
import type { Stacks } from "./stacks.js";

/** In place of a token type: don't read a token, but list the states that could. */
export const LEAVES = -2;

/** A summary with more entries than this has those that fit a token remembered. */
const FEW_ENTRIES = 8;

/** A call that waits to be made. */
const enum Call {
  /** Negative for a tail call that pushes nothing. */
  Return,
  Stack,
  /** The end of the previous call of the same rule, or 0. */
  Previous,
  Size,
}

/**
 * Moves items over one token: down through the rules that can start with it, and across the edges that read it.
 *
 * ANTLR walks each path through the rules separately, for all tokens. Here only calls that can take the token are
 * made, and they are collected by rule, callers first, so that each rule is entered once with all its stacks merged.
 */
export class Descent {
  private readonly summaries: Summaries;
  /** By summary and token: the offset in `fitting` of a count and that many entries. */
  private readonly fits: PairMap = new PairMap();
  private readonly fitting: IntList = new IntList();
  private readonly calls: IntList = new IntList();
  /** By rule: the end of its last waiting call, or 0. */
  private readonly lastCall: Int32Array;
  private readonly callMarks: Uint8Array;
  /** The rules with waiting calls, as pairs of `height, rule`, highest last. */
  private readonly waiting: IntList = new IntList();
  /** The stack node being built. */
  private readonly frames: IntList = new IntList();

  private alt: number = 0;
  private guard: number = 0;
  private token: number = 0;
  private dropsTailCalls: boolean = false;

  constructor(
    private readonly atn: ATN,
    private readonly stacks: Stacks,
  ) {
    this.summaries = atn.summaries;
    this.lastCall = new Int32Array(atn.ruleStarts.length);
    this.callMarks = new Uint8Array(atn.ruleStarts.length);
    this.fitting.push(0);
  }

  get byteSize(): number {
    return this.fits.byteSize + this.fitting.data.byteLength;
  }

  /**
   * Fills `out` from the sorted items in `data`. Dropping tail calls keeps the stacks of right-recursive lists flat, but
   * makes stacks equal that ANTLR tells apart, so it is only for walks that look for no conflicts.
   */
  advance(data: Int32Array, from: number, to: number, token: number, out: Items, dropTailCalls: boolean): void {
    const { atn, summaries } = this;
    out.clear();
    if (this.calls.length > 0) this.forgetCalls();
    this.token = token;
    this.dropsTailCalls = dropTailCalls;
    for (let at = from; at < to; at += Item.Size) {
      if (data[at + Item.Alt] !== this.alt || data[at + Item.Guard] !== this.guard) {
        this.makeCalls(out);
        this.alt = data[at + Item.Alt];
        this.guard = data[at + Item.Guard];
      }
      const state = data[at + Item.Place] >> Mark.Bits;
      const marks = data[at + Item.Place] & Mark.All;
      if (state < atn.stateCount && atn.kinds[state] === StateKind.RuleStop) {
        if (token === LEAVES) out.add(this.alt, this.guard, state, marks, data[at + Item.Stack]);
      } else if (token === LEAVES || summaries.canRead(state, token)) {
        this.enter(state, marks, data[at + Item.Stack], out);
      }
    }
    this.makeCalls(out);
  }

  /** After an `advance` that was interrupted. */
  private forgetCalls(): void {
    this.lastCall.fill(0);
    this.calls.length = this.waiting.length = 0;
  }

  private enter(state: number, marks: number, stack: number, out: Items): void {
    const { atn, summaries, token } = this;
    const summary = summaries.summary(state);
    let list = summaries.pool.data;
    let count = list[summary + Summary.EntryCount];
    let first = summary + Summary.First + summaries.words;
    const allFit = token === LEAVES || count === 1 || count > FEW_ENTRIES;
    if (count > FEW_ENTRIES && token !== LEAVES) {
      first = (this.fits.get(summary, token) || this.findFitting(summary, first, count)) + 1;
      list = this.fitting.data;
      count = list[first - 1];
    }
    for (let i = first; i < first + count; i++) {
      if (!allFit && !this.fitsToken(list[i])) continue;
      const edge = atn.edges[list[i]];
      if (atn.data[edge + Edge.Kind] === EdgeKind.Call) this.postpone(edge, marks, stack);
      else out.add(this.alt, this.guard, token === LEAVES ? list[i] : atn.data[edge + Edge.Target], marks, stack);
    }
  }

  private fitsToken(entry: number): boolean {
    const { atn } = this;
    const edge = atn.edges[entry];
    if (atn.data[edge + Edge.Kind] !== EdgeKind.Call) return atn.matches(edge, this.token, atn.maxTokenType);
    return this.summaries.canRead(atn.data[edge + Edge.First], this.token);
  }

  private findFitting(summary: number, first: number, count: number): number {
    const { fitting } = this;
    const entries = this.summaries.pool.data;
    const list = fitting.extend(1);
    for (let i = first; i < first + count; i++) if (this.fitsToken(entries[i])) fitting.push(entries[i]);
    fitting.data[list] = fitting.length - list - 1;
    this.fits.set(summary, this.token, list);
    return list;
  }

  private postpone(edge: number, marks: number, stack: number): void {
    const { calls, summaries, waiting } = this;
    const rule = this.atn.data[edge + Edge.Second];
    const returnState = this.atn.data[edge + Edge.Target];
    const isTail = this.dropsTailCalls && !(summaries.flags(returnState) & (Sees.Token | Sees.Loop));
    const call = calls.extend(Call.Size);
    calls.data[call + Call.Return] = isTail ? -1 : returnState;
    calls.data[call + Call.Stack] = stack;
    calls.data[call + Call.Previous] = this.lastCall[rule];

    if (this.lastCall[rule] === 0) {
      const summary = summaries.summary(this.atn.data[edge + Edge.First]);
      const height = summaries.pool.data[summary + Summary.Height];
      let at = waiting.extend(2);
      const { data } = waiting;
      for (; at > 0 && data[at - 2] > height; at -= 2) {
        data[at] = data[at - 2];
        data[at + 1] = data[at - 1];
      }
      data[at] = height;
      data[at + 1] = rule;
      this.callMarks[rule] = 0;
    }
    this.lastCall[rule] = calls.length;
    this.callMarks[rule] |= marks;
  }

  private makeCalls(out: Items): void {
    const { waiting } = this;
    while (waiting.length > 0) {
      const rule = waiting.pop();
      waiting.pop();
      const stack = this.pushAll(this.lastCall[rule] - Call.Size);
      this.lastCall[rule] = 0;
      this.enter(this.atn.ruleStarts[rule], this.callMarks[rule], stack, out);
    }
    this.calls.length = 0;
  }

  /** The stack node for a list of calls. Building it at once avoids a node for each partial merge. */
  private pushAll(last: number): number {
    const { stacks } = this;
    const calls = this.calls.data;
    if (calls[last + Call.Previous] === 0 && calls[last + Call.Return] >= 0) {
      return stacks.pair(calls[last + Call.Return], calls[last + Call.Stack]);
    }

    const { frames } = this;
    let unpushed = 0;
    frames.length = 0;
    for (let call = last; call >= 0; call = calls[call + Call.Previous] - Call.Size) {
      const stack = calls[call + Call.Stack];
      if (calls[call + Call.Return] >= 0) this.addFrame(calls[call + Call.Return], stack);
      else unpushed = unpushed === 0 ? stack : stacks.merge(unpushed, stack);
    }
    if (frames.length === 0) return unpushed;
    const pushed = stacks.of(frames.data, frames.length);
    return unpushed === 0 ? pushed : stacks.merge(pushed, unpushed);
  }

  private addFrame(returnState: number, stack: number): void {
    const { frames } = this;
    let at = frames.length;
    while (at > 0 && frames.data[at - 2] > returnState) at -= 2;
    if (at > 0 && frames.data[at - 2] === returnState) {
      frames.data[at - 1] = this.stacks.merge(frames.data[at - 1], stack);
      return;
    }
    let end = frames.extend(2);
    const { data } = frames;
    for (; end > at; end--) data[end + 1] = data[end - 1];
    data[at] = returnState;
    data[at + 1] = stack;
  }
}
