import { IntList } from "./arrays.js";
import type { Records } from "./records.js";
import type { Stacks } from "./stacks.js";

/**
 * An item is one way in which an alternative may go on. Unlike one of ANTLR's configurations it need not stand right
 * before a token: it stands for everything in the summary of its state (see `Summaries`).
 */
export const enum Item {
  Alt,
  /** The predicates that must hold: a record in `Guards`, or 0. */
  Guard,
  /** The state, shifted left by `Mark.Bits`, and the item's marks. */
  Place,
  Stack,
  Size,
}

export const enum Mark {
  /** It has left the decision's rule, into a caller that is only possible. */
  Outside = 1,
  /** It has returned from an outermost call of the decision's left-recursive rule. */
  Outermost = 2,
  All = 3,
  Bits = 2,
}

const SHELL_GAPS = [1750, 701, 301, 132, 57, 23, 10, 4, 1];

/** A set of items being built. Items that differ only in stacks and marks merge. Add one alternative after another. */
export class Items extends IntList {
  /** By state: the end of the last item in that state, or 0. */
  private readonly last: Int32Array;
  /** By item: the end of the previous item in the same state, or 0. */
  private readonly previous: IntList = new IntList();
  private readonly order: IntList = new IntList();

  constructor(
    stateCount: number,
    private readonly stacks: Stacks,
  ) {
    super();
    this.last = new Int32Array(stateCount);
  }

  clear(): this {
    for (let at = 0; at < this.length; at += Item.Size) this.last[this.data[at + Item.Place] >> Mark.Bits] = 0;
    this.length = this.previous.length = 0;
    return this;
  }

  add(alt: number, guard: number, state: number, marks: number, stack: number): void {
    for (let at = this.lastIn(state); at >= 0 && this.data[at + Item.Alt] === alt; at = this.before(at)) {
      if (this.data[at + Item.Guard] !== guard) continue;
      this.data[at + Item.Place] |= marks;
      this.data[at + Item.Stack] = this.stacks.merge(this.data[at + Item.Stack], stack);
      return;
    }
    const at = this.extend(Item.Size);
    const { data } = this;
    data[at + Item.Alt] = alt;
    data[at + Item.Guard] = guard;
    data[at + Item.Place] = (state << Mark.Bits) | marks;
    data[at + Item.Stack] = stack;
    this.previous.push(this.last[state]);
    this.last[state] = this.length;
  }

  /** The offset of the last item in `state`; negative if there is none. */
  lastIn(state: number): number {
    return this.last[state] - Item.Size;
  }

  /** The offset of the previous item in the same state; negative if there is none. */
  before(at: number): number {
    return this.previous.data[at / Item.Size] - Item.Size;
  }

  /** The alternative that all items have, or 0. */
  soleAlt(): number {
    const alt = this.length > 0 ? this.data[Item.Alt] : 0;
    for (let at = this.length - Item.Size; at > 0; at -= Item.Size) if (this.data[at + Item.Alt] !== alt) return 0;
    return alt;
  }

  /** Puts the items into the record being written, sorted by alternative, guard and state. */
  writeTo(records: Records): void {
    const { data } = this;
    const count = this.length / Item.Size;
    this.order.length = 0;
    this.order.extend(count);
    const order = this.order.data;
    for (let i = 0; i < count; i++) order[i] = i * Item.Size;
    for (let g = 0; g < SHELL_GAPS.length; g++) {
      const gap = SHELL_GAPS[g];
      for (let i = gap; i < count; i++) {
        const item = order[i];
        let j = i;
        for (; j >= gap && compare(data, order[j - gap], item) > 0; j -= gap) order[j] = order[j - gap];
        order[j] = item;
      }
    }
    for (let i = 0; i < count; i++) for (let field = 0; field < Item.Size; field++) records.put(data[order[i] + field]);
  }
}

function compare(data: Int32Array, a: number, b: number): number {
  return (
    data[a + Item.Alt] - data[b + Item.Alt] ||
    data[a + Item.Guard] - data[b + Item.Guard] ||
    data[a + Item.Place] - data[b + Item.Place]
  );
}
