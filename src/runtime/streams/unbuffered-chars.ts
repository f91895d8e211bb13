import { type CharStream, CharStreamImpl, IntStream } from "./char-stream.js";
import type { Interval } from "../interval.js";
import { Symbols } from "../symbols.js";
import { type Decoder, decoderFor } from "./decoder.js";
import { Marks } from "./marks.js";

export interface UnbufferedOptions {
  name?: string;
  /** Of chunks that are bytes. Default: UTF-8. */
  encoding?: string;
}

/** How many characters before the cursor, or before the outermost mark, stay readable. */
const LOOKBEHIND = 256;

/** Chunks are cut to this length. Small windows die young, which takes a third off the peak memory of a long parse. */
const PIECE = 8192;

/**
 * A lexer's input that is read a chunk at a time, and forgotten as the lexer moves on.
 *
 * What is still needed lies in one string, the *window*, which the lexer reads in place. When that runs out, a new
 * window is made of its tail and the next chunk. No chunk is asked for before one of its characters is.
 */
export class UnbufferedCharStream implements CharStream {
  name: string;
  /** @internal Its cursor is the stream's. It never ends between the halves of a surrogate pair. */
  $window: CharStreamImpl = new CharStreamImpl("");

  /** The index of the window's first character. */
  #base: number = 0;
  /** Null once the window holds the end of the input. */
  #chunks: Iterator<string | Uint8Array> | null;
  readonly #decode: Decoder;
  /** A high surrogate that ended the last chunk. */
  #held: string = "";
  readonly #marks: Marks = new Marks();

  /** A chunk is done with when the next is asked for, so one buffer can serve for all. */
  constructor(chunks: Iterable<string | Uint8Array>, { name = "", encoding = "utf-8" }: UnbufferedOptions = {}) {
    if (!(Symbol.iterator in Object(chunks))) {
      throw new TypeError("A lexer cannot wait for input: the chunks must be a synchronous iterable.");
    }
    this.name = name;
    this.#chunks = inPieces(typeof chunks === "string" || chunks instanceof Uint8Array ? [chunks] : chunks);
    this.#decode = decoderFor(encoding);
  }

  get index(): number {
    return this.#base + this.$window.index;
  }

  /** Known only once the end of the input has been read. */
  get size(): number {
    if (this.#chunks !== null) throw new Error("An unbuffered stream's size is unknown before its end is read.");
    return this.#base + this.$window.size;
  }

  LA(i: number): number {
    const symbol = this.$window.LA(i);
    if (symbol !== Symbols.EOF) return symbol;
    const target = this.index + i;
    if (i > 0) this.#readUpTo(target - 1);
    else if (target >= 0) throw this.#forgotten(target);
    return this.$window.LA(i);
  }

  consume(): void {
    this.LA(1);
    this.$window.consume();
  }

  mark(): number {
    return this.#marks.add(this.index);
  }

  release(marker: number): void {
    this.#marks.release(marker);
  }

  /** Goes forward any distance, and back as far as the outermost mark. */
  seek(index: number): void {
    this.#marks.checkSeek(index, this.index);
    while (index > this.#base + this.$window.size && this.#chunks !== null) {
      this.$window.offset = this.$window.text.length;
      this.#slide();
    }
    this.$window.seek(index - this.#base);
  }

  reset(): void {
    this.seek(0);
  }

  getTextFromRange(start: number, stop: number): string {
    this.#readUpTo(stop, start);
    if (Math.max(0, start) < this.#base) throw this.#forgotten(start);
    return this.$window.getTextFromRange(start - this.#base, stop - this.#base);
  }

  getTextFromInterval({ start, stop }: Interval): string {
    return this.getTextFromRange(start, stop);
  }

  getSourceName(): string {
    return this.name || IntStream.UNKNOWN_SOURCE_NAME;
  }

  /** @internal */
  $textToKeep(start: number, stop: number): string | undefined {
    if (start < this.#base || stop < start - 1) return undefined;
    const window = this.$window;
    const text = window.text.slice(window.offsetAt(start - this.#base), window.offsetAt(stop + 1 - this.#base));
    return text === "" && start >= this.index && this.LA(1) === Symbols.EOF ? "<EOF>" : text;
  }

  #readUpTo(index: number, keepFrom?: number): void {
    while (index >= this.#base + this.$window.size && this.#chunks !== null) this.#slide(keepFrom);
  }

  #slide(keepFrom: number = Infinity): void {
    const old = this.$window;
    const dropped = Math.max(0, Math.min(keepFrom, this.#marks.floor(this.index) - LOOKBEHIND) - this.#base);
    const from = old.offsetAt(dropped);
    const parts = [old.text.slice(from)];
    // A long token is copied into each new window. Growing the window by half each time keeps that linear.
    const wanted = Math.max(1, (parts[0].length - 16 * LOOKBEHIND) / 2);
    for (let added = 0; added < wanted && this.#chunks !== null; added += parts.at(-1)!.length) {
      parts.push(this.#nextText(this.#chunks));
    }
    // Joining gives a flat string, which is quicker to read than the rope that `+` gives.
    this.$window = new CharStreamImpl(parts.join(""));
    this.$window.offset = old.offset - from;
    this.#base += dropped;
  }

  #nextText(chunks: Iterator<string | Uint8Array>): string {
    const { done = false, value } = chunks.next();
    if (done) this.#chunks = null;
    const chunk = done ? new Uint8Array() : (value as string | Uint8Array);
    // A string ends the bytes before it, of which the decoder may hold some back.
    const added = typeof chunk === "string" ? this.#decode(new Uint8Array(), true) + chunk : this.#decode(chunk, done);
    const text = this.#held + added;
    const last = text.charCodeAt(text.length - 1);
    this.#held = !done && last >= 0xd800 && last <= 0xdbff ? text.slice(-1) : "";
    return text.slice(0, text.length - this.#held.length);
  }

  #forgotten(index: number): RangeError {
    return new RangeError(`Character ${index} is no longer buffered: mark the stream to keep it.`);
  }
}

function* inPieces(chunks: Iterable<string | Uint8Array>): Iterator<string | Uint8Array> {
  for (const chunk of chunks) {
    if (typeof chunk !== "string" && !ArrayBuffer.isView(chunk)) {
      throw new TypeError(`A chunk is a string or a Uint8Array, not ${typeof chunk}.`);
    }
    for (let at = 0; at < chunk.length; at += PIECE) {
      yield typeof chunk === "string" ? chunk.slice(at, at + PIECE) : chunk.subarray(at, at + PIECE);
    }
  }
}
