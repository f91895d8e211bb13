/** The names that Java and ANTLR's Java runtime have taken. */
import { words } from "../names.js";

export const KEYWORDS = words(`
  abstract assert boolean break byte case catch char class const continue default do double else enum extends false
  final finally float for goto if implements import instanceof int interface long native new null package private
  protected public return short static strictfp super switch synchronized this throw throws transient true try void
  volatile while _`);

/** Legal in Java, but ANTLR's output has them with an underscore. */
export const ESCAPED_BY_ANTLR = words("rule parserRule");

export const NOT_TYPE_NAMES = words("permits record sealed var yield java org");

/** A recognizer's own static fields, and the roots of the qualified names that its code may use. */
export const STATIC_MEMBERS = words("VOCABULARY tokenNames ruleNames channelNames modeNames java org");

export const RULE_VARIABLES = words(`
  _localctx _parentctx _parentState _prevctx _p _ctx _input _errHandler _parseListeners`);

// Java tells methods apart by their parameters, so each of these is a name and a number of parameters.

const OBJECT_METHODS =
  "clone/0 equals/1 finalize/0 getClass/0 hashCode/0 notify/0 notifyAll/0 toString/0 wait/0 wait/1 wait/2";

export const PARSER_METHODS = words(`${OBJECT_METHODS}
  action/3 addContextToParseTree/0 addErrorListener/1 addParseListener/1 compileParseTreePattern/2
  compileParseTreePattern/3 consume/0 createErrorNode/2 createTerminalNode/2 dumpDFA/0 dumpDFA/1 enterOuterAlt/2
  enterRecursionRule/2 enterRecursionRule/4 enterRule/3 exitRule/0 getATN/0 getATNWithBypassAlts/0 getBuildParseTree/0
  getContext/0 getCurrentToken/0 getDFAStrings/0 getErrorHandler/0 getErrorHeader/1 getErrorListenerDispatch/0
  getErrorListeners/0 getExpectedTokens/0 getExpectedTokensWithinCurrentRule/0 getGrammarFileName/0 getInputStream/0
  getInterpreter/0 getInvokingContext/1 getNumberOfSyntaxErrors/0 getParseInfo/0 getParseListeners/0 getPrecedence/0
  getRuleContext/0 getRuleIndex/1 getRuleIndexMap/0 getRuleInvocationStack/0 getRuleInvocationStack/1 getRuleNames/0
  getSerializedATN/0 getSourceName/0 getState/0 getTokenErrorDisplay/1 getTokenFactory/0 getTokenNames/0
  getTokenStream/0 getTokenType/1 getTokenTypeMap/0 getTrimParseTree/0 getVocabulary/0 inContext/1 isExpectedToken/1
  isMatchedEOF/0 isTrace/0 match/1 matchWildcard/0 notifyErrorListeners/1 notifyErrorListeners/3 precpred/2
  pushNewRecursionContext/3 removeErrorListener/1 removeErrorListeners/0 removeParseListener/1 removeParseListeners/0
  reset/0 sempred/3 setBuildParseTree/1 setContext/1 setErrorHandler/1 setInputStream/1 setInterpreter/1 setProfile/1
  setState/1 setTokenFactory/1 setTokenStream/1 setTrace/1 setTrimParseTree/1 triggerEnterRuleEvent/0
  triggerExitRuleEvent/0 unrollRecursionContexts/1`);

export const AST_PARSER_METHODS = words("getTreeAdaptor/0 setTreeAdaptor/1");

export const TREE_PARSER_METHODS = words(
  "applyOnce/2 applyRepeatedly/2 downup/0 downup/1 getTreeNodeStream/0 nodeOf/1",
);

/** Only those that an accessor could collide with: they take nothing, or one `int`. */
export const CONTEXT_METHODS = words(`
  clone/0 finalize/0 getClass/0 hashCode/0 notify/0 notifyAll/0 toString/0
  wait/0 depth/0 getAltNumber/0 getChild/1 getChildCount/0 getParent/0 getPayload/0 getRuleContext/0 getRuleIndex/0
  getSourceInterval/0 getStart/0 getStop/0 getText/0 getTokens/1 isEmpty/0 removeLastChild/0 setAltNumber/1
  toStringTree/0`);

export const AST_CONTEXT_METHODS = words(CONTEXT_METHODS, "getTree/0");

/** Where each type that generated code mentions is from. */
export const PACKAGES = {
  "java.lang": ["Deprecated", "Integer", "Override", "String", "SuppressWarnings"],
  "java.util": ["ArrayList", "List"],
  "org.antlr.v4.runtime": [
    ...["CharStream", "FailedPredicateException", "Lexer", "NoViableAltException", "Parser", "ParserRuleContext"],
    ...["RecognitionException", "RuleContext", "RuntimeMetaData", "Token", "TokenStream", "Vocabulary"],
    "VocabularyImpl",
  ],
  "org.antlr.v4.runtime.atn": [
    ...["ATN", "ATNDeserializer", "LexerATNSimulator", "ParserATNSimulator", "PredictionContextCache"],
  ],
  "org.antlr.v4.runtime.dfa": ["DFA"],
  "org.antlr.v4.runtime.tree": [
    ...["AbstractParseTreeVisitor", "ErrorNode", "ParseTreeListener", "ParseTreeVisitor", "TerminalNode"],
  ],
} as const;

export type LibraryType = (typeof PACKAGES)[keyof typeof PACKAGES][number];
