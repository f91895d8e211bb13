import * as ng from "antlr4ng";
import { compileGrammar } from "../../src/library/index.js";
import * as runtime from "../../src/runtime/index.js";

export const language = compileGrammar(String.raw`grammar Language;
  program : statement* EOF ;
  statement : ID '=' expr ';' | ID '(' expr? ')' ';' | '{' statement* '}' | 'skip' ~';' . ';' ;
  expr : '-' expr | expr ('*' | '/') expr | expr ('+' | '<') expr | primary ;
  primary : ID | INT | STRING | '(' expr ')' ;
  ID : [\p{L}]+ ;
  INT : [0-9]+ ;
  STRING : '"' ~'"'* '"' ;
  COMMENT : '#' ~'\n'* -> channel(HIDDEN) ;
  SPACE : [ \r\n]+ -> channel(HIDDEN) ;`);

export const PROGRAM = 'x = 1 + 2 * y; # note\n{ f(-(a + "𝒳\n")); g(); { z = x / 3; } }';

/** Collects a recognizer's errors, as the console listener would print them. */
export function collectErrors(recognizer, errors: string[] = []) {
  recognizer.removeErrorListeners();
  recognizer.addErrorListener({
    syntaxError: (_recognizer, _token, line, column, message) => errors.push(`${line}:${column} ${message}`),
    reportAmbiguity() {},
    reportAttemptingFullContext() {},
    reportContextSensitivity() {},
  });
  return errors;
}

export function open(text: string, grammar = language, code = {}) {
  const lexer = grammar.createLexer(runtime.CharStream.fromString(text), code);
  const tokens = new runtime.CommonTokenStream(lexer);
  const parser = grammar.createParser(tokens, code);
  return { lexer, tokens, parser, errors: collectErrors(parser, collectErrors(lexer)) };
}

const peerAtns = new Map();

function atnOf({ atn, serializedATN }) {
  if (!peerAtns.has(atn)) peerAtns.set(atn, new ng.ATNDeserializer().deserialize(serializedATN));
  return peerAtns.get(atn);
}

/** The same automata, run by antlr4ng's interpreters. */
export function openInPeer(text: string, grammar = language) {
  const ours = open("", grammar);
  const names = new ng.Vocabulary(grammar.vocabulary.getLiteralNames(), grammar.vocabulary.getSymbolicNames());
  const { ruleNames, channelNames, modeNames } = ours.lexer;
  const input = ng.CharStream.fromString(text);
  const lexer = new ng.LexerInterpreter("", names, ruleNames, channelNames, modeNames, atnOf(ours.lexer), input);
  const tokens = new ng.CommonTokenStream(lexer);
  const parser = new ng.ParserInterpreter("", names, grammar.ruleNames, atnOf(ours.parser), tokens);
  return { lexer, tokens, parser, errors: collectErrors(parser, collectErrors(lexer)) };
}

/** A function's result, or the fact that it threw. */
export function outcome(run: () => unknown) {
  try {
    return run();
  } catch {
    return "threw";
  }
}
