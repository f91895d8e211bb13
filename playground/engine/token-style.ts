// A grammar does not say which of its tokens are keywords or strings, so this guesses from their names and their text.
import { Token, type Vocabulary } from "brocket/runtime";
import type { Label, TokenStyle } from "./protocol.js";

/** `sample` is one token of the type. */
export function labelOf(sample: Token, vocabulary: Vocabulary): Label {
  const name = vocabulary.getSymbolicName(sample.type) ?? asWritten(vocabulary.getDisplayName(sample.type));
  return { name, style: styleOf(sample, name, vocabulary.getLiteralName(sample.type) !== null) };
}

/** A vocabulary has escapes for the characters beyond ASCII, which authors mostly write as they are. */
function asWritten(literal: string): string {
  return literal.replace(/\\(?:u(?!00[0-9])([\dA-F]{4})|.)/gi, (escape, code?: string) =>
    code === undefined ? escape : String.fromCharCode(parseInt(code, 16)),
  );
}

function styleOf({ type, channel, text = "" }: Token, name: string, isLiteral: boolean): TokenStyle {
  if (type === Token.EOF) return "punctuation";
  if (channel !== Token.DEFAULT_CHANNEL || (!isLiteral && /comment/i.test(name))) return "comment";
  if (!/[\p{L}\p{N}]/u.test(text) && (isLiteral || !/^["'`]./.test(text))) return "punctuation";
  if (isLiteral) return "keyword";
  if (/^\w{0,2}["'`]/.test(text)) return "string";
  if (/^[-+.]?\d/.test(text)) return "number";
  if (/^id|ident|name|word/i.test(name)) return "name";
  // Keywords that ignore case are spelt out letter by letter, so they have no literal: SELECT, K_SELECT, SELECT_.
  return text.length > 1 && name.toLowerCase().split("_").includes(text.toLowerCase()) ? "keyword" : "other";
}
