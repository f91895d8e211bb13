import { IntList } from "./arrays.js";
import { PairMap } from "./pair-map.js";
import { Header, Records } from "./records.js";

/** The ids of the first three records. */
export const enum Stack {
  /** Every stack: prediction knows nothing of its callers. It absorbs whatever it is merged with. */
  Any = 3,
  /** The part of the parser's real stack that prediction has not looked at yet. */
  Hole = 6,
  /** The bottom of the parser's real stack. */
  End = 11,
}

/** The "return states" of `Stack.End` and `Stack.Hole`. They sort after all real ones. */
export const enum Bottom {
  End = 0x3fff_fffe,
  Hole = 0x3fff_ffff,
}

/**
 * Sets of call stacks, as a graph. A node is a record of `return state, parent` pairs, sorted by return state. That
 * form is canonical, so two nodes stand for the same set exactly when they have the same id.
 *
 * Stacks are as deep as the input nests, so nothing here recurses: an operation that lacks the result for a parent puts
 * that on `work`, and is tried again afterwards.
 */
export class Stacks extends Records {
  private readonly merged: PairMap = new PairMap();
  private readonly grafted: PairMap = new PairMap();
  private readonly work: IntList = new IntList();

  constructor() {
    super();
    this.of([]);
    this.pair(Bottom.Hole, 0);
    this.pair(Bottom.End, 0);
  }

  override get byteSize(): number {
    return super.byteSize + this.merged.byteSize + this.grafted.byteSize;
  }

  /** The union of two sets. */
  merge(a: number, b: number): number {
    const known = this.knownMerge(a, b);
    if (known !== 0) return known;
    const { work } = this;
    work.length = 0;
    work.push(a);
    work.push(b);
    while (work.length > 0) {
      const waiting = work.length;
      const left = work.data[waiting - 2];
      const right = work.data[waiting - 1];
      if (this.knownMerge(left, right) === 0) this.tryMerge(left, right);
      if (work.length === waiting) work.length -= 2;
    }
    return this.knownMerge(a, b);
  }

  /** `stack` with `base` in place of `Stack.Hole`, or of `Stack.Any`: no stack has both. */
  graft(stack: number, base: number): number {
    const known = (node: number): number =>
      node === Stack.Hole || node === Stack.Any ? base : node === Stack.End ? node : this.grafted.get(node, base);
    for (const work = [stack]; work.length > 0;) {
      const waiting = work.length;
      const node = work[waiting - 1];
      if (known(node) === 0) {
        const hasHole = this.data[this.endOf(node) - 2] === Bottom.Hole;
        const end = this.endOf(node) - (hasHole ? 2 : 0);
        this.begin(end - node);
        for (let at = node; at < end; at += 2) {
          const parent = this.data[at + 1];
          const result = parent === 0 ? 0 : known(parent);
          if (result === 0 && parent !== 0) work.push(parent);
          this.put(this.data[at]);
          this.put(result);
        }
        if (work.length > waiting) continue;
        this.grafted.set(node, base, hasHole ? this.merge(this.end(), base) : this.end());
      }
      work.pop();
    }
    return known(stack);
  }

  private knownMerge(a: number, b: number): number {
    if (a === b) return a;
    if (a === Stack.Any || b === Stack.Any) return Stack.Any;
    return a < b ? this.merged.get(a, b) : this.merged.get(b, a);
  }

  private tryMerge(a: number, b: number): void {
    const { work } = this;
    const waiting = work.length;
    this.begin(this.data[a + Header.Length] + this.data[b + Header.Length]);
    const { data } = this;
    const endA = this.endOf(a);
    const endB = this.endOf(b);
    for (let i = a, j = b; i < endA || j < endB;) {
      const order = j === endB ? -1 : i === endA ? 1 : data[i] - data[j];
      const from = order <= 0 ? i : j;
      let parent = data[from + 1];
      if (order === 0 && parent !== data[j + 1] && (parent = this.knownMerge(parent, data[j + 1])) === 0) {
        work.push(data[i + 1]);
        work.push(data[j + 1]);
      }
      this.put(data[from]);
      this.put(parent);
      if (order <= 0) i += 2;
      if (order >= 0) j += 2;
    }
    if (work.length === waiting) this.merged.set(Math.min(a, b), Math.max(a, b), this.end());
  }
}
