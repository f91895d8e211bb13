import { FullWalk } from "../runtime/engine/full-walk.js";
import type { Parser } from "../runtime/recognizers/parser.js";
import { CommonToken, Token, type TokenSource } from "../runtime/streams/token.js";

/**
 * The indexes of the tokens before which the input could end and match `rule`, ascending. All readings are followed at
 * once, with predicates taken as true, until none is left or a token is not `isUsable`.
 */
export function possibleEnds(parser: Parser, rule: number, isUsable: (token: Token) => boolean): number[] {
  const { dfa } = parser.interpreter;
  const input = parser.tokenStream;
  const walk = new FullWalk(dfa, null);
  const ends: number[] = [];
  for (let state = walk.settle(dfa.startBlind(parser.atn.ruleStarts[rule])); state > 0; input.consume()) {
    if (walk.step(state, Token.EOF) > 0) ends.push(input.index);
    if (input.LA(1) === Token.EOF || !isUsable(input.LT(1)!)) break;
    state = walk.step(state, input.LA(1));
  }
  parser.interpreter.renewDfa();
  return ends;
}

/** A source that gives `tokens` again, and then the end of the input right after the last. */
export function replay(tokens: readonly Token[], lexer: TokenSource): TokenSource & { readonly eof: Token } {
  const last = tokens.at(-1);
  const { inputStream, sourceName, tokenFactory } = lexer;
  const start = last === undefined ? 0 : last.stop + 1;
  const lines = (last === undefined ? "" : inputStream!.getTextFromRange(last.start, last.stop)).split("\n");
  const line = (last?.line ?? 1) + lines.length - 1;
  const column = (lines.length > 1 ? 0 : (last?.column ?? 0)) + [...lines.at(-1)!].length;
  const source: [TokenSource, typeof inputStream] = [lexer, inputStream];
  const eof =
    last?.type === Token.EOF
      ? last
      : new CommonToken({ source, type: Token.EOF, text: "<EOF>", start, stop: start - 1, line, column });
  let next = 0;
  return { nextToken: () => tokens[next++] ?? eof, eof, line, column, inputStream, sourceName, tokenFactory };
}
