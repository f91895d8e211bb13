/** A hash map from two integers to a third that is not 0. Open addressing, in rows of `first, second, value`. */
export class PairMap {
  private slots: Int32Array = new Int32Array(3 * 16);
  /** Turns a 32-bit hash into a row number. */
  private shift: number = 28;
  private count: number = 0;

  get byteSize(): number {
    return this.slots.byteLength;
  }

  /** The value, or 0. */
  get(first: number, second: number): number {
    return this.slots[this.find(first, second) + 2];
  }

  set(first: number, second: number, value: number): void {
    const at = this.find(first, second);
    const { slots } = this;
    if (slots[at + 2] === 0) this.count++;
    slots[at] = first;
    slots[at + 1] = second;
    slots[at + 2] = value;
    if (this.count * 5 > slots.length) this.rehash();
  }

  /** All rows, one after the other. */
  entries(): Int32Array {
    return this.slots.filter((_, at, slots) => slots[at - (at % 3) + 2] !== 0);
  }

  /** Filling a small table in the order of a larger one would crowd its first slots, so make room first. */
  reserve(count: number): void {
    while (count * 5 > this.slots.length) this.rehash();
  }

  private find(first: number, second: number): number {
    const { slots } = this;
    let at = 3 * (Math.imul(Math.imul(first, 0x85ebca6b) + second, 0x9e3779b1) >>> this.shift);
    while (slots[at + 2] !== 0 && (slots[at] !== first || slots[at + 1] !== second)) {
      at += 3;
      if (at === slots.length) at = 0;
    }
    return at;
  }

  private rehash(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    this.shift--;
    this.count = 0;
    for (let at = 0; at < old.length; at += 3) if (old[at + 2] !== 0) this.set(old[at], old[at + 1], old[at + 2]);
  }
}
