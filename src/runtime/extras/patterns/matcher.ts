import { CharStreamImpl } from "../../streams/char-stream.js";
import { ParserATNSimulator } from "../../engine/predictor.js";
import { RuleWalk } from "../../recognizers/rule-walk.js";
import { InputMismatchException, RecognitionException } from "../../recognizers/exceptions.js";
import type { Lexer } from "../../recognizers/lexer.js";
import type { Parser } from "../../recognizers/parser.js";
import { ListTokenSource } from "../../streams/list-source.js";
import { Symbols } from "../../symbols.js";
import { CommonTokenStream, type TokenStream } from "../../streams/token-stream.js";
import type { Token } from "../../streams/token.js";
import type { ParseTree } from "../../tree/nodes.js";
import { type ParseTreeMatch, ParseTreePattern } from "./pattern.js";
import { type Chunk, RuleTagToken, splitPattern, TagChunk, type TextChunk, TokenTagToken } from "./tags.js";

/** A pattern could not be parsed, for a reason other than its syntax. */
export class CannotInvokeStartRuleError extends Error {
  override name: string = "CannotInvokeStartRuleError";

  constructor(cause: Error) {
    super(cause.message, { cause });
  }
}

/** The rule ended before the pattern did. */
export class StartRuleDoesNotConsumeFullPatternError extends Error {
  override name: string = "StartRuleDoesNotConsumeFullPatternError";
}

/** Compiles tree patterns. The parser only lends its grammar; the lexer reads the patterns' text. */
export class ParseTreePatternMatcher {
  protected start: string = "<";
  protected stop: string = ">";
  protected escape: string = "\\";

  constructor(
    private readonly lexer: Lexer | null,
    private readonly parser: Parser | null,
  ) {}

  getLexer(): Lexer | null {
    return this.lexer;
  }

  getParser(): Parser | null {
    return this.parser;
  }

  /** Sets what encloses a tag, and what makes either of those plain text. */
  setDelimiters(start: string, stop: string, escapeLeft: string): void {
    if (!start || !stop) throw new Error(`${start ? "stop" : "start"} cannot be null or empty`);
    this.start = start;
    this.stop = stop;
    this.escape = escapeLeft;
  }

  matches(tree: ParseTree, ...pattern: PatternArguments): boolean {
    return this.match(tree, ...pattern).succeeded();
  }

  match(tree: ParseTree, ...pattern: PatternArguments): ParseTreeMatch {
    return (pattern.length === 1 ? pattern[0] : this.compile(...pattern)).match(tree);
  }

  /** Throws a `RecognitionException` if the pattern does not fit the rule. */
  compile(pattern: string, patternRuleIndex: number): ParseTreePattern {
    const parser = required(this.parser, "parser");
    const rule = parser.ruleNames[patternRuleIndex];
    if (rule === undefined) throw new RangeError(`There is no rule ${patternRuleIndex}.`);
    const tokens = new CommonTokenStream(new ListTokenSource(this.tokenize(pattern)));
    let tree: ParseTree;
    try {
      tree = parsePattern(parser, tokens, patternRuleIndex);
    } catch (e) {
      if (!(e instanceof RecognitionException)) throw new CannotInvokeStartRuleError(e as Error);
      e.message ||= `rule ${rule} does not allow '${e.offendingToken?.text}' in pattern: ${pattern}`;
      throw e;
    }
    if (tokens.LA(1) === Symbols.EOF) return new ParseTreePattern(this, pattern, patternRuleIndex, tree);
    const message = `rule ${rule} ends before '${tokens.LT(1)!.text}' in pattern: ${pattern}`;
    throw new StartRuleDoesNotConsumeFullPatternError(message);
  }

  split(pattern: string): Chunk[] {
    return splitPattern(pattern, this.start, this.stop, this.escape);
  }

  /** Leaves the lexer reset, on the input that it had, at the place that it had reached. */
  tokenize(pattern: string): Token[] {
    const lexer = required(this.lexer, "lexer");
    const { inputStream, line, column } = lexer;
    try {
      return this.split(pattern).flatMap((chunk) => {
        if (chunk instanceof TagChunk) return this.#tokenFor(chunk, pattern);
        lexer.inputStream = new CharStreamImpl((chunk as TextChunk).text);
        return lexer.getAllTokens();
      });
    } finally {
      lexer.inputStream = inputStream;
      lexer.line = line;
      lexer.column = column;
    }
  }

  #tokenFor({ tag, label }: TagChunk, pattern: string): Token {
    const parser = required(this.parser, "parser");
    if (/^\p{Lu}/u.test(tag)) {
      const type = parser.getTokenType(tag);
      if (type === Symbols.INVALID) throw new Error(`Unknown token ${tag} in pattern: ${pattern}`);
      return new TokenTagToken(tag, type, label);
    }
    const rule = parser.getRuleIndex(tag);
    if (rule < 0) throw new Error(`Unknown rule ${tag} in pattern: ${pattern}`);
    return new RuleTagToken(tag, parser.getATNWithBypassAlts().ruleToTokenType[rule], label);
  }
}

type PatternArguments = [pattern: ParseTreePattern] | [pattern: string, patternRuleIndex: number];

function required<Value>(value: Value | null, what: string): Value {
  if (value === null) throw new Error(`Compiling a pattern takes a ${what}, and the matcher has none.`);
  return value;
}

/** By the grammar of `host`, with its bypass alternatives. Throws at the first error. Predicates count as true. */
function parsePattern(host: Parser, tokens: TokenStream, rule: number): ParseTree {
  const parser = host.$standIn(tokens);
  parser.interpreter = new ParserATNSimulator(parser, host.getATNWithBypassAlts());
  const tree = new RuleWalk(parser).walk(rule, null);
  if (tree === null) throw new InputMismatchException(parser);
  return tree;
}
