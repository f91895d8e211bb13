import type { CharStream, CharStreamImpl } from "../streams/char-stream.js";
import { escapeWhitespace } from "../escape.js";
import { LexerNoViableAltException, type RecognitionException } from "./exceptions.js";
import { Recognizer } from "./recognizer.js";
import { type LexerATNSimulator, plainString, Scan } from "../engine/scanner.js";
import { Symbols } from "../symbols.js";
import type { TokenColumns } from "../streams/token-columns.js";
import {
  CommonTokenFactory,
  type Token,
  type TokenFactory,
  type TokenOrigin,
  type TokenSource,
} from "../streams/token.js";

/** antlr4ng's limits on its cache and alphabet. They have no effect: here all of Unicode is read, and cached. */
export interface LexerOptions {
  minDFAEdge: number;
  maxDFAEdge: number;
  minCodePoint: number;
  maxCodePoint: number;
}

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging */
// Subclasses override this member with a field or with an accessor. TypeScript allows both only for an interface's.
export interface Lexer {
  tokenFactory: TokenFactory<Token>;
}

/** Turns characters into tokens. */
export abstract class Lexer extends Recognizer<LexerATNSimulator> implements TokenSource, Iterable<Token> {
  static readonly DEFAULT_MODE: number = 0;
  static readonly MORE: number = -2;
  static readonly SKIP: number = -3;
  static readonly DEFAULT_TOKEN_CHANNEL: number = 0;
  static readonly HIDDEN: number = 1;
  static readonly MIN_CHAR_VALUE: number = 0;
  static readonly MAX_CHAR_VALUE: number = 0x10ffff;

  /** The current token's type, once a command or an action has set it. */
  type: number = Symbols.INVALID;
  /** The current token's channel. */
  channel: number = 0;
  mode: number = 0;
  readonly options: LexerOptions;
  /** @internal Whether it is an error if the input ends after `more`. ANTLR makes that text EOF's, and says nothing. */
  $reportsUnfinishedToken: boolean = false;
  protected currentTokenStartLine: number = -1;
  protected currentTokenColumn: number = -1;

  #input: CharStream;
  #string: CharStreamImpl | null;
  #origin: TokenOrigin;
  #modeStack: number[] = [];
  #factory: TokenFactory<Token> = CommonTokenFactory.DEFAULT;
  /** The current token's start: an offset into `#string`, or else an index. */
  #start: number = -1;
  #text: string | undefined = undefined;
  #token: Token | null = null;
  #hitEOF: boolean = false;

  constructor(input: CharStream, options?: Partial<LexerOptions>) {
    super();
    if (typeof input === "string") throw new TypeError("A lexer reads a stream: pass it CharStream.fromString(text).");
    this.options = { minDFAEdge: 0, maxDFAEdge: 0x10ffff, minCodePoint: 0, maxCodePoint: 0x10ffff, ...options };
    this.#input = input;
    this.#string = plainString(input);
    this.#origin = [this, input];
  }

  abstract get channelNames(): (string | null)[];
  abstract get modeNames(): string[];

  /** The remaining tokens, without EOF. */
  *[Symbol.iterator](): IterableIterator<Token> {
    for (let token = this.nextToken(); token.type !== Symbols.EOF; token = this.nextToken()) yield token;
  }

  get inputStream(): CharStream {
    return this.#input;
  }

  /** Starts afresh on another input. */
  set inputStream(input: CharStream) {
    this.#input = input;
    this.#string = plainString(input);
    this.#origin = [this, input];
    this.reset(false);
  }

  get modeStack(): number[] {
    return this.#modeStack;
  }

  set modeStack(modes: number[]) {
    this.#modeStack = modes;
  }

  static {
    Object.defineProperty(this.prototype, "tokenFactory", {
      get(this: Lexer): TokenFactory<Token> {
        return this.#factory;
      },
      set(this: Lexer, factory: TokenFactory<Token>): void {
        this.#factory = factory;
      },
      configurable: true,
    });
  }

  get sourceName(): string {
    return this.#input.getSourceName();
  }

  get line(): number {
    return this.interpreter.line;
  }

  set line(line: number) {
    this.interpreter.line = line;
  }

  get column(): number {
    return this.interpreter.column;
  }

  set column(column: number) {
    this.interpreter.column = column;
  }

  get tokenStartCharIndex(): number {
    return this.#string?.indexAt(this.#start) ?? this.#start;
  }

  set tokenStartCharIndex(index: number) {
    this.#start = this.#string?.offsetAt(index) ?? index;
  }

  /** The text matched so far, or what has been set in its place. */
  get text(): string {
    return this.#text ?? this.interpreter.getText(this.#input);
  }

  set text(text: string) {
    this.#text = text;
  }

  getCharIndex(): number {
    return this.#input.index;
  }

  reset(seekBack: boolean = true): void {
    if (seekBack) this.#input.seek(0);
    this.type = Symbols.INVALID;
    this.channel = this.mode = this.modeStack.length = 0;
    this.#start = this.currentTokenStartLine = this.currentTokenColumn = -1;
    this.#text = undefined;
    this.#token = null;
    this.#hitEOF = false;
    this.interpreter.reset();
  }

