import type { ATN } from "../tables/atn.js";
import type { ParseInfo } from "../extras/diagnostics/parse-info.js";
import { parserExtras } from "../extras/for-parser.js";
import type { Vocabulary } from "../vocabulary.js";
import { type IDebugPrinter, printLine, TraceListener } from "./trace.js";
import { callStackHasRoom } from "./call-stack.js";
import { Shortcut } from "../engine/shortcuts.js";
import {
  type ANTLRErrorStrategy,
  BailErrorStrategy,
  DefaultErrorStrategy,
  noteSync,
  syncShortcut,
  type RecoveryState,
  recoveryStateOf,
} from "./error-strategy.js";
import { FailedPredicateException, NestingLimitException, RecognitionException } from "./exceptions.js";
import type { IntervalSet } from "../interval-set.js";
import { Lexer } from "./lexer.js";
import type { ParseTreePattern } from "../extras/patterns/pattern.js";
import { ParserATNSimulator } from "../engine/predictor.js";
import { Recognizer } from "./recognizer.js";
import { Symbols } from "../symbols.js";
import { Cell, Column } from "../streams/token-columns.js";
import { type BufferedTokenStream, directlyReadable, type TokenStream } from "../streams/token-stream.js";
import type { Token, TokenFactory } from "../streams/token.js";
import { ErrorNode, type ParserRuleContext, type ParseTreeListener, TerminalNode } from "../tree/nodes.js";

/** Nesting is checked each time that it gets this many rules deeper than before. */
const RULES_PER_CHECK = 64;

/**
 * The steps that a parse is made of, whether generated code or the interpreter takes them.
 *
 * The four that run all the time (`match`, `$choose`, `enterRule`, `exitRule`) begin with their usual case, written
 * flat. V8 inlines them into every rule, and a first parse mostly waits for that compiler: with their chains of calls
 * they took it several times as long.
 */
export abstract class Parser extends Recognizer<ParserATNSimulator> {
  /** If false, nodes are not added to their parents, so each can be collected when its rule ends. */
  buildParseTrees: boolean = true;
  /**
   * How many rule calls may be under way at once. One more is reported as an error, and ends the parse. So does, in
   * generated code, a call for which JavaScript's stack has no room.
   */
  maxDepth: number = 1_000_000;
  /** Where the trace goes instead of the console. */
  printer: IDebugPrinter | null = null;
  /** The node of the rule that is running. */
  context: ParserRuleContext | null = null;
  /** @internal Where the last token was consumed, if it was matched and not skipped. */
  $matchedContext: ParserRuleContext | null = null;
  /** @internal */
  $matchedState: number = -1;

  protected parseListeners: ParseTreeListener[] | null = null;
  protected syntaxErrors: number = 0;
  protected matchedEOF: boolean = false;

