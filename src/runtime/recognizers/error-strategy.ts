// Subclasses override single steps of recovery, so the steps, and the order in which they call each other, are those of
// ANTLR's `DefaultErrorStrategy`, under antlr4ng's names. NOTICE has both projects' licences.
import { StateKind } from "../tables/atn-format.js";
import { Shortcut } from "../engine/shortcuts.js";
import { escapeWhitespace } from "../escape.js";
import {
  FailedPredicateException,
  InputMismatchException,
  NoViableAltException,
  ParseCancellationException,
  type RecognitionException,
} from "./exceptions.js";
import { IntervalSet } from "../interval-set.js";
import type { Parser } from "./parser.js";
import { Symbols } from "../symbols.js";
import { spanOf, type Token } from "../streams/token.js";
import type { ParserRuleContext } from "../tree/nodes.js";

/** How a parser reports syntax errors and gets past them. */
export interface ANTLRErrorStrategy {
  reset(recognizer: Parser): void;
  /** The current token is not the one needed. Returns a token to go on with, or throws to end the rule. */
  recoverInline(recognizer: Parser): Token;
  /** A rule has ended in `e`. Moves the input to where its callers can go on. */
  recover(recognizer: Parser, e: RecognitionException): void;
  /** Called before each choice and each turn of a loop. */
  sync(recognizer: Parser): void;
  /** While this is true, consumed tokens become error nodes. */
  inErrorRecoveryMode?(recognizer: Parser): boolean;
  reportMatch(recognizer: Parser): void;
  reportError(recognizer: Parser, e: RecognitionException): void;
}

/** In a deep stack, the recovery set is remembered at frames this far apart, so that unwinding it takes linear time. */
const FRAMES_PER_MEMO = 32;

/** ANTLR's recovery: drop or make up one token if that helps, else skip to a token that a running rule can go on with. */
export class DefaultErrorStrategy implements ANTLRErrorStrategy {
  /** True from an error until the next match. Errors in between are not reported. */
  protected errorRecoveryMode: boolean = false;
  /** Where `recover` last began, and in which states, so that it can tell when it is getting nowhere. */
  protected lastErrorIndex: number = -1;
  protected lastErrorStates: IntervalSet = new IntervalSet();
  /** The first choice that `sync` passed on a token of a caller's, since the last that took one of its own. */
  protected nextTokensContext: ParserRuleContext | null = null;
  protected nextTokenState: number = -1;
  #recoverySets: WeakMap<ParserRuleContext, Int32Array> | undefined = undefined;

  reset(recognizer: Parser): void {
    this.nextTokensContext = null;
    this.endErrorCondition(recognizer);
  }

  beginErrorCondition(_recognizer: Parser): void {
    this.errorRecoveryMode = true;
  }

  inErrorRecoveryMode(_recognizer: Parser): boolean {
    return this.errorRecoveryMode;
  }

  endErrorCondition(_recognizer: Parser): void {
    this.errorRecoveryMode = false;
    this.lastErrorIndex = -1;
    this.lastErrorStates.clear();
  }

  reportMatch(recognizer: Parser): void {
    this.endErrorCondition(recognizer);
  }

  reportError(recognizer: Parser, e: RecognitionException): void {
    if (this.inErrorRecoveryMode(recognizer)) return;
    this.beginErrorCondition(recognizer);
    if (e instanceof NoViableAltException) this.reportNoViableAlternative(recognizer, e);
    else if (e instanceof InputMismatchException) this.reportInputMismatch(recognizer, e);
    else if (e instanceof FailedPredicateException) this.reportFailedPredicate(recognizer, e);
    else recognizer.notifyErrorListeners(e.message, e.offendingToken, e);
  }

  recover(recognizer: Parser, _e: RecognitionException): void {
    const input = recognizer.tokenStream;
    if (this.lastErrorIndex === input.index && this.lastErrorStates.contains(recognizer.state)) recognizer.consume();
    this.lastErrorIndex = input.index;
    this.lastErrorStates.addOne(recognizer.state);
    // No error condition has begun, so nothing else would make the next match forget these.
    if (!this.errorRecoveryMode) recognizer.$recoveryState = EVERY_CALL;
    this.consumeUntil(recognizer, this.getErrorRecoverySet(recognizer));
  }

