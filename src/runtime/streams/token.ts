import { type CharStream, CharStreamImpl } from "./char-stream.js";
import { escapeWhitespace } from "../escape.js";
import type { Vocabulary } from "../vocabulary.js";

/** A stretch of the input in UTF-16 offsets: `text.slice(span.start, span.end)` is its text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Token {
  text?: string | undefined;
  type: number;
  /** From 1. */
  line: number;
  /** From 0, in code points. */
  column: number;
  channel: number;
  /** The token's place in its stream, or -1 for one that recovery made up. */
  tokenIndex: number;
  /** The index of the first code point. */
  start: number;
  /** The index of the last code point. */
  stop: number;
  readonly tokenSource: TokenSource | null;
  readonly inputStream: CharStream | null;
  readonly span: Span;
  toString(names?: Vocabulary | { readonly vocabulary: Vocabulary }): string;
  // Every token that Brocket makes has the next two, and a class of the user's need not. `any` is the one type of an
  // optional member that can be called without a check.
  /** `() => CommonToken`: a copy that owns its fields. */
  clone?: any; // eslint-disable-line @typescript-eslint/no-explicit-any
  /** `() => object`: the fields, from `text` to `stop`, as plain data. */
  toJSON?: any; // eslint-disable-line @typescript-eslint/no-explicit-any
}

export const Token = {
  INVALID_TYPE: 0 as number,
  EPSILON: -2 as number,
  MIN_USER_TOKEN_TYPE: 1 as number,
  EOF: -1 as number,
  DEFAULT_CHANNEL: 0 as number,
  HIDDEN_CHANNEL: 1 as number,
  MIN_USER_CHANNEL_VALUE: 2 as number,
} as const;

export interface WritableToken extends Token {
  setText(text: string | null): void;
  setType(type: number): void;
  setLine(line: number): void;
  setCharPositionInLine(column: number): void;
  setChannel(channel: number): void;
  setTokenIndex(index: number): void;
}

/** Whatever makes tokens, usually a lexer. At the end of its input it gives EOF tokens for ever. */
export interface TokenSource {
  nextToken(): Token;
  line: number;
  column: number;
  readonly inputStream: CharStream | null;
  readonly sourceName: string;
  tokenFactory: TokenFactory<Token>;
}

export type TokenOrigin = [TokenSource | null, CharStream | null];

export interface TokenFactory<Made extends Token> {
  create(
    source: TokenOrigin,
    type: number,
    text: string | undefined,
    channel: number,
    start: number,
    stop: number,
    line: number,
    column: number,
  ): Made;
}

export function isToken(candidate: unknown): candidate is Token {
  return typeof candidate === "object" && candidate !== null && "tokenSource" in candidate && "channel" in candidate;
}

export function isWritableToken(candidate: unknown): candidate is WritableToken {
  return isToken(candidate) && "setTokenIndex" in candidate;
}

/** Also for a token class that was written for another runtime, and has no span. */
export function spanOf(token: Token): Span {
  return token.span ?? spanFromIndexes(token);
}

function spanFromIndexes({ start, stop, inputStream: input }: Token): Span {
  const end = Math.max(start, stop + 1);
  return input instanceof CharStreamImpl ? { start: input.offsetAt(start), end: input.offsetAt(end) } : { start, end };
}

export function dataOf({ type, text, channel, tokenIndex, start, stop, line, column }: Token): object {
  return { type, text, channel, tokenIndex, start, stop, line, column };
}

/** What tokens that own their fields and tokens that lie in a stream's columns have in common. */
export abstract class BaseToken implements WritableToken {
  abstract type: number;
  abstract line: number;
  abstract column: number;
  abstract channel: number;
  abstract tokenIndex: number;
  abstract start: number;
  abstract stop: number;
  abstract readonly source: TokenOrigin;
  abstract get text(): string | undefined;
  abstract set text(text: string | undefined);
  abstract get span(): Span;

  get tokenSource(): TokenSource | null {
    return this.source[0];
  }

  get inputStream(): CharStream | null {
    return this.source[1];
  }

  setText(text: string | null): void {
    this.text = text ?? undefined;
  }

  setType(type: number): void {
    this.type = type;
  }

  setLine(line: number): void {
    this.line = line;
  }

  setCharPositionInLine(column: number): void {
    this.column = column;
  }