  /** @internal The number of rule calls under way. */
  protected $depth: number = 0;
  private $checkedDepth: number = 0;
  #input: TokenStream;
  /** The input, while a parse is under way in which nobody can tell if its columns are read directly. */
  private $directInput: BufferedTokenStream | null = null;
  /** The token last taken from `$directInput`, and the index at which that left it. */
  private $last: Token | null = null;
  private $afterLast: number = -1;
  #strategy: ANTLRErrorStrategy = new DefaultErrorStrategy();
  /** @internal What the steps must keep up when they leave out calls to the strategy. */
  $recoveryState: RecoveryState = recoveryStateOf(this.#strategy);
  /** @internal The precedence with which the innermost left-recursive rule was called. */
  $precedence: number = 0;
  readonly #outerPrecedences: number[] = [];

  constructor(input: TokenStream) {
    super();
    // Null is allowed, for a parser that is given its input later.
    if (input && typeof input.LT !== "function") {
      throw new TypeError("A parser reads a stream of tokens: pass it new CommonTokenStream(lexer).");
    }
    this.#input = input;
  }

  get tokenStream(): TokenStream {
    return this.#input;
  }

  /** Starts afresh on another input. */
  set tokenStream(input: TokenStream) {
    this.#input = input;
    this.reset(false);
  }

  get inputStream(): TokenStream {
    return this.#input;
  }

  set inputStream(input: TokenStream) {
    this.tokenStream = input;
  }

  /** Any strategy may be set. What is read has the default one's type, as in antlr4ng. */
  get errorHandler(): DefaultErrorStrategy {
    return this.#strategy as DefaultErrorStrategy;
  }

  set errorHandler(strategy: ANTLRErrorStrategy) {
    this.#strategy = strategy;
    this.$recoveryState = recoveryStateOf(strategy);
  }

  get numberOfSyntaxErrors(): number {
    return this.syntaxErrors;
  }

  reset(rewindInputStream: boolean = true): void {
    if (rewindInputStream) this.#input.seek(0);
    this.#strategy.reset(this);
    this.context = this.$matchedContext = this.$directInput = this.$last = null;
    this.state = -1;
    this.syntaxErrors = this.$depth = this.$checkedDepth = this.$precedence = this.#outerPrecedences.length = 0;
    this.matchedEOF = false;
    this.interpreter.reset();
  }

  getSourceName(): string {
    return this.#input.getSourceName();
  }

  getTokenFactory(): TokenFactory<Token> {
    return this.#input.tokenSource.tokenFactory;
  }

  setTokenFactory(factory: TokenFactory<Token>): void {
    this.#input.tokenSource.tokenFactory = factory;
  }

  /** The index of the rule with this name, or -1. */
  getRuleIndex(ruleName: string): number {
    return this.ruleNames.indexOf(ruleName);
  }

  /** @internal A parser of the same grammar, with none of this one's state, listeners or code. */
  $standIn(input: TokenStream): Parser {
    return new StandIn(this, input);
  }

  // Tokens

  getCurrentToken(): Token {
    return this.#input.LT(1)!;
  }

  /** Consumes a token of this type, or recovers. */
  match(type: number): Token {
    const direct = this.$directInput;
    const fits =
      (direct !== null && direct.$columns.data[direct.$p * Column.Width] === type) || this.#input.LA(1) === type;
    return fits ? this.$take() : this.#recoverAndAdd();
  }

  /** Consumes any token but EOF, or recovers. */
  matchWildcard(): Token {
    return this.#input.LA(1) > 0 ? this.$take() : this.#recoverAndAdd();
  }

  /** Steps past the current token, unless it is EOF, and adds it to the tree. */
  consume(): Token {
    const input = this.#input;
    const token = input.LT(1)!;
    if (input.LA(1) !== Symbols.EOF) input.consume();
    this.$matchedContext = null;
    if (this.buildParseTrees || this.parseListeners !== null) this.#addLeaf(token);
    return token;
  }

  createTerminalNode(_parent: ParserRuleContext, token: Token): TerminalNode {
    return new TerminalNode(token);
  }

  createErrorNode(_parent: ParserRuleContext, token: Token): ErrorNode {
    return new ErrorNode(token);
  }

  /** Consumes the current token if it `fits` the set at the current state, or recovers. */
  protected $matchSet(fits: boolean): Token {
    // Unlike `match`, this adds no node for a token that recovery makes up.
    return fits ? this.$take() : this.#strategy.recoverInline(this);
  }

  private $take(): Token {
    const direct = this.$directInput;
    if (direct === null || this.$recoveryState.errorRecoveryMode || this.parseListeners !== null)
      return this.#takeSlowly();
    const { $columns: columns, $p: at } = direct;
    if (columns.data[at * Column.Width] <= 0) return this.#takeSlowly();
    const token = (this.$last = columns.token(at));
    direct.$p = this.$afterLast = direct.adjustSeekIndex(at + 1);
    const context = (this.$matchedContext = this.context!);
    this.$matchedState = this.state;
    if (this.buildParseTrees) context.addChild(new TerminalNode(token, context));
    return token;
  }

  #takeSlowly(): Token {
    if (this.#input.LA(1) === Symbols.EOF) this.matchedEOF = true;
    if (this.$recoveryState.errorRecoveryMode) this.#strategy.reportMatch(this);
    const token = this.consume();
    this.$matchedContext = this.context;
    this.$matchedState = this.state;
    return token;
  }

  #recoverAndAdd(): Token {
    const token = this.#strategy.recoverInline(this);
    const context = this.context!;
    if (this.buildParseTrees && token.tokenIndex === -1) context.addErrorNode(this.createErrorNode(context, token));
    return token;
  }

