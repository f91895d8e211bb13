export { CommonTreeAdaptor } from "./ast/adaptor.js";
export { AstBuilder } from "./ast/builder.js";
export { astOf } from "./ast/frame.js";
export type { AstPlan } from "./ast/plan.js";
export { CommonErrorNode, RewriteCardinalityException } from "./ast/errors.js";
export { RewriteEarlyExitException, RewriteEmptyStreamException } from "./ast/errors.js";
export { CommonTree, type NodeClass } from "./ast/common-tree.js";
export { ATN, type DecisionState } from "./tables/atn.js";
export { BitSet } from "./bit-set.js";
export { PredictionCache } from "./engine/cache.js";
export { CharStream, CharStreamImpl, IntStream } from "./streams/char-stream.js";
export { DiagnosticErrorListener } from "./extras/diagnostics/diagnostic-listener.js";
export { DecisionInfo, ParseInfo } from "./extras/diagnostics/parse-info.js";
export type { AmbiguityInfo, ContextSensitivityInfo, DecisionEventInfo } from "./extras/diagnostics/parse-info.js";
export type { LookaheadEventInfo, PredicateEvalInfo } from "./extras/diagnostics/parse-info.js";
export { ProfilingATNSimulator } from "./extras/diagnostics/profiler.js";
export { type IDebugPrinter, TraceListener } from "./recognizers/trace.js";
export { BaseErrorListener, ConsoleErrorListener, ProxyErrorListener } from "./recognizers/error-listener.js";
export type { ANTLRErrorListener, ATNConfigSet, DFA } from "./recognizers/error-listener.js";
export { type ANTLRErrorStrategy, BailErrorStrategy, DefaultErrorStrategy } from "./recognizers/error-strategy.js";
export { escapeWhitespace } from "./escape.js";
export {
  FailedPredicateException,
  type IExceptionParams,
  InputMismatchException,
  LexerNoViableAltException,
  NestingLimitException,
  NoViableAltException,
  ParseCancellationException,
  RecognitionException,
} from "./recognizers/exceptions.js";
export { IntervalSet } from "./interval-set.js";
export { Interval } from "./interval.js";
export * from "./intrinsics/index.js";
export { LexerInterpreter } from "./recognizers/lexer-interpreter.js";
export { Lexer, type LexerOptions } from "./recognizers/lexer.js";
export { unpackTables } from "./tables/packed.js";
export { InterpreterRuleContext, ParserInterpreter } from "./recognizers/parser-interpreter.js";
export { Parser } from "./recognizers/parser.js";
export { CannotInvokeStartRuleError, ParseTreePatternMatcher } from "./extras/patterns/matcher.js";
export { StartRuleDoesNotConsumeFullPatternError } from "./extras/patterns/matcher.js";
export { ParseTreeMatch, ParseTreePattern } from "./extras/patterns/pattern.js";
export { Chunk, RuleTagToken, TagChunk, TextChunk, TokenTagToken } from "./extras/patterns/tags.js";
export { ParserATNSimulator, PredictionMode } from "./engine/predictor.js";
export { type ATNSimulator, Recognizer } from "./recognizers/recognizer.js";
export { CacheError, type CacheUser, loadCache, saveCache } from "./extras/saved/saved-cache.js";
export { withTraining } from "./extras/saved/trained.js";
export { LexerATNSimulator } from "./engine/scanner.js";
export { ATNDeserializer, ATNSerializer, InterpreterDataReader } from "./extras/serialization.js";
export type { ATNDeserializationOptions, IInterpreterData } from "./extras/serialization.js";
export type { RewriteOperation } from "./extras/rewriter/edits.js";
export { ListTokenSource } from "./streams/list-source.js";
export { TokenStreamRewriter } from "./extras/rewriter/rewriter.js";
export { TokenSourceSelector } from "./streams/selector.js";
export { StringStream, type StringStreamOptions } from "./streams/string-stream.js";
export { UnbufferedCharStream, type UnbufferedOptions } from "./streams/unbuffered-chars.js";
export { UnbufferedTokenStream } from "./streams/unbuffered-tokens.js";
export { BufferedTokenStream, CommonTokenStream, type TokenStream } from "./streams/token-stream.js";
export { CommonToken, CommonTokenFactory, isToken, isWritableToken, Token } from "./streams/token.js";
export type { Span, TokenFactory, TokenSource, WritableToken } from "./streams/token.js";
export * from "./ast/parsing/index.js";
export { ErrorNode, ParserRuleContext, TerminalNode } from "./tree/nodes.js";
export type { ParseTree, ParseTreeListener, ParseTreeVisitor } from "./tree/nodes.js";
export { ParseTreeProperty, RuleContextWithAltNum } from "./tree/annotations.js";
export { Trees } from "./tree/queries.js";
export { AbstractParseTreeVisitor } from "./tree/visitor.js";
export { XPath } from "./extras/xpath.js";
export { RuntimeMetaData } from "./version.js";
export { Vocabulary } from "./vocabulary.js";
export { ParseTreeWalker } from "./tree/walker.js";
