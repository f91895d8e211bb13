/** A set of small integers, such as the alternatives of an ambiguity. */
export class BitSet implements Iterable<number> {
  private words: number[];

  /** @param data The bits, 32 to a number, lowest first. */
  constructor(data: readonly number[] = []) {
    this.words = [...data];
  }

  static of(members: Iterable<number>): BitSet {
    const set = new BitSet();
    for (const member of members) set.set(member);
    return set;
  }

  *[Symbol.iterator](): IterableIterator<number> {
    for (let at = this.nextSetBit(0); at !== undefined; at = this.nextSetBit(at + 1)) yield at;
  }

  /** The number of members. */
  get length(): number {
    return this.values().length;
  }

  get(index: number): boolean {
    return (this.words[index >>> 5] & (1 << index)) !== 0;
  }

  set(index: number): void {
    if (index < 0) throw new RangeError("A bit's index cannot be negative.");
    this.words[index >>> 5] |= 1 << index;
  }

  /** Removes one member, or all. */
  clear(index?: number): void {
    if (index === undefined) this.words = [];
    else if (this.get(index)) this.words[index >>> 5] ^= 1 << index;
  }

  or(other: BitSet): void {
    for (const member of other) this.set(member);
  }

  nextSetBit(fromIndex: number): number | undefined {
    for (let at = Math.max(0, fromIndex); at < this.words.length * 32; at++) if (this.get(at)) return at;
    return undefined;
  }

  values(): number[] {
    return [...this];
  }

  toString(): string {
    return `{${this.values().join(", ")}}`;
  }
}
