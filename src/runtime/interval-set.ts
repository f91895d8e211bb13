import { Interval } from "./interval.js";
import { Symbols } from "./symbols.js";
import type { Vocabulary } from "./vocabulary.js";

/** A set of integers, kept as ranges: token types, or code points. */
export class IntervalSet implements Iterable<Interval> {
  /** `start, stop` pairs: ascending, with a gap between any two. */
  private bounds: number[] = [];

  constructor(source?: IntervalSet | readonly number[]) {
    if (source instanceof IntervalSet) this.bounds = source.bounds.slice();
    else for (const value of source ?? []) this.addOne(value);
  }

  static of(start: number, stop: number = start): IntervalSet {
    const set = new IntervalSet();
    set.addRange(start, stop);
    return set;
  }

  static or(sets: readonly IntervalSet[]): IntervalSet {
    return new IntervalSet().or(sets);
  }

  *[Symbol.iterator](): IterableIterator<Interval> {
    for (let i = 0; i < this.bounds.length / 2; i++) yield this.get(i);
  }

  /** The range at `index`. */
  get(index: number): Interval {
    return new Interval(this.bounds[2 * index], this.bounds[2 * index + 1]);
  }

  /** The least member, or 0 (the invalid token type) if there is none. */
  get minElement(): number {
    return this.bounds[0] ?? 0;
  }

  get maxElement(): number {
    return this.bounds.at(-1) ?? 0;
  }

  /** The number of members. */
  get length(): number {
    let count = 0;
    for (let i = 0; i < this.bounds.length; i += 2) count += this.bounds[i + 1] - this.bounds[i] + 1;
    return count;
  }

  clear(): void {
    if (this.bounds.length > 0) this.bounds = [];
  }

  addOne(value: number): void {
    this.addRange(value, value);
  }

  addRange(start: number, stop: number): void {
    if (stop < start) return;
    const { bounds } = this;
    if (bounds.length === 0 || bounds[bounds.length - 1] < start - 1) return void bounds.push(start, stop);
    const from = this.firstEndingFrom(start - 1);
    let to = from;
    for (; to < bounds.length && bounds[to] <= stop + 1; to += 2) {
      start = Math.min(start, bounds[to]);
      stop = Math.max(stop, bounds[to + 1]);
    }
    if (to - from !== 2) return void bounds.splice(from, to - from, start, stop);
    bounds[from] = start;
    bounds[from + 1] = stop;
  }

  addInterval(interval: Interval): void {
    this.addRange(interval.start, interval.stop);
  }

  addSet({ bounds }: IntervalSet): this {
    for (let i = 0; i < bounds.length; i += 2) this.addRange(bounds[i], bounds[i + 1]);
    return this;
  }

  removeOne(value: number): void {
    this.removeRange(new Interval(value, value));
  }

  removeRange({ start, stop }: Interval): void {
    if (stop < start) return;
    const { bounds } = this;
    const from = this.firstEndingFrom(start);
    const kept: number[] = [];
    let to = from;
    for (; to < bounds.length && bounds[to] <= stop; to += 2) {
      if (bounds[to] < start) kept.push(bounds[to], start - 1);
      if (bounds[to + 1] > stop) kept.push(stop + 1, bounds[to + 1]);
    }
    bounds.splice(from, to - from, ...kept);
  }

  contains(value: number): boolean {
    const at = this.firstEndingFrom(value);
    return at < this.bounds.length && this.bounds[at] <= value;
  }

  or(sets: readonly IntervalSet[]): IntervalSet {
    return sets.reduce((union, set) => union.addSet(set), new IntervalSet(this));
  }

  and(other: IntervalSet): IntervalSet {
    return this.subtract(this.subtract(other));
  }

  subtract(other: IntervalSet): IntervalSet {
    const rest = new IntervalSet(this);
    for (const interval of other) rest.removeRange(interval);
    return rest;
  }

  complement(minElement: number, maxElement: number): IntervalSet {
    return IntervalSet.of(minElement, maxElement).subtract(this);
  }

  complementWithVocabulary(vocabulary?: IntervalSet): IntervalSet {
    return vocabulary?.subtract(this) ?? new IntervalSet();
  }

  equals({ bounds }: IntervalSet): boolean {
    return bounds.length === this.bounds.length && bounds.every((bound, i) => bound === this.bounds[i]);
  }

  hashCode(): number {
    return this.bounds.reduce((hash, bound) => (Math.imul(hash, 31) + bound) | 0, 0);
  }

  toArray(): number[] {
    const members: number[] = [];
    const { bounds } = this;
    for (let i = 0; i < bounds.length; i += 2)
      for (let value = bounds[i]; value <= bounds[i + 1]; value++) members.push(value);
    return members;
  }

  toString(elementsAreChar: boolean = false): string {
    const show = (value: number): string =>
      value === Symbols.EOF ? "<EOF>" : elementsAreChar && value >= 0 ? `'${String.fromCodePoint(value)}'` : `${value}`;
    return this.enclose(
      [...this].map(({ start, stop }) => (start === stop ? show(start) : `${show(start)}..${show(stop)}`)),
    );
  }

  toStringWithVocabulary(vocabulary: Vocabulary): string {
    return this.enclose(this.toArray().map((type) => displayType(type, vocabulary)));
  }

  toStringWithRuleNames(ruleNames: readonly string[]): string {
    return this.enclose(this.toArray().map((rule) => ruleNames[rule]));
  }

  private enclose(parts: string[]): string {
    return this.length === 1 ? parts[0] : `{${parts.join(", ")}}`;
  }

  /** The place in `bounds` of the first range that ends at or after `value`. */
  private firstEndingFrom(value: number): number {
    let low = 0;
    for (let high = this.bounds.length >> 1; low < high;) {
      const middle = (low + high) >> 1;
      if (this.bounds[2 * middle + 1] < value) low = middle + 1;
      else high = middle;
    }
    return 2 * low;
  }
}

/** A token type as it stands in a list of expected tokens. */
export function displayType(type: number, vocabulary: Vocabulary): string {
  if (type === Symbols.EOF) return "<EOF>";
  return type === Symbols.EPSILON ? "<EPSILON>" : vocabulary.getDisplayName(type);
}
