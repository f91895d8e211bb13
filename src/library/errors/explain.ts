import { isStop } from "../../runtime/engine/conflicts.js";
import { FullWalk } from "../../runtime/engine/full-walk.js";
import { Item, Mark } from "../../runtime/engine/items.js";
import { displayType, IntervalSet } from "../../runtime/interval-set.js";
import type { Parser } from "../../runtime/recognizers/parser.js";
import type { Checkpoint } from "../../runtime/engine/predictor.js";
import { spanOf, Token } from "../../runtime/streams/token.js";
import type { InputError } from "../results.js";
import { hintForToken, type Lexing } from "./hints.js";

/** The first token that a reading of the input cannot take, and those that it could. */
interface DeadEnd {
  readonly token: Token;
  readonly expected: IntervalSet;
}

/**
 * What was really expected when `parser`, which began with `rule`, reported an error at `offending`.
 *
 * ANTLR's message tells only of the state where the error surfaced. By then the parser may have passed optional parts
 * that would have taken another token, or have given up an alternative that fitted for longer. So all readings are
 * followed again from before those choices, and the one that gets farthest is told.
 */
export function explain(
  parser: Parser,
  rule: number,
  offending: Token,
  lexing: Lexing,
): Pick<InputError, "farthest" | "expected" | "hint"> {
  const { atn, interpreter, state, context, $matchedContext, $matchedState } = parser;
  const { farthest } = interpreter;
  const { index } = parser.tokenStream;
  const checkpoints: Checkpoint[] = [];
  if ($matchedContext !== null) checkpoints.push({ state: atn.target($matchedState), context: $matchedContext, index });
  else if (parser.tokenStream.LT(-1) === null) checkpoints.push({ state: atn.ruleStarts[rule], context: null, index });
  else if (context !== null) checkpoints.push({ state, context, index });
  if (farthest.reach >= offending.tokenIndex) checkpoints.push(farthest);

  const limit = Math.max(offending.tokenIndex, farthest.reach);
  const ends = checkpoints.flatMap((checkpoint) => findDeadEnd(parser, checkpoint, limit) ?? []);
  // What this prediction saw has been told, and must not explain later errors too.
  farthest.reach = -1;
  interpreter.renewDfa();

  const last = Math.max(offending.tokenIndex, ...ends.map(({ token }) => token.tokenIndex));
  const best = ends.filter(({ token }) => token.tokenIndex === last);
  if (best.length === 0) return {};
  const { token } = best[0];
  const types = IntervalSet.or(best.map(({ expected }) => expected)).toArray();
  return {
    farthest: { line: token.line, column: token.column, span: spanOf(token) },
    expected: types.map((type) => displayType(type, parser.vocabulary)),
    hint: hintForToken(token, types, parser.vocabulary, lexing),
  };
}

/** Undefined if the input fits up to the token at `limit`, as it does when only a predicate is against it. */
function findDeadEnd(parser: Parser, from: Checkpoint, limit: number): DeadEnd | undefined {
  const { atn, tokenStream: input } = parser;
  const { dfa } = parser.interpreter;
  const walk = new FullWalk(dfa, from.context);
  const { index } = input;
  input.seek(from.index);
  try {
    for (let state = walk.settle(dfa.startBlind(from.state)); state > 0 && input.index <= limit + 1; input.consume()) {
      const next = walk.step(state, input.LA(1));
      if (next < 0) {
        const items = dfa.items(state);
        const expected = new IntervalSet();
        for (let at = Item.Place; at < items.length; at += Item.Size) {
          if (isStop(atn, items[at])) expected.addOne(Token.EOF);
          else atn.summaries.addFirst(items[at] >> Mark.Bits, expected);
        }
        // Prediction gives up one token early where nothing but the end of the input can follow.
        const isTold = input.index <= limit || expected.toArray().every((type) => type === Token.EOF);
        return isTold ? { token: input.LT(1)!, expected } : undefined;
      }
      if (input.LA(1) === Token.EOF) break;
      state = next;
    }
    return undefined;
  } finally {
    input.seek(index);
  }
}