  setChannel(channel: number): void {
    this.channel = channel;
  }

  setTokenIndex(index: number): void {
    this.tokenIndex = index;
  }

  clone(): CommonToken {
    return CommonToken.fromToken(this);
  }

  /** `[@0,0:2='abc',<4>,1:0]`. Given a recognizer or a vocabulary, the type is shown by name. */
  toString(names?: Vocabulary | { readonly vocabulary: Vocabulary }): string {
    const vocabulary = names && "vocabulary" in names ? names.vocabulary : names;
    const type = vocabulary?.getDisplayName(this.type) ?? this.type;
    const text = escapeWhitespace(this.text ?? "<no text>");
    const channel = this.channel > 0 ? `,channel=${this.channel}` : "";
    return `[@${this.tokenIndex},${this.start}:${this.stop}='${text}',<${type}>${channel},${this.line}:${this.column}]`;
  }

  toJSON(): object {
    return dataOf(this);
  }
}

interface TokenDetails {
  source: TokenOrigin;
  type: number;
  channel?: number;
  start?: number;
  stop?: number;
  text?: string;
  line?: number;
  column?: number;
  tokenIndex?: number;
}

/** A token that owns its fields. Its text is read from the input on demand, unless it has been set. */
export class CommonToken extends BaseToken {
  static readonly EMPTY_SOURCE: TokenOrigin = [null, null];

  source: TokenOrigin;
  type: number;
  channel: number;
  start: number;
  stop: number;
  line: number;
  column: number;
  tokenIndex: number;
  private ownText: string | undefined;

  constructor(details: TokenDetails) {
    super();
    this.source = details.source;
    this.type = details.type;
    this.channel = details.channel ?? 0;
    this.start = details.start ?? 0;
    this.stop = details.stop ?? 0;
    this.line = details.line ?? details.source[0]?.line ?? 0;
    this.column = details.column ?? details.source[0]?.column ?? -1;
    this.tokenIndex = details.tokenIndex ?? -1;
    this.ownText = details.text ?? details.source[1]?.$textToKeep?.(this.start, this.stop);
  }

  /** A stream's own tokens count as `CommonToken`s, whose whole interface they have. */
  static override [Symbol.hasInstance](candidate: unknown): boolean {
    return Function.prototype[Symbol.hasInstance].call(this === CommonToken ? BaseToken : this, candidate);
  }

  static fromToken(token: Token): CommonToken {
    const { type, channel, start, stop, text, line, column, tokenIndex } = token;
    const source: TokenOrigin = [token.tokenSource, token.inputStream];
    return new CommonToken({ source, type, channel, start, stop, text, line, column, tokenIndex });
  }

  static fromType(type: number, text?: string): CommonToken {
    return new CommonToken({ source: CommonToken.EMPTY_SOURCE, type, text });
  }

  static fromSource(source: TokenOrigin, type: number, channel: number, start: number, stop: number): CommonToken {
    return new CommonToken({ source, type, channel, start, stop });
  }

  override get inputStream(): CharStream | null {
    return this.source[1];
  }

  override set inputStream(input: CharStream | null) {
    this.source = [this.source[0], input];
  }

  get text(): string | undefined {
    const input = this.source[1];
    if (this.ownText !== undefined || input === null) return this.ownText;
    return this.start < input.size && this.stop < input.size ? input.getTextFromRange(this.start, this.stop) : "<EOF>";
  }

  set text(text: string | undefined) {
    this.ownText = text;
  }

  get span(): Span {
    return spanFromIndexes(this);
  }
}

export class CommonTokenFactory implements TokenFactory<CommonToken> {
  static readonly DEFAULT: CommonTokenFactory = /* @__PURE__ */ new CommonTokenFactory();

  /** @param copyText Give each token its text at once. Those from an `UnbufferedCharStream` get it anyway. */
  constructor(protected readonly copyText: boolean = false) {}

  create(
    source: TokenOrigin,
    type: number,
    text: string | undefined,
    channel: number,
    start: number,
    stop: number,
    line: number,
    column: number,
  ): CommonToken {
    if (this.copyText) text ??= type === Token.EOF && stop < start ? "<EOF>" : source[1]?.getTextFromRange(start, stop);
    return new CommonToken({ source, type, channel, start, stop, text, line, column });
  }
}
