import type { Interval } from "../interval.js";
import { decoderFor } from "./decoder.js";
import { Symbols } from "../symbols.js";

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
  /** @internal In a stream that forgets: the part that it has now, with the same cursor. */
  readonly $window?: CharStreamImpl;
  /** @internal In a stream that forgets: the text for a new token, which could not ask for it later. */
  $textToKeep?(start: number, stop: number): string | undefined;
  /** @internal In a stream that knows: where the cursor is, for a lexer that starts there. */
  $position?(): { line: number; column: number };
}

/**
 * A stream over a string, which the lexer reads in place. The cursor is a UTF-16 offset; code point indexes are
 * derived from it, at no cost if the text has no surrogate pairs.
 */
export class CharStreamImpl implements CharStream {
  name: string = "";
  /** The cursor, as an offset into `text`. */
  offset: number = 0;
  private knownPairs: number[] | undefined = undefined;

  constructor(readonly text: string) {}

  /** The offsets of the surrogate pairs, ascending. A lexer has no need of them until someone asks for an index. */
  private get pairs(): number[] {
    return (this.knownPairs ??= findPairs(this.text));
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

  /** The pairs before `place`, which is an offset if `shrink` is 0, and an index if it is 1. */
  private countPairs(place: number, shrink: 0 | 1): number {
    const { pairs } = this;
    let low = 0;
    for (let high = pairs.length; low < high;) {
      const middle = (low + high) >> 1;
      if (pairs[middle] - middle * shrink < place) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function findPairs(text: string): number[] {
  const offsets: number[] = [];
  for (const pair = /[\ud800-\udbff][\udc00-\udfff]/g; pair.test(text);) offsets.push(pair.lastIndex - 2);
  return offsets;
}

export const CharStream = {
  fromString(text: string): CharStreamImpl {
    return new CharStreamImpl(text);
  },

  /** Throws for invalid bytes. A byte order mark overrules `encoding`. With `binary`, each byte is one character. */
  fromBytes(bytes: Uint8Array, encoding: string = "utf-8"): CharStreamImpl {
    return new CharStreamImpl(decoderFor(encoding)(bytes, true));
  },
};
