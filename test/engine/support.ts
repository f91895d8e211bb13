import { checkGrammar, compileGrammar } from "../../src/library/index.js";

const TOKENS = "ID : [a-z]+ ; INT : [0-9]+ ; WS : [ \\n]+ -> skip ;";

/** A combined grammar with these rules, and then tokens for words and numbers. */
export const grammarOf = (rules) => compileGrammar(`grammar G; ${rules} ${TOKENS}`);
export const warningsOf = (rules) => checkGrammar(`grammar G; ${rules} ${TOKENS}`).map(({ message }) => message);
export const lexerOf = (rules) => compileGrammar(`lexer grammar G; ${rules}`);

const describeError = ({ line, column, message }) => `${line}:${column} ${message}`;

/** The tree, and then the errors. */
export function parsed(grammar, text, options?) {
  const { tree, errors } = grammar.parse(text, options);
  return [tree.toStringTree(grammar.ruleNames), ...errors.map(describeError)];
}

/** The tokens before EOF, and then the errors. */
export function lexed(grammar, text, options?) {
  const { tokens, errors } = grammar.tokenize(text, options);
  const shown = tokens.slice(0, -1).map(({ type, text }) => `${grammar.vocabulary.getSymbolicName(type)}:${text}`);
  return [shown.join(" "), ...errors.map(describeError)];
}
