import { StateKind } from "../tables/atn-format.js";
import type { ATN } from "../tables/atn.js";
import { type Descent, LEAVES } from "./descent.js";
import { Item, type Items, Mark } from "./items.js";
import { Summary } from "./summaries.js";
import { Stack, type Stacks } from "./stacks.js";

/**
 * Tells when more lookahead is of no use, exactly where ANTLR does: that decides where errors are reported.
 *
 * ANTLR's tests are about *leaves*: the states right before a token, each with all the stacks that one alternative has
 * there. Listing those is costly, and most answers are no, so each test first looks for a no in the alternatives' FIRST
 * sets, and then in their entries.
 * All take a sorted list of items with more than one alternative.
 */
export class Conflicts {
  /** Three sets of tokens, the length of a FIRST set each. */
  private readonly bits: Int32Array;
  /** Two sets of rules. */
  private readonly rules: Int32Array;

  constructor(
    private readonly atn: ATN,
    private readonly stacks: Stacks,
    private readonly descent: Descent,
    private readonly leaves: Items,
  ) {
    this.bits = new Int32Array(3 * atn.summaries.words);
    this.rules = new Int32Array(2 * atn.summaries.ruleWords);
  }

  /** Without the stack: some alternatives have become the same, and none has a leaf to itself. */
  isStuck(items: Int32Array, ignoreGuards: boolean): boolean {
    if (this.allStopped(items)) return true;
    if (this.hasTokenOfOneAlt(items)) return false;
    if (!ignoreGuards && this.listEntries(items) && !this.hasTwins()) return false;
    this.listLeaves(items);
    if (ignoreGuards) this.dropGuards();
    return this.allShared() && this.hasTwins();
  }

  /** With the stack: whatever another alternative can go on with, the first can too. */
  firstAltCoversAll(items: Int32Array): boolean {
    if (this.hasTokenBeyondFirstAlt(items)) return false;
    if (this.listEntries(items) && !this.allTwinsOfFirst()) return false;
    this.listLeaves(items);
    return this.allTwinsOfFirst();
  }

  /** With the stack: all `altCount` alternatives can go on in just the same ways. */
  allAltsEqual(items: Int32Array, altCount: number): boolean {
    if (this.hasTokenBeyondFirstAlt(items)) return false;
    const leaves = this.listLeaves(items);
    for (let at = 0; at < leaves.length; at += Item.Size) {
      let equal = 0;
      for (let other = this.lastBeside(at); other >= 0; other = leaves.before(other)) {
        if (leaves.data[other + Item.Stack] === leaves.data[at + Item.Stack]) equal++;
      }
      if (equal < altCount) return false;
    }
    return true;
  }

  /** Whether two alternatives have the same state and stacks in `leaves`. */
  private hasTwins(): boolean {
    const { leaves } = this;
    const { data } = leaves;
    for (let at = 0; at < leaves.length; at += Item.Size) {
      for (let other = leaves.before(at); other >= 0; other = leaves.before(other)) {
        if (data[other + Item.Stack] === data[at + Item.Stack] && data[other + Item.Alt] !== data[at + Item.Alt])
          return true;
      }
    }
    return false;
  }

  /** Whether each state in `leaves` is there for several alternatives. */
  private allShared(): boolean {
    const { leaves } = this;
    for (let at = 0; at < leaves.length; at += Item.Size) {
      if (leaves.data[this.firstBeside(at) + Item.Alt] === leaves.data[this.lastBeside(at) + Item.Alt]) return false;
    }
    return true;
  }

  /** Whether the first alternative has all that is in `leaves`, with the same stacks. */
  private allTwinsOfFirst(): boolean {
    const { data, length } = this.leaves;
    for (let at = length - Item.Size; data[at + Item.Alt] !== data[Item.Alt]; at -= Item.Size) {
      const first = this.firstBeside(at);
      if (data[first + Item.Alt] !== data[Item.Alt] || data[first + Item.Stack] !== data[at + Item.Stack]) return false;
    }
    return true;
  }

  private firstBeside(at: number): number {
    while (this.leaves.before(at) >= 0) at = this.leaves.before(at);
    return at;
  }

  /** The last leaf in the same state as the one at `at`. */
  private lastBeside(at: number): number {
    return this.leaves.lastIn(this.leaves.data[at + Item.Place] >> Mark.Bits);
  }

