/** Random choices, from any source of numbers. */
export class Random {
  /** @param below Gives an integer from 0 up to, and not including, its argument. */
  constructor(readonly below: (limit: number) => number) {}

  static seeded(seed: number): Random {
    let state = Math.imul(seed + 1, 0x9e3779b1);
    return new Random((limit) => {
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      return Math.floor(((Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32) * limit);
    });
  }

  chance(percent: number): boolean {
    return this.below(100) >= 100 - percent;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  list<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }

  /** `items` with one slip: an item dropped, added or replaced, two swapped, or the end cut off. */
  mutate<T>(items: readonly T[], others: readonly T[]): T[] {
    const at = this.below(items.length + 1);
    const kind = this.below(9);
    if (kind === 8) return items.slice(0, at);
    if (kind >= 6) return items.toSpliced(at, 2, ...items.slice(at, at + 2).reverse());
    return kind < 2 ? items.toSpliced(at, 1) : items.toSpliced(at, kind % 2, this.pick(others));
  }
}
