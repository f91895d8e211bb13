import type { InputError } from "../results.js";
import type { CharStreamImpl } from "../../runtime/streams/char-stream.js";
import { escapeWhitespace } from "../../runtime/escape.js";
import { NestingLimitException } from "../../runtime/recognizers/exceptions.js";
import { tick } from "../../runtime/engine/watchdog.js";
import type { Lexer } from "../../runtime/recognizers/lexer.js";
import type { ParserInterpreter } from "../../runtime/recognizers/parser-interpreter.js";
import type { Parser } from "../../runtime/recognizers/parser.js";
import type { BufferedTokenStream } from "../../runtime/streams/token-stream.js";
import { spanOf, Token } from "../../runtime/streams/token.js";
import { explain } from "./explain.js";
import { hintForText, joinHints, type Lexing } from "./hints.js";
import type { SkippedCode } from "../code/skipped.js";

/** Wording an error takes as long as reading this many tokens. */
const TICKS_PER_ERROR = 64;

/** Collects what a lexer and a parser report, instead of letting them print it. */
export class ErrorLog {
  /** The parser that is being watched. */
  parser: ParserInterpreter | undefined;
  private readonly errors: InputError[] = [];

  constructor(
    private readonly lexing: Lexing,
    readonly skipped: SkippedCode,
  ) {}

  get isEmpty(): boolean {
    return this.errors.length === 0;
  }

  /**
   * In the order of the text, except that the parser's errors keep theirs: after an error found by looking far ahead,
   * recovery can cause others at earlier tokens, and the cause must come first.
   */
  list(): InputError[] {
    let reached = 0;
    const placeOf = ({ kind, span }: InputError): number =>
      kind === "lexer" ? span.start : (reached = Math.max(reached, span.start));
    const placed = this.errors.map((error) => ({ error, place: placeOf(error) }));
    return placed.sort((a, b) => a.place - b.place).map(({ error }) => error);
  }

  watchLexer(lexer: Lexer, input: CharStreamImpl): void {
    lexer.$reportsUnfinishedToken = true;
    lexer.removeErrorListeners();
    lexer.addErrorListener({
      syntaxError: (_lexer, _token, line, column, message, e) => {
        // A failed match includes the character that ended it.
        const end = Math.min(input.offsetAt(input.index + (e === null ? 0 : 1)), input.text.length);
        const span = { start: input.offsetAt(lexer.tokenStartCharIndex), end };
        const own = e === null ? undefined : hintForText(input.text, span, input.LA(1) === Token.EOF);
        const hint = joinHints(own, this.skipped.blame());
        this.add({ kind: "lexer", line, column, message, span, ...(hint && { hint }) });
      },
    });
  }

  watchParser(parser: ParserInterpreter, rule: number): void {
    this.parser = parser;
    if (parser.astBuilder) {
      parser.astBuilder.onError = (error, { start, ruleIndex }) => {
        const message = `in rule ${parser.ruleNames[ruleIndex]}, ${error.message}`;
        this.errors.push({ kind: "rewrite", line: start!.line, column: start!.column, message, span: spanOf(start!) });
      };
    }
    parser.removeErrorListeners();
    parser.addErrorListener({
      syntaxError: (_parser, token, line, column, message, e) => {
        const place = { line, column, message, span: spanOf(token!) };
        if (e instanceof NestingLimitException) this.errors.push({ kind: "limit", limit: "maxDepth", ...place });
        else this.add({ kind: "syntax", ...place, ...this.explain(parser, rule, token!) });
      },
    });
  }

  /** Reports the input that `parser` has left, unless an error has been reported there already. */
  requireEnd(parser: Parser, rule: number): void {
    const token = parser.getCurrentToken();
    const span = spanOf(token);
    const isCovered = ({ kind, span: { start } }: InputError): boolean =>
      kind === "limit" || (kind === "syntax" && start >= span.start);
    if (token.type === Token.EOF || this.errors.some(isCovered)) return;
    const message = `extraneous input '${escapeWhitespace(token.text ?? "")}' expecting <EOF>`;
    const { line, column } = token;
    this.errors.push({ kind: "trailing", line, column, message, span, ...this.explain(parser, rule, token) });
  }

  /** Reports that time ran out for reading `tokens`, where the parser had got to, or else the lexer. */
  interrupt(tokens: BufferedTokenStream, message: string): void {
    const lexer = tokens.tokenSource as Lexer;
    const start = (lexer.inputStream as CharStreamImpl).offset;
    const token = this.parser && tokens.size > 0 ? tokens.LT(1) : null;
    const { line, column } = token ?? lexer;
    const span = token ? spanOf(token) : { start, end: start };
    this.errors.push({ kind: "limit", limit: "timeout", line, column, message, span });
  }

  /** Code can change the two tokens after it, so all counts from the token before the error on. */
  private explain(parser: Parser, rule: number, token: Token): ReturnType<typeof explain> {
    const explanation = explain(parser, rule, token, this.lexing);
    const from = spanOf(parser.tokenStream.LT(-1) ?? token).start;
    const to = (explanation.farthest?.span ?? spanOf(token)).start;
    const blame = this.skipped.blame({ from, to, rule: parser.context?.ruleIndex });
    return blame ? { ...explanation, hint: joinHints(explanation.hint, blame) } : explanation;
  }

  private add(error: InputError): void {
    this.errors.push(error);
    tick(TICKS_PER_ERROR);
  }
}
