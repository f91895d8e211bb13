/** What a tree parser does when the tree does not fit. */
import { DefaultErrorStrategy } from "../../recognizers/error-strategy.js";
import { escapeWhitespace } from "../../escape.js";
import {
  InputMismatchException,
  type NoViableAltException,
  type RecognitionException,
} from "../../recognizers/exceptions.js";
import type { Parser } from "../../recognizers/parser.js";
import type { Token } from "../../streams/token.js";
import { Marker } from "./markers.js";
import { nodeOf, type NodeTokens } from "./node-tokens.js";

/**
 * A tree has no typing mistakes, so no node is dropped or made up. The rule that fails gives up the subtree that it was
 * in, and its caller goes on with the next.
 */
export class TreeErrorStrategy extends DefaultErrorStrategy {
  override sync(_recognizer: Parser): void {}

  override recoverInline(recognizer: Parser): Token {
    throw new InputMismatchException(recognizer);
  }

  override recover(recognizer: Parser, _e: RecognitionException): void {
    const tokens = recognizer.tokenStream as NodeTokens;
    const start = recognizer.context!.start!.tokenIndex;
    if (tokens.index === start && tokens.LA(1) !== tokens.typeOf(Marker.Up)) tokens.consume();
    tokens.nodes.$leave(tokens.nodes.$levelAt(start));
  }

  override reportInputMismatch(recognizer: Parser, e: RecognitionException): void {
    const expected = e.getExpectedTokens()!;
    const isOpen = expected.contains((recognizer.tokenStream as NodeTokens).typeOf(Marker.Other));
    const wanted = isOpen ? "another node" : expected.toStringWithVocabulary(recognizer.vocabulary);
    const found = escapeWhitespace(String(nodeOf(e.offendingToken)));
    recognizer.notifyErrorListeners(`mismatched tree node: ${found} expecting ${wanted}`, e.offendingToken, e);
  }

  override reportNoViableAlternative(recognizer: Parser, e: NoViableAltException): void {
    const message = `no viable alternative at input ${this.getTokenErrorDisplay(e.offendingToken)}`;
    recognizer.notifyErrorListeners(message, e.offendingToken, e);
  }
}

/** The token of the input at which to report an error about an element of the parser's stream. */
export function nearestRealToken(recognizer: Parser, token: Token | null | undefined): Token {
  const { nodes } = recognizer.tokenStream as NodeTokens;
  token ??= recognizer.getCurrentToken();
  return (nodeOf(token) && nodes.$placedNear(token.tokenIndex)?.token) ?? token;
}