  /**
   * Fills `leaves` with the items' entries, without going into the rules that they call. Stacks that differ there differ
   * at all leaves below, as calls only add frames on top. The exception is an item at the very beginning of a rule that
   * is also being called, whose stacks merge with the callers'. Then this returns false.
   */
  private listEntries(items: Int32Array): boolean {
    const { atn, rules } = this;
    const { summaries } = atn;
    const opened = summaries.ruleWords;
    const leaves = this.leaves.clear();
    rules.fill(0);
    for (let at = 0; at < items.length; at += Item.Size) {
      const alt = items[at + Item.Alt];
      const guard = items[at + Item.Guard];
      const state = items[at + Item.Place] >> Mark.Bits;
      const stack = items[at + Item.Stack];
      if (isStop(atn, items[at + Item.Place])) leaves.add(alt, guard, state, 0, stack);
      const summary = summaries.summary(state);
      const { data } = summaries.pool;
      const first = summary + Summary.First + summaries.words;
      for (let i = first; i < first + data[summary + Summary.EntryCount]; i++) {
        const entry = summaries.twin(data[i]);
        leaves.add(alt, guard, entry, 0, stack);
        summaries.addLeftRules(entry, rules, 0);
        if (summaries.opensRule[entry] && stack !== Stack.Any)
          rules[opened + (atn.rules[entry] >> 5)] |= 1 << atn.rules[entry];
      }
    }
    for (let word = 0; word < opened; word++) if (rules[word] & rules[opened + word]) return false;
    return true;
  }

  private listLeaves(items: Int32Array): Items {
    this.descent.advance(items, 0, items.length, LEAVES, this.leaves, false);
    return this.leaves;
  }

  /** Merges leaves that differ only in guards. Here, as in ANTLR, the wildcard is one stack among others. */
  private dropGuards(): void {
    const { leaves, stacks } = this;
    const guarded = leaves.values().slice();
    leaves.clear();
    for (let at = 0; at < guarded.length; at += Item.Size) {
      const stack = stacks.graft(guarded[at + Item.Stack], Stack.End);
      leaves.add(guarded[at + Item.Alt], 0, guarded[at + Item.Place] >> Mark.Bits, 0, stack);
    }
  }

  private allStopped(items: Int32Array): boolean {
    for (let at = 0; at < items.length; at += Item.Size) if (!isStop(this.atn, items[at + Item.Place])) return false;
    return true;
  }

  /** Writes FIRST of the alternative that starts at `at` into the first set of `bits`, and returns where it ends. */
  private firstOfAlt(items: Int32Array, at: number): number {
    const { summaries } = this.atn;
    for (let word = 0; word < summaries.words; word++) this.bits[word] = 0;
    for (const alt = items[at + Item.Alt]; at < items.length && items[at + Item.Alt] === alt; at += Item.Size) {
      summaries.addFirstBits(items[at + Item.Place] >> Mark.Bits, this.bits);
    }
    return at;
  }

  private hasTokenOfOneAlt(items: Int32Array): boolean {
    const { bits } = this;
    const { words } = this.atn.summaries;
    const once = words;
    const twice = 2 * words;
    bits.fill(0);
    for (let at = 0; at < items.length;) {
      at = this.firstOfAlt(items, at);
      for (let word = 0; word < words; word++) {
        bits[twice + word] |= bits[once + word] & bits[word];
        bits[once + word] |= bits[word];
      }
    }
    for (let word = 0; word < words; word++) if (bits[once + word] !== bits[twice + word]) return true;
    return false;
  }

  private hasTokenBeyondFirstAlt(items: Int32Array): boolean {
    const { bits } = this;
    const { words } = this.atn.summaries;
    let at = this.firstOfAlt(items, 0);
    bits.copyWithin(words, 0, words);
    while (at < items.length) {
      at = this.firstOfAlt(items, at);
      for (let word = 0; word < words; word++) if (bits[word] & ~bits[words + word]) return true;
    }
    return false;
  }
}

/** Whether an item has come to the end of a parse. */
export function isStop(atn: ATN, place: number): boolean {
  const state = place >> Mark.Bits;
  return state < atn.stateCount && atn.kinds[state] === StateKind.RuleStop;
}
