/** Tells which way a lexer and a parser go, by wrapping the steps of one instance. Others pay nothing for it. */
import { StateKind } from "../../runtime/tables/atn-format.js";
import { Thread } from "../../runtime/engine/lexer-closure.js";
import { LexerDfa, Row } from "../../runtime/engine/lexer-dfa.js";
import { decisionStateAt } from "../../runtime/engine/shortcuts.js";
import type { Lexer } from "../../runtime/recognizers/lexer.js";
import type { Parser } from "../../runtime/recognizers/parser.js";
import type { Token } from "../../runtime/streams/token.js";

/**
 * Tells the rule of each match, even of one that is skipped, continued, or given another type. The lexer's cache must
 * not evict, because the rule is read from the DFA afterwards.
 */
export function traceLexer({ interpreter: scanner, atn }: Lexer, onMatch: (rule: number) => void): void {
  const match = scanner.match.bind(scanner);
  scanner.match = (input, mode) => {
    scanner.$accepted = 0;
    const type = match(input, mode);
    if (scanner.$accepted === 0) return type;
    const { table, states } = scanner.cache.part(atn, LexerDfa);
    let thread = table.data[scanner.$accepted + Row.Threads];
    while (atn.kinds[states.data[thread + Thread.State]] !== StateKind.RuleStop) thread += Thread.Size;
    onMatch(atn.rules[states.data[thread + Thread.State]]);
    return type;
  };
}

/** The steps that `Parser` keeps for its subclasses. */
interface Steps {
  $choose(state: number): number;
  $matchSet(fits: boolean): Token;
}

/**
 * Tells each state that a parse without errors passes, though not in order, and the token type that each set takes.
 * From the start of a rule or a choice, the way is fixed up to the next choice, so it is read from the ATN.
 */
export function traceParser(
  parser: Parser,
  onState: (state: number) => void,
  onSet: (state: number, type: number) => void,
): void {
  const { atn } = parser;
  const follow = (state: number, isTold = false): void => {
    for (; atn.kinds[state] !== StateKind.RuleStop; state = atn.target(state), isTold = false) {
      if (!isTold) onState(state);
      if (atn.edgeCount(decisionStateAt(atn, state)) > 1) return;
    }
  };

  const { enterRule, enterRecursionRule } = parser;
  parser.enterRule = (context, state, rule) => {
    follow(state);
    enterRule.call(parser, context, state, rule);
  };
  parser.enterRecursionRule = (context, state, rule, precedence) => {
    follow(state);
    enterRecursionRule.call(parser, context, state, rule, precedence);
  };

  const steps = parser as unknown as Steps;
  const { $choose, $matchSet } = steps;
  steps.$choose = (state) => {
    const alt = $choose.call(parser, state);
    const next = atn.target(decisionStateAt(atn, state), alt - 1);
    // An alternative that starts with a `+` loop shares its first state, and is not entered again with each turn.
    follow(next, atn.kinds[state] === StateKind.PlusLoopBack && atn.kinds[next] === StateKind.PlusBlockStart);
    return alt;
  };
  steps.$matchSet = (fits) => {
    onSet(parser.state, parser.tokenStream.LA(1));
    return $matchSet.call(parser, fits);
  };
}
