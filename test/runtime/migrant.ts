// Subclasses and calls as users of antlr4ng write them. This file is only type-checked: once as it is, and once with
// Brocket's runtime in place of antlr4ng.
import * as antlr from "antlr4ng";
import type { ATNSimulator, CharStream, RecognitionException, Recognizer, Token } from "antlr4ng";

export abstract class IndentingLexer extends antlr.Lexer {
  private tokens: Token[] = [];

  constructor(input: CharStream) {
    super(input, { maxDFAEdge: 127 });
  }

  override reset(): void {
    this.tokens = [];
    super.reset();
  }

  override emitToken(token: Token): void {
    super.emitToken(token);
    this.tokens.push(token);
  }

  override nextToken(): Token {
    const next = super.nextToken();
    return this.tokens.shift() ?? next;
  }

  indent(type: number): void {
    const stop = this.getCharIndex() - 1;
    const token = antlr.CommonToken.fromSource([this, this.inputStream], type, antlr.Lexer.HIDDEN, stop, stop);
    token.line = this.currentTokenStartLine + this.interpreter.line + this.modeStack.length;
    token.text = this.text.slice(this.tokenStartCharIndex);
    this.emitToken(token.clone());
  }
}

export abstract class LineAwareParser extends antlr.Parser {
  lineBreakAhead(): boolean {
    const hidden = (this.tokenStream as antlr.CommonTokenStream).getHiddenTokensToLeft(this.inputStream.index);
    const previous = this.inputStream.get(this.getCurrentToken().tokenIndex - 1);
    const isRecovering = this.errorHandler.inErrorRecoveryMode(this);
    return !isRecovering && this.precedenceStack.length > 0 && hidden?.at(-1)?.text === previous.text;
  }
}

export class MethodListener extends antlr.BaseErrorListener {
  override syntaxError<S extends Token, T extends ATNSimulator>(
    _recognizer: Recognizer<T>,
    _symbol: S | null,
    _line: number,
    _column: number,
    _message: string,
    _e: RecognitionException | null,
  ): void {}
}

export class PropertyListener extends antlr.DiagnosticErrorListener {
  override reportContextSensitivity = (_parser: antlr.Parser, dfa: antlr.DFA): void => void dfa.decision;
}

export class QuietListener extends antlr.ConsoleErrorListener {
  override syntaxError(_r: unknown, _s: unknown, _l: number, _c: number, _m: string, _e: RecognitionException | null) {}
}

export class StrictStrategy extends antlr.BailErrorStrategy {
  override recover(parser: antlr.Parser, e: RecognitionException): void {
    if (this.errorRecoveryMode) super.recover(parser, e);
  }
}

export class Counter extends antlr.AbstractParseTreeVisitor<number> {
  override visitTerminal = (): number => 1;

  protected override aggregateResult(sum: number | null, next: number | null): number {
    return (sum ?? 0) + (next ?? 0);
  }
}

export function use(parser: antlr.Parser, lexer: antlr.Lexer, tree: antlr.ParserRuleContext, token: Token): unknown[] {
  const input: CharStream = antlr.CharStream.fromString("");
  lexer.inputStream = input;
  parser.errorHandler = new StrictStrategy();
  parser.interpreter.predictionMode = antlr.PredictionMode.SLL;
  parser.addErrorListener(new PropertyListener());
  parser.errorListenerDispatch.syntaxError(parser, token, 1, 0, "", null);
  const walkerListener: antlr.ParseTreeListener = new antlr.TraceListener(parser);
  const tokens: antlr.TokenStream = new antlr.UnbufferedTokenStream(new antlr.ListTokenSource([token]));
  const found: Set<antlr.ParseTree> = antlr.XPath.findAll(tree, "//*", parser);
  const time: number | undefined = parser.getParseInfo()?.getDecisionInfo()[0].sllMaxLookEvent?.stopIndex;
  const rule: number | undefined = parser.atn.getDecisionState(0)?.ruleIndex;
  const text: string = antlr.Trees.toStringTree(tree, null, parser) + tree.toStringTree(parser.ruleNames, parser);
  return [walkerListener, tokens, found, time, rule, text, new antlr.ProxyErrorListener([new MethodListener()])];
}
