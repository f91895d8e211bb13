import { CharStreamImpl } from "./char-stream.js";

export interface StringStreamOptions {
  name?: string;
  /** Where the text begins in the document that it was taken from. Default: line 1, column 0. */
  line?: number;
  column?: number;
}

const NEWLINE = 10;

/**
 * A stream over a string that knows its line and column, and has what hand-written scanning and lexers' actions need.
 * A lexer reads it as fast as a plain one, and counts lines and columns on from the stream's.
 */
export class StringStream extends CharStreamImpl {
  readonly #firstLine: number;
  readonly #firstColumn: number;
  /** By marker: an offset. */
  readonly #marks: number[] = [];
  /** The offset after each newline, ascending. Made when first needed. */
  #lineStarts: number[] | undefined = undefined;

  constructor(text: string, { name = "", line = 1, column = 0 }: StringStreamOptions = {}) {
    super(text);
    this.name = name;
    this.#firstLine = line;
    this.#firstColumn = column;
  }

  /** The cursor's line. It is true after any `seek` or `rewind`. */
  get line(): number {
    return this.$position().line;
  }

  /** The cursor's column, in code points. */
  get column(): number {
    return this.$position().column;
  }

  get atStart(): boolean {
    return this.offset === 0;
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  /** Whether the cursor is at the start of the text, or after a `\n`. */
  get atLineStart(): boolean {
    return this.atStart || this.text.charCodeAt(this.offset - 1) === NEWLINE;
  }

  /** Whether `\n` or `\r\n` comes next. */
  get atLineEnd(): boolean {
    return this.text.startsWith("\n", this.offset) || this.text.startsWith("\r\n", this.offset);
  }

  /** The number of marks that have not been released. */
  get markDepth(): number {
    return this.#marks.length;
  }

  /** The latest of them, or -1. */
  get lastMarker(): number {
    return this.#marks.length - 1;
  }

  /** `LA` as text: the character `k` places ahead or behind, or undefined past either end. */
  look(k: number = 1): string | undefined {
    const symbol = k === 0 ? -1 : this.LA(k);
    return symbol < 0 ? undefined : String.fromCodePoint(symbol);
  }

  /** The next `k` characters, or for a negative `k` the last; fewer near either end. */
  through(k: number): string {
    const { index } = this;
    return k < 0 ? this.getTextFromRange(index + k, index - 1) : this.getTextFromRange(index, index + k - 1);
  }

  override mark(): number {
    return this.#marks.push(this.offset) - 1;
  }

  /** Releases a mark, by default the latest, and all made after it. */
  override release(marker: number = this.lastMarker): void {
    while (marker >= 0 && marker < this.#marks.length) this.#marks.pop();
  }

  /** Goes back to a mark, by default the latest, and releases it unless told not to. */
  rewind(marker: number = this.lastMarker, release: boolean = true): void {
    if (!(marker in this.#marks)) throw new RangeError(`There is no mark ${marker} to rewind to.`);
    this.offset = this.#marks[marker];
    if (release) this.release(marker);
  }

  /** Goes back to the start, and releases all marks. */
  override reset(): void {
    super.reset();
    this.release(0);
  }

  /** The cursor with the text around it: `... "ab" | "cd" ... @ 12 / line 2:3`. */
  describe(before: number = 6, after: number = 10): string {
    const { index, size, line, column } = this;
    const left = (index > before ? "... " : "") + JSON.stringify(this.through(-before));
    const right = JSON.stringify(this.through(after)) + (index + after < size ? " ..." : "");
    return `${left} | ${right} @ ${index} / line ${line}:${column}`;
  }

  /** @internal */
  $position(): { line: number; column: number } {
    if (this.atStart) return { line: this.#firstLine, column: this.#firstColumn };
    const starts = (this.#lineStarts ??= Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1));
    let passed = 0;
    for (let high = starts.length; passed < high;) {
      const middle = (passed + high) >> 1;
      if (starts[middle] <= this.offset) passed = middle + 1;
      else high = middle;
    }
    const column = this.index + (passed === 0 ? this.#firstColumn : -this.indexAt(starts[passed - 1]));
    return { line: this.#firstLine + passed, column };
  }
}