  #addLeaf(token: Token): void {
    const context = this.context!;
    const isError = this.$recoveryState.errorRecoveryMode && this.#strategy.inErrorRecoveryMode?.(this) === true;
    const node = isError ? this.createErrorNode(context, token) : this.createTerminalNode(context, token);
    node.parent = context;
    context.addChild(node);
    if (this.parseListeners === null) return;
    for (const listener of this.parseListeners) {
      if (isError) listener.visitErrorNode(node);
      else listener.visitTerminal(node);
    }
  }

  // Choices

  /** The alternative to take at `state`, from 1, after giving error recovery its turn. */
  protected $choose(state: number): number {
    return this.$sync(state) >> Shortcut.AltShift || this.interpreter.choose(state, this.$precedence);
  }

  /** Gives error recovery its turn at `state`, before a choice or a loop. Returns the token's `Shortcut`. */
  protected $sync(state: number): number {
    this.state = state;
    const direct = this.$directInput;
    let type = direct !== null ? direct.$columns.data[direct.$p * Column.Width] : Cell.Foreign;
    if (type === Cell.Foreign) type = this.#input.LA(1);
    const shortcut = this.interpreter.shortcuts.get(state, this.$precedence, type);
    const recovery = this.$recoveryState;
    if (shortcut === 0 || recovery.errorRecoveryMode) return this.#syncSlowly();
    if (shortcut & Shortcut.InRule) recovery.nextTokensContext = null;
    else if (recovery.nextTokensContext === null) noteSync(recovery, this, shortcut);
    return shortcut;
  }

  #syncSlowly(): number {
    const shortcut = syncShortcut(this);
    if (shortcut !== 0) this.interpreter.addShortcut(this.state, this.$precedence, shortcut);
    this.#strategy.sync(this);
    return 0;
  }

  // Rules

  enterRule(context: ParserRuleContext, state: number, _ruleIndex: number): void {
    if (this.$depth >= this.$checkedDepth) this.#checkDepth();
    this.$depth++;
    const direct = this.$directInput;
    this.state = state;
    this.context = context;
    context.start = direct !== null ? direct.$columns.token(direct.$p) : this.#input.LT(1);
    if (this.buildParseTrees) this.addContextToParseTree();
    if (this.parseListeners !== null) this.triggerEnterRuleEvent();
  }

  exitRule(): void {
    const context = this.context!;
    context.stop = this.matchedEOF ? this.#input.LT(1) : this.$previousToken();
    if (this.parseListeners !== null) this.triggerExitRuleEvent();
    this.state = context.invokingState;
    this.context = context.parent;
    if (--this.$depth === 0) this.#endParse();
  }

  private $previousToken(): Token | null {
    const direct = this.$directInput;
    return direct !== null && direct.$p === this.$afterLast ? this.$last : this.#input.LT(-1);
  }

  addContextToParseTree(): void {
    const context = this.context!;
    context.parent?.addChild(context);
  }

  /** Notes which alternative matches. If `context` is a new node for a labelled one, it replaces the rule's node. */
  enterOuterAlt(context: ParserRuleContext, altNumber: number): void {
    context.setAltNumber(altNumber);
    if (this.context === context) return;
    const { parent } = this.context!;
    this.context = context;
    if (!this.buildParseTrees || parent === null) return;
    const siblings = parent.$children;
    if (Array.isArray(siblings)) siblings[siblings.length - 1] = context;
    else parent.$children = context;
  }

  /** Like `enterRule`, but the node joins its parent only at the end, as operators may yet be put above it. */
  enterRecursionRule(context: ParserRuleContext, state: number, _ruleIndex: number, precedence: number): void {
    if (this.$depth >= this.$checkedDepth) this.#checkDepth();
    this.$depth++;
    this.state = state;
    this.#outerPrecedences.push(this.$precedence);
    this.$precedence = precedence;
    this.context = context;
    const direct = this.$directInput;
    context.start = direct !== null ? direct.$columns.token(direct.$p) : this.#input.LT(1);
    if (this.parseListeners !== null) this.triggerEnterRuleEvent();
  }

  /** Makes the current node the left operand of `context`. */
  pushNewRecursionContext(context: ParserRuleContext, state: number, _ruleIndex: number): void {
    const operand = this.context!;
    operand.parent = context;
    operand.invokingState = state;
    operand.stop = this.$previousToken();
    this.context = context;
    context.start = operand.start;
    if (this.buildParseTrees) context.addChild(operand);
    if (this.parseListeners !== null) this.triggerEnterRuleEvent();
  }

  /** Ends a left-recursive rule. */
  unrollRecursionContexts(parent: ParserRuleContext | null): void {
    const context = this.context!;
    this.$precedence = this.#outerPrecedences.pop() ?? 0;
    context.stop = this.$previousToken();
    if (this.parseListeners !== null) this.triggerExitRuleEvent();
    this.state = context.invokingState;
    this.context = context.parent = parent;
    if (this.buildParseTrees) parent?.addChild(context);
    if (--this.$depth === 0) this.#endParse();
  }

  #beginParse(): void {
    const stock = Parser.prototype;
    const isStock = this.consume === stock.consume && this.createTerminalNode === stock.createTerminalNode;
    this.$directInput = isStock ? directlyReadable(this.#input) : null;
    this.$afterLast = -1;
    // A method may have been replaced since the strategy was set.
    this.$recoveryState = recoveryStateOf(this.#strategy);
  }

  #endParse(): void {
    this.$checkedDepth = 0;
    this.$directInput = null;
  }

  #checkDepth(): void {
    const depth = this.$depth;
    if (depth === 0) this.#beginParse();
    if (depth > 0 && depth >= this.maxDepth) {
      throw new NestingLimitException(this, `input nests more than ${this.maxDepth} rules deep`);
    }
    if (depth > 0 && !this.$hasRoomForCalls()) {
      throw new NestingLimitException(this, `input nests more than ${depth} rules deep, too deep for the call stack`);
    }
    this.$checkedDepth = Math.min(depth + RULES_PER_CHECK, this.maxDepth);
  }

  /** @internal */
  protected $hasRoomForCalls(): boolean {
    return callStackHasRoom();
  }

  /** An operator follows, so the current node is complete. */
  protected $endOperand(): void {
    if (this.parseListeners === null) return;
    this.context!.stop = this.#input.LT(-1);
    this.triggerExitRuleEvent();
  }

  /** Fails the rule unless an operator of this level may apply. */
  protected $requirePrecedence(state: number, level: number): void {
    this.state = state;
    if (!this.precpred(this.context, level)) throw this.createFailedPredicateException(`precpred(_ctx, ${level})`);
  }

  protected createFailedPredicateException(predicate?: string, message?: string): FailedPredicateException {
    return new FailedPredicateException(this, predicate, message);
  }

  /** A copy: the precedences with which the running left-recursive rules were called, after a 0. */
  protected get precedenceStack(): number[] {
    return [...this.#outerPrecedences, this.$precedence];
  }

  getPrecedence(): number {
    return this.$precedence;
  }

  override precpred(_context: ParserRuleContext | null, precedence: number): boolean {
    return precedence >= this.$precedence;
  }

  /** The innermost running call of a rule. */
  getInvokingContext(ruleIndex: number): ParserRuleContext | null {
    let context = this.context;
    while (context !== null && context.ruleIndex !== ruleIndex) context = context.parent;
    return context;
  }

  /** The names of the running rules, innermost first. */
  getRuleInvocationStack(context: ParserRuleContext | null = this.context): string[] {
    const names: string[] = [];
    for (; context !== null; context = context.parent) names.push(this.ruleNames[context.ruleIndex] ?? "n/a");
    return names;
  }

  // Errors

  /** Tells the error listeners of a syntax error at `offendingToken`, or at the current token. */
  notifyErrorListeners(message: string, offendingToken?: Token | null, e?: RecognitionException | null): void {
    const token = offendingToken ?? this.getCurrentToken();
    this.syntaxErrors++;
    this.errorListenerDispatch.syntaxError(this, token, token.line, token.column, message, e ?? null);
  }

  /** What a rule does with whatever is thrown in it: recover from a syntax error, and pass on the rest. */
  protected $recover(e: unknown): void {
    const endsParse = e instanceof NestingLimitException;
    if (!(e instanceof RecognitionException) || (endsParse && this.$depth > 1)) throw e;
    this.context!.exception = e;
    if (endsParse) this.notifyErrorListeners(e.message, e.offendingToken, e);
    else this.#strategy.reportError(this, e);
    if (!endsParse || this.#strategy instanceof BailErrorStrategy) this.#strategy.recover(this, e);
  }

  getExpectedTokens(): IntervalSet {
    return this.atn.getExpectedTokens(this.state, this.context);
  }

  getExpectedTokensWithinCurrentRule(): IntervalSet {
    return this.atn.nextTokens(this.state);
  }

  isExpectedToken(type: number): boolean {
    return this.getExpectedTokens().contains(type);
  }

  // Tree patterns

  /** Compiles a pattern such as `<ID> = <expr>;`, by default with the lexer that this parser reads from. */
  compileParseTreePattern(pattern: string, patternRuleIndex: number, lexer?: Lexer): ParseTreePattern {
    const source = lexer ?? this.#input.tokenSource;
    if (!(source instanceof Lexer))
      throw new Error("The parser's tokens come from no lexer: pass one for the pattern.");
    return new (parserExtras().ParseTreePatternMatcher)(source, this).compile(pattern, patternRuleIndex);
  }

  getATNWithBypassAlts(): ATN {
    return parserExtras().withBypassAlternatives(this.atn);
  }

  // Watching prediction

  /** Starts or stops recording what each decision costs; see `getParseInfo`. */
  setProfile(profile: boolean): void {
    if (profile === (this.interpreter.$parseInfo() !== undefined)) return;
    const { atn, cache, predictionMode, forcePrediction } = this.interpreter;
    const simulator = profile
      ? new (parserExtras().ProfilingATNSimulator)(this)
      : new ParserATNSimulator(this, atn, cache);
    this.interpreter = Object.assign(simulator, { predictionMode, forcePrediction });
  }

  override getParseInfo(): ParseInfo | undefined {
    return this.interpreter.$parseInfo();
  }

  /** What prediction has cached, under a heading for each decision that it has been used for. */
  getDFAStrings(): string {
    return parserExtras()
      .describeDfas(this)
      .flatMap((edges, decision) => (edges === "" ? [] : `Decision ${decision}:\n${edges}`))
      .join("\n");
  }

  dumpDFA(): void {
    const text = this.getDFAStrings();
    if (text !== "") printLine(this, text.slice(0, -1));
  }

  // Listeners that hear of the tree as it is built

  getParseListeners(): ParseTreeListener[] {
    return [...(this.parseListeners ?? [])];
  }

  addParseListener(listener: ParseTreeListener): void {
    this.parseListeners = [...this.getParseListeners(), listener];
  }

  removeParseListener(listener: ParseTreeListener | null): void {
    const rest = this.getParseListeners().filter((other) => other !== listener);
    this.parseListeners = rest.length > 0 ? rest : null;
  }

  removeParseListeners(): void {
    this.parseListeners = null;
  }

  /** Starts or stops printing each rule and token as the parser comes to it. */
  setTrace(trace: boolean): void {
    for (const listener of this.getParseListeners()) {
      if (listener instanceof TraceListener) this.removeParseListener(listener);
    }
    if (trace) this.addParseListener(new TraceListener(this));
  }

  isTrace(): boolean {
    return this.getParseListeners().some((listener) => listener instanceof TraceListener);
  }

  triggerEnterRuleEvent(): void {
    const context = this.context!;
    for (const listener of this.parseListeners ?? []) {
      listener.enterEveryRule(context);
      context.enterRule(listener);
    }
  }

  triggerExitRuleEvent(): void {
    const context = this.context!;
    const listeners = this.parseListeners ?? [];
    for (let i = listeners.length - 1; i >= 0; i--) {
      context.exitRule(listeners[i]);
      listeners[i].exitEveryRule(context);
    }
  }
}

class StandIn extends Parser {
  readonly grammarFileName: string;
  readonly ruleNames: string[];
  readonly vocabulary: Vocabulary;

  constructor(host: Parser, input: TokenStream) {
    super(input);
    this.grammarFileName = host.grammarFileName;
    this.ruleNames = host.ruleNames;
    this.vocabulary = host.vocabulary;
  }
}