  nextToken(): Token {
    // The mark keeps the token's text available from an input that forgets.
    const input = this.#input;
    const marker = input.mark();
    try {
      if (!this.#advance()) this.emitEOF();
      else if (this.#token === null) this.emit();
      return this.#token!;
    } finally {
      input.release(marker);
    }
  }

  /** The remaining tokens, without EOF. */
  getAllTokens(): Token[] {
    return [...this];
  }

  /** Drops the current token. */
  skip(): void {
    this.type = Symbols.SKIP;
  }

  /** Makes the current text the beginning of the next token. */
  more(): void {
    this.type = Symbols.MORE;
  }

  pushMode(mode: number): void {
    this.modeStack.push(this.mode);
    this.mode = mode;
  }

  /** With no mode to return to, reports an error and stays in the current one. */
  popMode(): number {
    if (this.modeStack.length > 0) return (this.mode = this.modeStack.pop()!);
    this.#report(`no mode to return to at: '${this.getErrorDisplay(this.text)}'`, null);
    return this.mode;
  }

  /** Makes `token` the result of `nextToken`. */
  emitToken(token: Token): void {
    this.#token = token;
  }

  /** Makes a token of the current match. */
  emit(): Token {
    const token = this.tokenFactory.create(
      this.#origin,
      this.type,
      this.#text,
      this.channel,
      this.tokenStartCharIndex,
      this.getCharIndex() - 1,
      this.currentTokenStartLine,
      this.currentTokenColumn,
    );
    this.emitToken(token);
    return token;
  }

  emitEOF(): Token {
    const { index } = this.#input;
    const { line, column } = this;
    const token = this.tokenFactory.create(this.#origin, Symbols.EOF, undefined, 0, index, index - 1, line, column);
    this.emitToken(token);
    return token;
  }

  notifyListeners(e: LexerNoViableAltException): void {
    const text = this.#input.getTextFromRange(this.tokenStartCharIndex, this.#input.index);
    this.#report(`token recognition error at: '${this.getErrorDisplay(text)}'`, e);
  }

  getErrorDisplay(text: string): string {
    return escapeWhitespace(text);
  }

  getErrorDisplayForChar(character: string): string {
    return escapeWhitespace(character);
  }

  getCharErrorDisplay(character: string): string {
    return `'${this.getErrorDisplayForChar(character)}'`;
  }

  /** Steps past the character that no rule could take. */
  recover(_e: RecognitionException): void {
    if (this.#input.LA(1) !== Symbols.EOF) this.interpreter.consume(this.#input);
  }

  /** @internal Whether a subclass has a say in which tokens come out. */
  $isSteered(): boolean {
    const stock = Lexer.prototype;
    return (
      this.nextToken !== stock.nextToken ||
      this.emit !== stock.emit ||
      this.emitToken !== stock.emitToken ||
      this.emitEOF !== stock.emitEOF
    );
  }

  /** @internal `nextToken` for a buffered stream. Unless someone could tell, the token is not made an object. */
  $writeToken(columns: TokenColumns): number {
    if (columns.count === 0 && this.#string !== null && !this.$isSteered()) columns.origin = this.#origin;
    if (columns.origin !== this.#origin || this.tokenFactory !== CommonTokenFactory.DEFAULT) {
      return columns.addObject(this.nextToken());
    }
    const found = this.#advance();
    const { offset } = this.#string!;
    if (!found) return columns.add(Symbols.EOF, 0, offset, offset, this.line, this.column);
    if (this.#token !== null) return columns.addObject(this.#token);
    if (this.#text !== undefined) columns.setText(columns.count, this.#text);
    return columns.add(
      this.type,
      this.channel,
      this.#start,
      offset,
      this.currentTokenStartLine,
      this.currentTokenColumn,
    );
  }

  /** Matches until there is a token to emit. False at the end of the input. */
  #advance(): boolean {
    const scanner = this.interpreter;
    for (let fresh = true; !(fresh && this.#hitEOF);) {
      if (fresh) {
        this.#token = null;
        this.#text = undefined;
        this.channel = 0;
        this.#start = this.#string !== null ? this.#string.offset : this.#input.index;
        this.currentTokenStartLine = scanner.line;
        this.currentTokenColumn = scanner.column;
      }
      this.type = Symbols.INVALID;
      let type = scanner.match(this.#input, this.mode);
      if (type === Scan.NoMatch) type = this.#skipError();
      const string = this.#string;
      if (string !== null ? string.offset >= string.text.length : this.#input.LA(1) === Symbols.EOF)
        this.#hitEOF = true;
      if (this.type === Symbols.INVALID) this.type = type;
      if (!fresh && type === Symbols.EOF && this.$reportsUnfinishedToken) this.#reportUnfinished();
      if (this.type !== Symbols.SKIP && this.type !== Symbols.MORE) return true;
      fresh = this.type === Symbols.SKIP;
    }
    return false;
  }

  /** A rule may also give EOF's type to what it matches, and that is no error. */
  #reportUnfinished(): void {
    const { startIndex } = this.interpreter;
    if (startIndex !== this.#input.index || startIndex === this.tokenStartCharIndex) return;
    this.notifyListeners(new LexerNoViableAltException(this, this.#input, this.tokenStartCharIndex));
  }

  #skipError(): number {
    const e = new LexerNoViableAltException(this, this.#input, this.interpreter.startIndex);
    this.notifyListeners(e);
    this.recover(e);
    return Symbols.SKIP;
  }

  #report(message: string, e: RecognitionException | null): void {
    this.errorListenerDispatch.syntaxError(this, null, this.currentTokenStartLine, this.currentTokenColumn, message, e);
  }
}
