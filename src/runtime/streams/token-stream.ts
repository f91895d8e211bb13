import type { IntStream } from "./char-stream.js";
import { Interval } from "../interval.js";
import { Symbols } from "../symbols.js";
import { Cell, Column, TokenColumns } from "./token-columns.js";
import type { Token, TokenSource } from "./token.js";
import type { ParserRuleContext } from "../tree/nodes.js";

/** A parser's input. */
export interface TokenStream extends IntStream {
  tokenSource: TokenSource;
  /** The token `k` places ahead (1 is the next) or behind (-1 is the last consumed; null before the first). */
  LT(k: number): Token | null;
  get(index: number): Token;
  getText(): string;
  getTextFromInterval(interval: Interval): string;
  getTextFromContext(context: ParserRuleContext): string;
  getTextFromRange(start: Token | null, stop: Token | null): string;
  setLine(line: number): void;
  setColumn(column: number): void;
}

/** A source that can add its next token to the columns without making an object of it. Returns its type. */
interface ColumnSource extends TokenSource {
  $writeToken(columns: TokenColumns): number;
}

/** Keeps every token that it has fetched, and shows a parser those of all channels. Fetches on demand. */
export class BufferedTokenStream implements TokenStream, Iterable<Token> {
  /** @internal The index of `LT(1)`. */
  $p: number = 0;
  protected fetchedEOF: boolean = false;
  /** @internal */
  $columns: TokenColumns = new TokenColumns();
  private listed: Token[] | undefined = undefined;

  constructor(public tokenSource: TokenSource) {}

  /** All tokens to the end of the input, EOF included. The cursor stays where it is. */
  *[Symbol.iterator](): IterableIterator<Token> {
    this.lazyInit();
    for (let i = 0; this.sync(i); i++) yield this.$columns.token(i);
  }

  get index(): number {
    if (this.$columns.count === 0) this.setup();
    return this.$p;
  }

  /** The number of tokens fetched so far. */
  get size(): number {
    return this.$columns.count;
  }

  /** For subclasses: the index of `LT(1)`. */
  protected get p(): number {
    return this.$p;
  }

  protected set p(index: number) {
    this.$p = index;
  }

  /** For subclasses: the tokens fetched so far, as one list that grows. */
  protected get tokens(): Token[] {
    const list = (this.listed ??= []);
    while (list.length < this.size) list.push(this.$columns.token(list.length));
    return list;
  }

  setTokenSource(tokenSource: TokenSource): void {
    this.tokenSource = tokenSource;
    this.$columns = new TokenColumns();
    this.listed = undefined;
    this.$p = 0;
    this.fetchedEOF = false;
  }

  mark(): number {
    return 0;
  }

  release(_marker: number): void {}

  reset(): void {
    this.seek(0);
  }

  seek(index: number): void {
    if (index < 0) throw new RangeError(`cannot seek to negative index ${index}`);
    this.$p = this.adjustSeekIndex(index);
  }

  consume(): void {
    if (this.LA(1) === Symbols.EOF) throw new Error("cannot consume EOF");
    this.$p = this.adjustSeekIndex(this.$p + 1);
  }

  LA(k: number): number {
    // Before the first fetch, too, the cell reads as foreign.
    const type = this.$columns.data[this.$p * Column.Width + Column.Type];
    return k === 1 && type !== Cell.Foreign ? type : (this.LT(k)?.type ?? Symbols.INVALID);
  }

  LT(k: number): Token | null {
    if (this.$columns.count === 0) this.setup();
    return k === 1 ? this.$columns.token(this.$p) : k > 0 ? this.lookAhead(k) : this.LB(-k);
  }

  LB(k: number): Token | null {
    let at = this.$p;
    for (let n = 0; n < k && at >= 0; n++) at = this.indexBefore(at);
    return k > 0 && at >= 0 ? this.$columns.token(at) : null;
  }

  get(index: number): Token {
    this.lazyInit();
    if (!(index >= 0 && index < this.size))
      throw new RangeError(`token index ${index} out of range 0..${this.size - 1}`);
    return this.$columns.token(index);
  }

  /** With no arguments, all tokens fetched so far; else those from `start` to `stop`, of the given types. */
  getTokens(start: number = 0, stop: number = this.size - 1, types?: ReadonlySet<number>): Token[] {
    if (start < 0 || stop >= this.size) throw new RangeError(`${start}..${stop} is not in 0..${this.size - 1}`);
    const tokens: Token[] = [];
    for (let i = start; i <= stop; i++)
      if (types?.has(this.$columns.type(i)) ?? true) tokens.push(this.$columns.token(i));
    return tokens;
  }

  /** Fetches to the end of the input. */
  fill(): void {
    this.lazyInit();
    while (!this.fetchedEOF) this.fetchOne();
  }

  /** Fetches up to token `i`, and tells whether there is one. */
  sync(i: number): boolean {
    while (i >= this.$columns.count) {
      if (this.fetchedEOF) return false;
      this.fetchOne();
    }
    return true;
  }

  /** Fetches up to `n` tokens, and returns how many there were. */
  fetch(n: number): number {
    const before = this.size;
    this.sync(before + n - 1);
    return this.size - before;
  }

