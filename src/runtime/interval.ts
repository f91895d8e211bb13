/** The integers from `start` to `stop`, both included. Empty if `stop < start`. */
export class Interval {
  static readonly INVALID_INTERVAL: Interval = /* @__PURE__ */ new Interval(-1, -2);

  constructor(
    readonly start: number,
    readonly stop: number,
  ) {}

  static of(start: number, stop: number): Interval {
    return new Interval(start, stop);
  }

  get length(): number {
    return Math.max(0, this.stop - this.start + 1);
  }

  equals(other: Interval): boolean {
    return this.start === other.start && this.stop === other.stop;
  }

  hashCode(): number {
    return (Math.imul(this.start, 31) + this.stop) | 0;
  }

  startsBeforeDisjoint(other: Interval): boolean {
    return this.start < other.start && this.stop < other.start;
  }

  startsBeforeNonDisjoint(other: Interval): boolean {
    return this.start <= other.start && this.stop >= other.start;
  }

  startsAfter(other: Interval): boolean {
    return this.start > other.start;
  }

  startsAfterDisjoint(other: Interval): boolean {
    return this.start > other.stop;
  }

  startsAfterNonDisjoint(other: Interval): boolean {
    return this.start > other.start && this.start <= other.stop;
  }

  disjoint(other: Interval): boolean {
    return this.startsBeforeDisjoint(other) || this.startsAfterDisjoint(other);
  }

  adjacent(other: Interval): boolean {
    return this.start === other.stop + 1 || this.stop === other.start - 1;
  }

  properlyContains(other: Interval): boolean {
    return other.start >= this.start && other.stop <= this.stop;
  }

  union(other: Interval): Interval {
    return new Interval(Math.min(this.start, other.start), Math.max(this.stop, other.stop));
  }

  intersection(other: Interval): Interval {
    return new Interval(Math.max(this.start, other.start), Math.min(this.stop, other.stop));
  }

  /** What is left of this interval when `other` covers one of its ends; null if they don't overlap. */
  differenceNotProperlyContained(other: Interval): Interval | null {
    if (other.startsBeforeNonDisjoint(this)) return new Interval(other.stop + 1, this.stop);
    if (other.startsAfterNonDisjoint(this)) return new Interval(this.start, other.start - 1);
    return null;
  }

  toString(): string {
    return `${this.start}..${this.stop}`;
  }
}
