import { Lexer } from "../recognizers/lexer.js";
import type { Parser } from "../recognizers/parser.js";
import { lexerRuleMatches } from "./lexer-trial.js";
import { parserRuleMatches } from "./parser-trial.js";

/** A syntactic predicate: whether it is as `expected` that `rule` matches the input ahead. No input is used up. */
export function $lookahead(recognizer: Lexer | Parser, rule: number, expected: boolean): boolean {
  const matches =
    recognizer instanceof Lexer ? lexerRuleMatches(recognizer, rule) : parserRuleMatches(recognizer, rule);
  return matches === expected;
}

/** The same in a lexer, from the character that has just been matched. */
export function $lookaheadFromLast(lexer: Lexer, rule: number, expected: boolean): boolean {
  const input = lexer.inputStream;
  const { index } = input;
  input.seek(index - 1);
  try {
    return lexerRuleMatches(lexer, rule) === expected;
  } finally {
    input.seek(index);
  }
}
