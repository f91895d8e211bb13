import { Interval } from "../interval.js";
import { Symbols } from "../symbols.js";
import type { TokenStream } from "./token-stream.js";
import type { Token, TokenSource } from "./token.js";
import type { ParserRuleContext } from "../tree/nodes.js";
import { Marks } from "./marks.js";

/**
 * A parser's input that keeps only the tokens from the cursor, or from the outermost mark, to the farthest lookahead,
 * and the one that `LT(-1)` gives.
 */
export class UnbufferedTokenStream implements TokenStream, Iterable<Token> {
  /** Tokens of all channels, from the buffer's start index on. Those no longer needed are dropped in batches. */
  protected tokens: Token[] = [];
  #base: number = 0;
  /** The index of `LT(1)`, and that token, which is null before the first fetch. */
  #index: number = 0;
  #current: Token | null = null;
  #fetchedEOF: boolean = false;
  readonly #marks: Marks = new Marks();
  readonly #batch: number;
  readonly #channel: number | undefined;

  /**
   * @param bufferSize How many tokens that are no longer needed may pile up before they are dropped.
   * @param channel The one channel to show the parser. Without it the parser sees all tokens, as in ANTLR.
   */
  constructor(
    readonly tokenSource: TokenSource,
    bufferSize: number = 256,
    channel?: number,
  ) {
    this.#batch = bufferSize;
    this.#channel = channel;
  }

  /** Consumes the remaining tokens. The last is EOF. */
  *[Symbol.iterator](): IterableIterator<Token> {
    for (; this.LA(1) !== Symbols.EOF; this.consume()) yield this.LT(1)!;
    yield this.LT(1)!;
  }

  get index(): number {
    if (this.#current === null) this.#settle();
    return this.#index;
  }

  /** Known only once EOF has been fetched. */
  get size(): number {
    if (!this.#fetchedEOF) throw new Error("An unbuffered stream's size is unknown before its end is read.");
    return this.#base + this.tokens.length;
  }

  LA(k: number): number {
    return k === 1 ? (this.#current ?? this.#settle()).type : (this.LT(k)?.type ?? Symbols.INVALID);
  }

  LT(k: number): Token | null {
    if (k === 1) return this.#current ?? this.#settle();
    if (k <= 0) return this.#lookBehind(-k);
    let at = this.index;
    for (let n = 1; n < k && this.#at(at).type !== Symbols.EOF; n++) at = this.#nextShown(at + 1);
    return this.#at(at);
  }

  consume(): void {
    if (this.LA(1) === Symbols.EOF) throw new Error("cannot consume EOF");
    this.#index++;
    this.#settle();
    const floor = this.#marks.floor(this.#index);
    if (floor - this.#base > this.#batch) this.#dropBefore(floor);
  }

  mark(): number {
    return this.#marks.add(this.index);
  }

  release(marker: number): void {
    this.#marks.release(marker);
  }

  /** Goes forward any distance, and back as far as the outermost mark. */
  seek(index: number): void {
    this.#marks.checkSeek(index, this.#index);
    if (index < this.#index) {
      this.#index = index;
      this.#settle();
    }
    while (this.index < index && this.LA(1) !== Symbols.EOF) this.consume();
  }

  /** A token from the one before the cursor, or before the outermost mark, on. */
  get(index: number): Token {
    const floor = Math.max(0, this.#lastShown(this.#marks.floor(this.#index)));
    if (!(index >= floor)) throw new RangeError(`Token ${index} is no longer buffered: mark the stream to keep it.`);
    if (!this.#fetchUpTo(index)) throw new RangeError(`token index ${index} out of range ${floor}..${this.size - 1}`);
    return this.#at(index);
  }

  /** Empty, as in ANTLR: the stream does not have the whole text. */
  getText(): string {
    return "";
  }

  getTextFromInterval({ start, stop }: Interval): string {
    let text = "";
    for (let i = start; i >= 0 && i <= stop && this.#fetchUpTo(i) && this.get(i).type !== Symbols.EOF; i++) {
      text += this.get(i).text ?? "";
    }
    return text;
  }

  getTextFromContext(context: ParserRuleContext): string {
    return this.getTextFromInterval(context.getSourceInterval());
  }

  getTextFromRange(start: Token | null, stop: Token | null): string {
    return start && stop ? this.getTextFromInterval(new Interval(start.tokenIndex, stop.tokenIndex)) : "";
  }

  getSourceName(): string {
    return this.tokenSource.sourceName;
  }

  setLine(line: number): void {
    this.tokenSource.line = line;
  }

  setColumn(column: number): void {
    this.tokenSource.column = column;
  }

  /** The number of tokens in `tokens`. */
  protected get n(): number {
    return this.tokens.length;
  }

  /** The place of `LT(1)` in `tokens`. */
  protected get p(): number {
    return this.#index - this.#base;
  }

  /** The index of `tokens[0]`. */
  protected getBufferStartIndex(): number {
    return this.#base;
  }

  /** Fetches until `want` tokens from the cursor on are buffered, or EOF is. */
  protected sync(want: number): void {
    this.#fetchUpTo(this.#index + want - 1);
  }

  /** Fetches up to `count` tokens, and returns how many there were. */
  protected fill(count: number): number {
    let fetched = 0;
    for (; fetched < count && !this.#fetchedEOF; fetched++) this.add(this.tokenSource.nextToken());
    return fetched;
  }

  /** Gives a fetched token its index, and buffers it. */
  protected add(token: Token): void {
    token.tokenIndex = this.#base + this.tokens.length;
    this.tokens.push(token);
    this.#fetchedEOF = token.type === Symbols.EOF;
  }

  #at(index: number): Token {
    return this.tokens[index - this.#base];
  }

  #isShown(token: Token): boolean {
    return this.#channel === undefined || token.channel === this.#channel || token.type === Symbols.EOF;
  }

  /** Moves the cursor to a token that the parser sees. */
  #settle(): Token {
    for (; ; this.#index++) {
      const at = this.#index - this.#base;
      while (at >= this.tokens.length) this.add(this.tokenSource.nextToken());
      const token = this.tokens[at];
      if (this.#isShown(token)) return (this.#current = token);
    }
  }

  #nextShown(index: number): number {
    while (this.#fetchUpTo(index) && !this.#isShown(this.#at(index))) index++;
    return index;
  }

  /** The last index before `index` of a buffered token that the parser sees, or one below `#base`. */
  #lastShown(index: number): number {
    do index--;
    while (index >= this.#base && !this.#isShown(this.#at(index)));
    return index;
  }

  #lookBehind(k: number): Token | null {
    const floor = this.#marks.floor(this.#index);
    let at = this.#index;
    for (let n = 0; n < k && at >= 0; n++) {
      if (at < floor) throw new RangeError(`LT(-${k}) is no longer buffered: mark the stream to keep it.`);
      at = this.#lastShown(at);
    }
    return k > 0 && at >= 0 ? this.#at(at) : null;
  }

  /** Tells whether there is a token at `index`. */
  #fetchUpTo(index: number): boolean {
    while (index >= this.#base + this.tokens.length) if (this.fill(1) === 0) return false;
    return true;
  }

  #dropBefore(floor: number): void {
    const count = this.#lastShown(floor) - this.#base;
    // Waiting until half can go keeps the copying linear after a long lookahead.
    if (2 * count < this.tokens.length) return;
    this.tokens = this.tokens.slice(count);
    this.#base += count;
  }
}