  lazyInit(): void {
    if (this.$columns.count === 0) this.setup();
  }

  setup(): void {
    this.sync(0);
    this.$p = this.adjustSeekIndex(0);
  }

  /** The index of the first token from `i` on that the parser should see. Overrides decide which those are. */
  adjustSeekIndex(i: number): number {
    return this.sync(i) ? i : this.$columns.count - 1;
  }

  /** The index of the first token from `i` on that is on `channel`, or that of EOF. */
  nextTokenOnChannel(i: number, channel: number): number {
    for (const columns = this.$columns; ; i++) {
      while (i >= columns.count) {
        if (this.fetchedEOF) return columns.count - 1;
        this.fetchOne();
      }
      const cell = columns.data[i * Column.Width + Column.Channel];
      if (cell === channel || (cell === Cell.Foreign && columns.channel(i) === channel)) return i;
    }
  }

  /** The index of the last token up to `i` that is on `channel` or is EOF, or -1. */
  previousTokenOnChannel(i: number, channel: number): number {
    if (!this.sync(i)) return this.$columns.count - 1;
    const columns = this.$columns;
    while (i >= 0 && columns.channel(i) !== channel && columns.type(i) !== Symbols.EOF) i--;
    return i;
  }

  /** The tokens between this one and the next on the default channel: those on `channel`, or all. */
  getHiddenTokensToRight(tokenIndex: number, channel: number = -1): Token[] | undefined {
    this.get(tokenIndex);
    return this.filterForChannel(tokenIndex + 1, this.nextTokenOnChannel(tokenIndex + 1, 0), channel);
  }

  /** The tokens between the previous one on the default channel and this one: those on `channel`, or all. */
  getHiddenTokensToLeft(tokenIndex: number, channel: number = -1): Token[] | undefined {
    this.get(tokenIndex);
    return this.filterForChannel(this.previousTokenOnChannel(tokenIndex - 1, 0) + 1, tokenIndex - 1, channel);
  }

  /** The tokens from `left` to `right` on `channel` (-1: any but the default), or undefined if there are none. */
  filterForChannel(left: number, right: number, channel: number): Token[] | undefined {
    const found = this.getTokens(left, right).filter((token) =>
      channel === -1 ? token.channel !== 0 : token.channel === channel,
    );
    return found.length > 0 ? found : undefined;
  }

  getSourceName(): string {
    return this.tokenSource.sourceName;
  }

  /** The text of all tokens, on any channel. */
  getText(): string {
    this.fill();
    return this.getTextFromInterval(new Interval(0, this.size - 1));
  }

  getTextFromInterval({ start, stop }: Interval): string {
    this.lazyInit();
    let text = "";
    for (let i = start; i >= 0 && i <= stop && this.sync(i) && this.$columns.type(i) !== Symbols.EOF; i++) {
      text += this.$columns.token(i).text ?? "";
    }
    return text;
  }

  getTextFromContext(context: ParserRuleContext): string {
    return this.getTextFromInterval(context.getSourceInterval());
  }

  getTextFromRange(start: Token | null, stop: Token | null): string {
    return start && stop ? this.getTextFromInterval(new Interval(start.tokenIndex, stop.tokenIndex)) : "";
  }

  setLine(line: number): void {
    this.tokenSource.line = line;
  }

  setColumn(column: number): void {
    this.tokenSource.column = column;
  }

  /** The index of the last token before `i` that the parser sees, or -1. */
  protected indexBefore(i: number): number {
    return i - 1;
  }

  private lookAhead(k: number): Token {
    let at = this.$p;
    for (let n = 1; n < k && this.sync(at + 1); n++) at = this.adjustSeekIndex(at + 1);
    return this.$columns.token(at);
  }

  private fetchOne(): void {
    const columns = this.$columns;
    const source: Partial<ColumnSource> & TokenSource = this.tokenSource;
    const type = source.$writeToken !== undefined ? source.$writeToken(columns) : columns.addObject(source.nextToken());
    if (type === Symbols.EOF) this.fetchedEOF = true;
  }
}

/** Keeps every token, and shows a parser those of one channel. */
export class CommonTokenStream extends BufferedTokenStream {
  constructor(
    tokenSource: TokenSource,
    protected channel: number = 0,
  ) {
    super(tokenSource);
  }

  override adjustSeekIndex(i: number): number {
    return this.nextTokenOnChannel(i, this.channel);
  }

  /** Counts EOF too. */
  getNumberOfOnChannelTokens(): number {
    return [...this].filter((token) => token.channel === this.channel).length;
  }

  protected override indexBefore(i: number): number {
    return this.previousTokenOnChannel(i - 1, this.channel);
  }
}

/** The stream, with its first token fetched, if a parser may read and move it without calling its methods. */
export function directlyReadable(stream: TokenStream): BufferedTokenStream | null {
  const stock = BufferedTokenStream.prototype;
  if (!(stream instanceof BufferedTokenStream)) return null;
  if (stream.LA !== stock.LA || stream.LT !== stock.LT || stream.LB !== stock.LB || stream.consume !== stock.consume)
    return null;
  stream.lazyInit();
  return stream;
}
