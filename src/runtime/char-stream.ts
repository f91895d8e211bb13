import type { Interval } from "./interval.js";
import { Symbols } from "./symbols.js";

/** A cursor over symbols: code points for a lexer, token types for a parser. */
export interface IntStream {
  /** The place of the symbol that `LA(1)` gives. */
  readonly index: number;
  readonly size: number;
  /** Steps past one symbol. Throws at the end of the input. */
  consume(): void;
  /** The symbol `i` places ahead (1 is the next) or behind (-1 is the last consumed); EOF past either end. */
  LA(i: number): number;
  /** Keeps everything from here on available to `seek`, until the marker is released. */
  mark(): number;
  release(marker: number): void;
  seek(index: number): void;
  getSourceName(): string;
}

export const IntStream = { EOF: -1, UNKNOWN_SOURCE_NAME: "<unknown>" } as const;

/** A lexer's input. Indexes count code points. */
export interface CharStream extends IntStream {
  name: string;
  reset(): void;
  /** The text from `start` to `stop`, both included. */
  getTextFromRange(start: number, stop: number): string;
  getTextFromInterval(interval: Interval): string;
}

/**
 * A stream over a string, which the lexer reads in place. The cursor is a UTF-16 offset; code point indexes are
 * derived from it, at no cost if the text has no surrogate pairs.
 */
export class CharStreamImpl implements CharStream {
  name: string = "";
  /** The cursor, as an offset into `text`. */
  offset: number = 0;
  /** The offsets of the surrogate pairs, ascending. */
  private readonly pairs: number[] = [];

  constructor(readonly text: string) {
    const pair = /[\ud800-\udbff][\udc00-\udfff]/g;
    while (pair.test(text)) this.pairs.push(pair.lastIndex - 2);
  }

  get index(): number {
    return this.indexAt(this.offset);
  }

  set index(index: number) {
    this.seek(index);
  }

  get size(): number {
    return this.text.length - this.pairs.length;
  }

  reset(): void {
    this.offset = 0;
  }

  consume(): void {
    const next = this.text.codePointAt(this.offset);
    if (next === undefined) throw new Error("cannot consume EOF");
    this.offset += next > 0xffff ? 2 : 1;
  }

  LA(i: number): number {
    if (i === 0) return 0;
    const offset = i === 1 ? this.offset : this.offsetAt(this.index + (i > 0 ? i - 1 : i));
    return offset >= 0 && offset < this.text.length ? this.text.codePointAt(offset)! : Symbols.EOF;
  }

  mark(): number {
    return -1;
  }

  release(_marker: number): void {}

  seek(index: number): void {
    this.offset = Math.max(0, Math.min(this.offsetAt(index), this.text.length));
  }

  getTextFromRange(start: number, stop: number = this.size - 1): string {
    return this.text.slice(this.offsetAt(Math.max(0, start)), this.offsetAt(Math.max(0, stop + 1)));
  }

  getTextFromInterval({ start, stop }: Interval): string {
    return this.getTextFromRange(start, stop);
  }

  getSourceName(): string {
    return this.name || IntStream.UNKNOWN_SOURCE_NAME;
  }

  toString(): string {
    return this.text;
  }

  /** The number of code points before a UTF-16 offset. */
  indexAt(offset: number): number {
    return this.pairs.length === 0 ? offset : offset - this.countPairs(offset, 0);
  }

  /** The UTF-16 offset of a code point index. */
  offsetAt(index: number): number {
    return this.pairs.length === 0 ? index : index + this.countPairs(index, 1);
  }

  /** @internal The offset of the first surrogate pair from `offset` on, or the text's length. */
  nextPair(offset: number): number {
    return this.pairs[this.countPairs(offset, 0)] ?? this.text.length;
  }

  /** The pairs before `place`, which is an offset if `shrink` is 0, and an index if it is 1. */
  private countPairs(place: number, shrink: 0 | 1): number {
    let low = 0;
    for (let high = this.pairs.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.pairs[middle] - middle * shrink < place) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

export const CharStream = {
  fromString(text: string): CharStreamImpl {
    return new CharStreamImpl(text);
  },
};
