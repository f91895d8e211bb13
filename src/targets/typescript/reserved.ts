/**
 * The names that generated code cannot give to what a grammar defines. The lists of members are written out, so that a
 * change to the runtime cannot rename anything unnoticed; a test compares them with the real classes.
 */
import { words } from "../names.js";

/** Cannot name a variable. */
export const KEYWORDS = words(`
  arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof var void while with yield`);

/** Could name a rule's method, but get an underscore from ANTLR's TypeScript target, whose callers must keep working. */
export const ESCAPED_RULE_NAMES = words(`
  any as boolean break case class const constructor continue debugger declare default delete do else enum export
  extends false for from function get if implements in instanceof interface let module new null number of package
  require return set static string super switch symbol this throw true try type typeof var void while with yield
  private protected public`);

/** Declared or relied on within a rule's method. */
export const RULE_VARIABLES = words(
  KEYWORDS,
  "antlr localContext parentContext parentState previousContext parent invokingState _p undefined",
);

/** Cannot name a class, or would be hidden from generated code, or would hide something from it. */
export const MODULE_NAMES = words(
  RULE_VARIABLES,
  `any bigint boolean never number object string symbol unknown int as asserts infer is keyof readonly unique
  Array Number Object Promise Reflect Result Token exports globalThis module require ctx i input listener visitor`,
);

const OBJECT_MEMBERS = words(`
  constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf
  __proto__ __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__`);

/** Of a lexer's or a parser's class. */
export const STATIC_MEMBERS = words(
  OBJECT_MEMBERS,
  `apply arguments bind call caller length name prototype
  EOF DEFAULT_MODE DEFAULT_TOKEN_CHANNEL HIDDEN MAX_CHAR_VALUE MIN_CHAR_VALUE MORE SKIP
  _ATN _serializedATN channelNames literalNames modeNames ruleNames symbolicNames vocabulary`,
);

export const PARSER_MEMBERS = words(
  OBJECT_MEMBERS,
  `action addContextToParseTree addErrorListener addParseListener atn buildParseTrees checkVersion
  compileParseTreePattern consume context createErrorNode createFailedPredicateException createTerminalNode dumpDFA
  enterOuterAlt enterRecursionRule enterRule errorHandler errorListenerDispatch exitRule getATNWithBypassAlts
  getCurrentToken getDFAStrings getErrorHeader getErrorListeners getExpectedTokens getExpectedTokensWithinCurrentRule
  getInvokingContext getParseInfo getParseListeners getPrecedence getRuleIndex getRuleIndexMap
  getRuleInvocationStack getSourceName getTokenFactory getTokenType getTokenTypeMap grammarFileName inputStream
  interpreter isExpectedToken isTrace literalNames match matchWildcard matchedEOF maxDepth notifyErrorListeners
  numberOfSyntaxErrors parseListeners precedenceStack precpred printer pushNewRecursionContext removeErrorListener
  removeErrorListeners removeParseListener removeParseListeners reset ruleNames sempred serializedATN setProfile
  setTokenFactory setTrace state symbolicNames syntaxErrors tokenStream triggerEnterRuleEvent triggerExitRuleEvent
  unrollRecursionContexts vocabulary`,
);

export const TREE_PARSER_MEMBERS = words(
  PARSER_MEMBERS,
  "applyOnce applyRepeatedly downup getTreeNodeStream inContext input",
);

export const CONTEXT_MEMBERS = words(
  OBJECT_MEMBERS,
  `accept addChild addErrorNode addTokenNode altLabel children copyFrom depth enterRule exception exitRule
  getAltNumber getChild getChildCount getPayload getRuleContext getRuleContexts getSourceInterval getText getToken
  getTokens invokingState isEmpty parent removeLastChild ruleContext ruleIndex setAltNumber span start stop
  toStringTree`,
);

export const LISTENER_MEMBERS = words("enterEveryRule exitEveryRule");

export const VISITOR_MEMBERS = words("visitChildren visitErrorNode visitTerminal");

/** What a `catch` clause may name without importing it. */
export const RUNTIME_EXCEPTIONS = words(`
  FailedPredicateException InputMismatchException NoViableAltException ParseCancellationException
  RecognitionException`);

/** What the author's code may name without importing it, as it may in Java and Python. */
export const RUNTIME_VALUES = words(
  RUNTIME_EXCEPTIONS,
  `ATN AbstractParseTreeVisitor BailErrorStrategy BaseErrorListener BitSet BufferedTokenStream CharStream
  CommonErrorNode CommonToken CommonTokenFactory CommonTokenStream CommonTree CommonTreeAdaptor CommonTreeNodeStream
  ConsoleErrorListener DefaultErrorStrategy DiagnosticErrorListener ErrorNode IntStream Interval IntervalSet Lexer
  LexerATNSimulator LexerNoViableAltException ListTokenSource ParseTreeMatch ParseTreePattern ParseTreeProperty
  ParseTreeWalker Parser ParserATNSimulator ParserRuleContext PredictionMode ProxyErrorListener Recognizer
  RuleContextWithAltNum TerminalNode Token TokenStreamRewriter TreeParser Trees UnbufferedCharStream
  UnbufferedTokenStream Vocabulary XPath`,
);

/** The same, for names that are only types. */
export const RUNTIME_TYPES = words(`
  ANTLRErrorListener ANTLRErrorStrategy ATNConfigSet ATNSimulator DFA ParseTree ParseTreeListener ParseTreeVisitor
  TokenFactory TokenSource TokenStream WritableToken`);