  sync(recognizer: Parser): void {
    if (this.inErrorRecoveryMode(recognizer)) return;
    const shortcut = syncShortcut(recognizer);
    if (shortcut !== 0) return noteSync(this as unknown as RecoveryState, recognizer, shortcut);
    const kind: StateKind = recognizer.atn.kinds[recognizer.state];
    if (kind === StateKind.PlusLoopBack || kind === StateKind.StarLoopBack) {
      this.reportUnwantedToken(recognizer);
      this.consumeUntil(recognizer, recognizer.getExpectedTokens().addSet(this.getErrorRecoverySet(recognizer)));
    } else if (this.singleTokenDeletion(recognizer) === null) throw new InputMismatchException(recognizer);
  }

  recoverInline(recognizer: Parser): Token {
    const matched = this.singleTokenDeletion(recognizer);
    if (matched !== null) {
      recognizer.consume();
      return matched;
    }
    if (this.singleTokenInsertion(recognizer)) return this.getMissingSymbol(recognizer);
    // ANTLR names what was expected at the first optional part that was passed over, even if tokens have matched since.
    const { nextTokensContext: context, nextTokenState: state } = this;
    throw context === null
      ? new InputMismatchException(recognizer)
      : new InputMismatchException(recognizer, state, context);
  }

  /** If the token after the current one is expected, reports and drops the current one, and returns the next. */
  singleTokenDeletion(recognizer: Parser): Token | null {
    if (!this.getExpectedTokens(recognizer).contains(recognizer.tokenStream.LA(2))) return null;
    this.reportUnwantedToken(recognizer);
    recognizer.consume();
    const matched = recognizer.getCurrentToken();
    this.reportMatch(recognizer);
    return matched;
  }

  /** If the current token could follow the expected one, reports that one as missing and returns true. */
  singleTokenInsertion(recognizer: Parser): boolean {
    const { atn, context, state, tokenStream } = recognizer;
    if (!atn.getExpectedTokens(atn.target(state), context).contains(tokenStream.LA(1))) return false;
    this.reportMissingToken(recognizer);
    return true;
  }

  /** Makes up the expected token, with an empty span where it is missing. */
  getMissingSymbol(recognizer: Parser): Token {
    const type = this.getExpectedTokens(recognizer).minElement;
    const text = `<missing ${recognizer.vocabulary.getDisplayName(type)}>`;
    const current = recognizer.getCurrentToken();
    const near = (current.type === Symbols.EOF ? recognizer.tokenStream.LT(-1) : null) ?? current;
    const factory = recognizer.getTokenFactory();
    const token = factory.create([near.tokenSource, near.inputStream], type, text, 0, -1, -1, near.line, near.column);
    const { start } = spanOf(current);
    return Object.defineProperty(token, "span", { value: { start, end: start } });
  }

  getExpectedTokens(recognizer: Parser): IntervalSet {
    return recognizer.getExpectedTokens();
  }

