export { CommonTreeAdaptor } from "./ast/adaptor.js";
export { AstBuilder } from "./ast/builder.js";
export { astOf } from "./ast/frame.js";
export type { AstPlan } from "./ast/plan.js";
export { CommonErrorNode, RewriteCardinalityException } from "./ast/errors.js";
export { RewriteEarlyExitException, RewriteEmptyStreamException } from "./ast/errors.js";
export { CommonTree, type NodeClass } from "./ast/tree.js";
export { ATN, type DecisionState } from "./atn.js";
export { BitSet } from "./bit-set.js";
export { PredictionCache } from "./cache.js";
export { CharStream, CharStreamImpl, IntStream } from "./char-stream.js";
export { DiagnosticErrorListener } from "./diagnostics/diagnostic-listener.js";
export { DecisionInfo, ParseInfo } from "./diagnostics/parse-info.js";
export type { AmbiguityInfo, ContextSensitivityInfo, DecisionEventInfo } from "./diagnostics/parse-info.js";
export type { LookaheadEventInfo, PredicateEvalInfo } from "./diagnostics/parse-info.js";
export { ProfilingATNSimulator } from "./diagnostics/profiler.js";
export { type IDebugPrinter, TraceListener } from "./diagnostics/trace.js";
export { BaseErrorListener, ConsoleErrorListener, ProxyErrorListener } from "./error-listener.js";
export type { ANTLRErrorListener, ATNConfigSet, DFA } from "./error-listener.js";
export { type ANTLRErrorStrategy, BailErrorStrategy, DefaultErrorStrategy } from "./error-strategy.js";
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
} from "./exceptions.js";
export { IntervalSet } from "./interval-set.js";
export { Interval } from "./interval.js";
export * from "./intrinsics/index.js";
export { LexerInterpreter } from "./lexer-interpreter.js";
export { Lexer, type LexerOptions } from "./lexer.js";
export { unpackTables } from "./packed.js";
export { InterpreterRuleContext, ParserInterpreter } from "./parser-interpreter.js";
export { Parser } from "./parser.js";
export { CannotInvokeStartRuleError, ParseTreePatternMatcher } from "./patterns/matcher.js";
export { StartRuleDoesNotConsumeFullPatternError } from "./patterns/matcher.js";
export { ParseTreeMatch, ParseTreePattern } from "./patterns/pattern.js";
export { Chunk, RuleTagToken, TagChunk, TextChunk, TokenTagToken } from "./patterns/tags.js";
export { ParserATNSimulator, PredictionMode } from "./predictor.js";
export { type ATNSimulator, Recognizer } from "./recognizer.js";
export { CacheError, type CacheUser, loadCache, saveCache } from "./saved/saved-cache.js";
export { withTraining } from "./saved/trained.js";
export { LexerATNSimulator } from "./scanner.js";
export { ATNDeserializer, ATNSerializer, InterpreterDataReader } from "./serialization.js";
export type { ATNDeserializationOptions, IInterpreterData } from "./serialization.js";
export type { RewriteOperation } from "./streams/edits.js";
export { ListTokenSource } from "./streams/list-source.js";
export { TokenStreamRewriter } from "./streams/rewriter.js";
export { TokenSourceSelector } from "./streams/selector.js";
export { StringStream, type StringStreamOptions } from "./streams/string-stream.js";
export { UnbufferedCharStream, type UnbufferedOptions } from "./streams/unbuffered-chars.js";
export { UnbufferedTokenStream } from "./streams/unbuffered-tokens.js";
export { BufferedTokenStream, CommonTokenStream, type TokenStream } from "./token-stream.js";
export { CommonToken, CommonTokenFactory, isToken, isWritableToken, Token } from "./token.js";
export type { Span, TokenFactory, TokenSource, WritableToken } from "./token.js";
export * from "./tree-parsing/index.js";
export { ErrorNode, ParserRuleContext, TerminalNode } from "./tree.js";
export type { ParseTree, ParseTreeListener, ParseTreeVisitor } from "./tree.js";
export { ParseTreeProperty, RuleContextWithAltNum } from "./trees/annotations.js";
export { Trees } from "./trees/trees.js";
export { AbstractParseTreeVisitor } from "./trees/visitor.js";
export { XPath } from "./trees/xpath.js";
export { RuntimeMetaData } from "./version.js";
export { Vocabulary } from "./vocabulary.js";
export { ParseTreeWalker } from "./walker.js";
