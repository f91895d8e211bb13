import { Edge, EdgeKind } from "../tables/atn-format.js";
import type { CharStream } from "../streams/char-stream.js";
import type { ATNConfigSet } from "./error-listener.js";
import { escapeWhitespace } from "../escape.js";
import type { IntervalSet } from "../interval-set.js";
import type { Lexer } from "./lexer.js";
import type { Parser } from "./parser.js";
import type { Recognizer } from "./recognizer.js";
import type { TokenStream } from "../streams/token-stream.js";
import type { Token } from "../streams/token.js";
import type { ParserRuleContext } from "../tree/nodes.js";

export interface IExceptionParams {
  message: string;
  recognizer: Recognizer | null;
  input: CharStream | TokenStream | null;
  ctx: ParserRuleContext | null;
}

/** The input does not fit the grammar. A rule catches this, reports it and recovers. */
export class RecognitionException extends Error {
  ctx: ParserRuleContext | null;
  offendingToken: Token | null;
  /** The state that the recognizer was in, or -1. */
  offendingState: number;
  readonly recognizer: Recognizer | null;
  readonly input: CharStream | TokenStream | null;

  constructor({ message, recognizer, input, ctx }: IExceptionParams) {
    // A stack trace says nothing about the input, and takes longer to capture than the error takes to recover from.
    const frames: unknown = Reflect.get(Error, "stackTraceLimit");
    if (frames !== undefined) Reflect.set(Error, "stackTraceLimit", 0);
    super(message);
    if (frames !== undefined) Reflect.set(Error, "stackTraceLimit", frames);
    this.name = new.target.name;
    this.recognizer = recognizer;
    this.input = input;
    this.ctx = ctx;
    this.offendingToken = null;
    this.offendingState = recognizer?.state ?? -1;
  }

  getExpectedTokens(): IntervalSet | null {
    if (this.recognizer === null || this.offendingState < 0) return null;
    return this.recognizer.atn.getExpectedTokens(this.offendingState, this.ctx);
  }
}

/** No token rule fits the text at `startIndex`. */
export class LexerNoViableAltException extends RecognitionException {
  declare readonly input: CharStream;

  constructor(
    lexer: Lexer | null,
    input: CharStream,
    readonly startIndex: number,
    /** Always null in those that a lexer reports. */
    readonly deadEndConfigs: ATNConfigSet | null = null,
  ) {
    super({ message: "", recognizer: lexer, input, ctx: null });
  }

  override toString(): string {
    return `${this.name}('${escapeWhitespace(this.input.getTextFromRange(this.startIndex, this.startIndex))}')`;
  }
}

/** No alternative fits the tokens from `startToken` to `offendingToken`. */
export class NoViableAltException extends RecognitionException {
  readonly startToken: Token | null;
  readonly deadEndConfigs: ATNConfigSet | null;

  constructor(
    recognizer: Parser,
    input?: TokenStream | null,
    startToken?: Token | null,
    offendingToken?: Token | null,
    deadEndConfigs?: ATNConfigSet | null,
    ctx?: ParserRuleContext | null,
  ) {
    super({ message: "", recognizer, input: input ?? recognizer.tokenStream, ctx: ctx ?? recognizer.context });
    this.startToken = startToken ?? recognizer.getCurrentToken();
    this.offendingToken = offendingToken ?? recognizer.getCurrentToken();
    this.deadEndConfigs = deadEndConfigs ?? null;
  }
}

/** The current token is not one of those expected at `state`. */
export class InputMismatchException extends RecognitionException {
  constructor(
    recognizer: Parser,
    state: number = recognizer.state,
    ctx: ParserRuleContext | null = recognizer.context,
  ) {
    super({ message: "", recognizer, input: recognizer.tokenStream, ctx });
    this.offendingState = state;
    this.offendingToken = recognizer.getCurrentToken();
  }
}

/** A predicate was false when the parser came to it. */
export class FailedPredicateException extends RecognitionException {
  readonly ruleIndex: number;
  readonly predicateIndex: number;
  readonly predicate: string | undefined;

  constructor(recognizer: Parser, predicate?: string, message?: string | null) {
    message ??= `failed predicate: {${predicate}}?`;
    super({ message, recognizer, input: recognizer.tokenStream, ctx: recognizer.context });
    const { atn, state } = recognizer;
    const edge = atn.edgeKind(state) === EdgeKind.Predicate ? atn.edges[state] : undefined;
    this.ruleIndex = edge === undefined ? 0 : atn.data[edge + Edge.First];
    this.predicateIndex = edge === undefined ? 0 : atn.data[edge + Edge.Second];
    this.predicate = predicate;
    this.offendingToken = recognizer.getCurrentToken();
  }
}

/** The input nests more deeply than the parser can follow. It is reported once, and the parse ends. */
export class NestingLimitException extends RecognitionException {
  constructor(recognizer: Parser, message: string) {
    super({ message, recognizer, input: recognizer.tokenStream, ctx: recognizer.context });
    this.offendingToken = recognizer.getCurrentToken();
  }
}

/** Ends a parse: no rule catches it. Its `cause` is the error that led to it. */
export class ParseCancellationException extends Error {
  override name: string = "ParseCancellationException";

  constructor(cause?: Error | string) {
    super(typeof cause === "string" ? cause : cause?.message, { cause });
  }
}
