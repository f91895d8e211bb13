/** The inputs that a converted grammar is known to treat otherwise than its original. */
import type { Exception } from "./checks.js";

export const EDITED_TEXT: Exception = {
  stage: "tokens",
  reason: "an ANTLR 4 lexer cannot leave characters out of a token's text",
  listed: /the token's text/,
};
export const LONGEST_MATCH: Exception = {
  stage: "tokens",
  reason: "an ANTLR 4 lexer takes the longest match, whatever a predicate, a filter's order or lookahead said",
  listed: /^the input .* now begins with/,
};
export const FILTER_RULE: Exception = {
  stage: "tokens",
  reason: "a filter's rule now competes with the tokens",
  listed: /now wins over a token/,
};
export const NO_PREDICATE: Exception = {
  stage: "tree",
  reason: "without its syntactic predicate, the first alternative that fits wins",
  listed: /^a syntactic predicate was dropped/,
};
const TREE_ACTION: Exception = {
  stage: "ast",
  reason: "no rewrite can stand for the action that builds a signed constant",
  listed: /^an action that changes the tree was dropped/,
};
const TREE_ARGUMENT: Exception = { ...TREE_ACTION, reason: "no rewrite can stand for an action that uses a parameter" };

/** Of `convert-corpus`, as `folder, input number`. */
export const KNOWN: Readonly<Record<string, Exception>> = {
  "cpp/HTML, input 0": FILTER_RULE,
  "cpp/exprAST, input 0": NO_PREDICATE,
  "cpp/includeFile, input 0": EDITED_TEXT,
  "cpp/java, input 0": TREE_ARGUMENT,
  "cpp/java, input 1": TREE_ARGUMENT,
  "cpp/lexRewrite, input 0": EDITED_TEXT,
  "java/HTML, input 0": FILTER_RULE,
  "java/exprAST, input 0": NO_PREDICATE,
  "java/includeFile, input 0": EDITED_TEXT,
  "java/java, input 0": TREE_ARGUMENT,
  "java/java, input 1": TREE_ARGUMENT,
  "java/java, input 2": TREE_ARGUMENT,
  "java/pascal, input 8": TREE_ACTION,
  "java/tinybasic, input 0": EDITED_TEXT,
  "java/tinybasic, input 1": EDITED_TEXT,
  "java/tinybasic, input 2": EDITED_TEXT,
  "java/xml, input 0": EDITED_TEXT,
  "python/HTML, input 0": FILTER_RULE,
  "python/asn1, input 0": EDITED_TEXT,
  "python/exprAST, input 0": NO_PREDICATE,
  "python/includeFile, input 0": EDITED_TEXT,
  "python/parseBinary, input 0": EDITED_TEXT,
  "python/tinybasic, input 0": EDITED_TEXT,
  "python/tinybasic, input 1": EDITED_TEXT,
  "python/tinybasic, input 2": EDITED_TEXT,
  "python/xml, input 0": EDITED_TEXT,
};
