/** The names that a grammar's names must keep clear of. A test checks the runtime's against the installed runtime. */
import { words } from "../names.js";

const KEYWORDS = `
  False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield`;

/** Legal names that ANTLR changes all the same. Code that was written for its output uses the changed ones. */
const AVOIDED = `
  abs all any apply bin bool buffer bytearray callable chr classmethod coerce compile complex delattr dict dir divmod
  enumerate eval execfile file filter float format frozenset getattr globals hasattr hash help hex id input int intern
  isinstance issubclass iter len list locals map max memoryview min next object oct open ord parserRule pow print
  property range raw_input reduce reload repr reversed round rule set setattr slice sorted staticmethod str sum super
  tuple type unichr unicode vars zip`;

/** Taken everywhere. */
export const WORDS = words(KEYWORDS, AVOIDED);

const RECOGNIZER = `
  addErrorListener checkVersion extractVersion getErrorHeader getErrorListenerDispatch getRuleIndexMap
  getTokenErrorDisplay getTokenType getTokenTypeMap precpred removeErrorListener removeErrorListeners reset
  ruleIndexMapCache sempred state tokenTypeMapCache
  atn decisionsToDFA grammarFileName literalNames ruleNames symbolicNames`;

export const PARSER_MEMBERS = words(
  RECOGNIZER,
  `addContextToParseTree addParseListener buildParseTrees bypassAltsAtnCache compileParseTreePattern consume dumpDFA
  enterOuterAlt enterRecursionRule enterRule exitRule getATNWithBypassAlts getCurrentToken getDFAStrings
  getExpectedTokens getExpectedTokensWithinCurrentRule getInputStream getInvokingContext getNumberOfSyntaxErrors
  getParseListeners getPrecedence getRuleIndex getRuleInvocationStack getSourceName getTokenFactory getTokenStream
  inContext isExpectedToken match matchWildcard notifyErrorListeners pushNewRecursionContext removeParseListener
  removeParseListeners setInputStream setTokenFactory setTokenStream setTrace triggerEnterRuleEvent
  triggerExitRuleEvent unrollRecursionContexts
  EOF sharedContextCache`,
);

export const LEXER_MEMBERS = words(
  RECOGNIZER,
  `DEFAULT_MODE DEFAULT_TOKEN_CHANNEL HIDDEN MAX_CHAR_VALUE MIN_CHAR_VALUE MORE SKIP column emit emitEOF emitToken
  getAllTokens getCharErrorDisplay getCharIndex getErrorDisplay getErrorDisplayForChar inputStream line mode more
  nextToken notifyListeners popMode pushMode recover skip sourceName text type
  action channelNames displayNames modeNames sys`,
);

/** `EMPTY` and `depth` are left free: the runtime never asks a node for them, and grammars do use them. */
export const CONTEXT_MEMBERS = words(`
  accept addChild addErrorNode addTokenNode children copyFrom enterRule exception exitRule getAltNumber getChild
  getChildCount getChildren getPayload getRuleContext getRuleIndex getSourceInterval getText getToken getTokens
  getTypedRuleContext getTypedRuleContexts invokingState isEmpty parentCtx parser removeLastChild setAltNumber start
  stop toString toStringTree _overload`);

/** What parsers and their contexts have besides, with `output = AST` and in a tree grammar. */
export const AST_PARSER_MEMBERS = words("astBuilder");
export const AST_CONTEXT_MEMBERS = words("tree _frame");
export const TREE_PARSER_MEMBERS = words("applyOnce applyRepeatedly downup getTreeNodeStream");

/** What follows `enter`, `exit` and `visit` in the methods that all listeners and visitors have. */
export const LISTENER_STEMS = words("EveryRule");
export const VISITOR_STEMS = words("Children ErrorNode Terminal");

const SUPPORT_MODULES = "brocket_ast brocket_intrinsics brocket_trees";

/** The modules that generated code imports. A generated file of the same name would hide one. */
export const MODULES = words("antlr4 os sys typing", SUPPORT_MODULES);

/** What is in scope where a rule's parameters are. */
export const RULE_VARIABLES = words(
  "invokingState localctx parent parser self _alt _error _errors _la _parentctx _parentState _prevctx _step",
  SUPPORT_MODULES,
);

/** What is in scope where a recognizer's class is named. */
export const CLASS_NEIGHBOURS = words("i localctx self serializedATN");

export const RUNTIME_EXCEPTIONS = words(`
  FailedPredicateException InputMismatchException LexerNoViableAltException NoViableAltException
  ParseCancellationException RecognitionException`);