  /** The tokens that can come, within its own rule, after any of the calls that are under way. */
  getErrorRecoverySet(recognizer: Parser): IntervalSet {
    const { atn } = recognizer;
    const frames: ParserRuleContext[] = [];
    let known: Int32Array | undefined;
    for (let frame = atn.invocation(recognizer.context); frame !== null; frame = atn.invocation(frame.parent)) {
      if ((known = this.#recoverySets?.get(frame))) break;
      frames.push(frame);
    }
    const bits = known?.slice() ?? new Int32Array(atn.summaries.words);
    frames.reverse().forEach((frame, i) => {
      atn.summaries.addFirstBits(atn.target(frame.invokingState), bits);
      if ((i + 1) % FRAMES_PER_MEMO === 0) (this.#recoverySets ??= new WeakMap()).set(frame, bits.slice());
    });
    return atn.summaries.addBits(bits, 0, new IntervalSet());
  }

  consumeUntil(recognizer: Parser, set: IntervalSet): void {
    const input = recognizer.tokenStream;
    while (input.LA(1) !== Symbols.EOF && !set.contains(input.LA(1))) recognizer.consume();
  }

  reportNoViableAlternative(recognizer: Parser, e: NoViableAltException): void {
    const isEof = e.startToken?.type === Symbols.EOF;
    const text = isEof ? "<EOF>" : recognizer.tokenStream.getTextFromRange(e.startToken, e.offendingToken);
    recognizer.notifyErrorListeners(
      `no viable alternative at input ${this.escapeWSAndQuote(text)}`,
      e.offendingToken,
      e,
    );
  }

  reportInputMismatch(recognizer: Parser, e: RecognitionException): void {
    const expected = e.getExpectedTokens()?.toStringWithVocabulary(recognizer.vocabulary);
    const message = `mismatched input ${this.getTokenErrorDisplay(e.offendingToken)} expecting ${expected}`;
    recognizer.notifyErrorListeners(message, e.offendingToken, e);
  }

  reportFailedPredicate(recognizer: Parser, e: RecognitionException): void {
    const rule = recognizer.ruleNames[recognizer.context!.ruleIndex];
    recognizer.notifyErrorListeners(`rule ${rule} ${e.message}`, e.offendingToken, e);
  }

  reportUnwantedToken(recognizer: Parser): void {
    this.#reportHere(recognizer, (found, expected) => `extraneous input ${found} expecting ${expected}`);
  }

  reportMissingToken(recognizer: Parser): void {
    this.#reportHere(recognizer, (found, expected) => `missing ${expected} at ${found}`);
  }

  getTokenErrorDisplay(token: Token | null): string {
    if (token === null) return "<no token>";
    return this.escapeWSAndQuote(token.text ?? (token.type === Symbols.EOF ? "<EOF>" : `<${token.type}>`));
  }

  escapeWSAndQuote(text: string): string {
    return `'${escapeWhitespace(text)}'`;
  }

  #reportHere(recognizer: Parser, word: (found: string, expected: string) => string): void {
    if (this.inErrorRecoveryMode(recognizer)) return;
    this.beginErrorCondition(recognizer);
    const token = recognizer.getCurrentToken();
    const expected = this.getExpectedTokens(recognizer).toStringWithVocabulary(recognizer.vocabulary);
    recognizer.notifyErrorListeners(word(this.getTokenErrorDisplay(token), expected), token, null);
  }
}

/** Ends the parse at the first syntax error, with a `ParseCancellationException`. */
export class BailErrorStrategy extends DefaultErrorStrategy {
  override recover(recognizer: Parser, e: RecognitionException): void {
    cancel(recognizer, e);
  }

  override recoverInline(recognizer: Parser): never {
    cancel(recognizer, new InputMismatchException(recognizer));
  }

  override sync(_recognizer: Parser): void {}
}

function cancel(recognizer: Parser, e: RecognitionException): never {
  for (let context = recognizer.context; context !== null; context = context.parent) context.exception = e;
  throw new ParseCancellationException(e);
}

/** What `sync` finds: the token can come next in the current rule, or else that rule can end, or neither (0). */
export function syncShortcut({ atn, state, tokenStream }: Parser): number {
  const { summaries } = atn;
  if (summaries.canRead(state, tokenStream.LA(1))) return Shortcut.InRule;
  return summaries.canEndRule(state) ? Shortcut.PastEnd : 0;
}

/** All that `sync` does for a token that fits. */
export function noteSync(recovery: RecoveryState, recognizer: Parser, shortcut: number): void {
  if (shortcut & Shortcut.InRule) recovery.nextTokensContext = null;
  else if (recovery.nextTokensContext === null) {
    recovery.nextTokensContext = recognizer.context;
    recovery.nextTokenState = recognizer.state;
  }
}

/**
 * While `errorRecoveryMode` is false, the parser may leave out the calls that it makes to its strategy for input that
 * fits, and set the other fields itself.
 */
export interface RecoveryState {
  readonly errorRecoveryMode: boolean;
  nextTokensContext: ParserRuleContext | null;
  nextTokenState: number;
}

const EVERY_CALL: RecoveryState = { errorRecoveryMode: true, nextTokensContext: null, nextTokenState: -1 };

/** The strategy itself, unless it could tell that calls are left out: then it gets them all. */
export function recoveryStateOf(strategy: ANTLRErrorStrategy): RecoveryState {
  const stock = DefaultErrorStrategy.prototype;
  const isStock =
    strategy instanceof DefaultErrorStrategy &&
    (strategy.sync === stock.sync || strategy.sync === BailErrorStrategy.prototype.sync) &&
    strategy.reportMatch === stock.reportMatch &&
    strategy.endErrorCondition === stock.endErrorCondition &&
    strategy.inErrorRecoveryMode === stock.inErrorRecoveryMode &&
    strategy["lastErrorIndex"] < 0;
  return isStock ? (strategy as unknown as RecoveryState) : EVERY_CALL;
}
