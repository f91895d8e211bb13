/** Splits the text of an ANTLR 2 grammar, or of a token-types file, into tokens. */
import type { SourceFile, Span } from "../../syntax/source.js";

// prettier-ignore
const PUNCTUATION = [
  "#(", "=>", "..", ":", ",", ";", "(", ")", "<", ">", "=", "?", "*", "+", "|", ".", "~", "^", "!", "}",
] as const;

export type TokenKind =
  | (typeof PUNCTUATION)[number]
  | "options {"
  | "tokens {"
  | "name"
  | "integer"
  | "character"
  | "string"
  | "action"
  | "predicate"
  | "arguments"
  | "invalid"
  | "end";

export interface Token {
  readonly kind: TokenKind;
  readonly span: Span;
  /** A name, digits, a literal's decoded value, code without its delimiters, or what is wrong with an invalid token. */
  readonly value: string;
  /** The doc comment before it. */
  readonly doc?: string;
}

const SPACE = /\s*/y;
const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/y;
const SECTION = /(options|tokens)(?:\s|\/\/[^\r\n]*[\r\n]|\/\*(?:[^*]|\*(?!\/))*\*\/)*\{/y;
const WORD = /[A-Za-z]\w*|\d+/y;
/** A string may run over several lines, and a character may be a line break. */
const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'|'[\r\n]'/y;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|([0-3][0-7]{0,2}|[4-7][0-7]?)|(.))/g;
const CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", a: "\x07" };

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? "";
}

/** The value of a quoted literal, whose escapes are Java's. */
export function unquote(literal: string): string {
  return literal.slice(1, -1).replace(ESCAPE, (_, hex?: string, octal?: string, letter: string = "") => {
    if (hex === undefined && octal === undefined) return CONTROLS[letter] ?? letter;
    return String.fromCharCode(hex === undefined ? parseInt(octal!, 8) : parseInt(hex, 16));
  });
}

/** The last token is `end`. */
export function scan(source: SourceFile): { tokens: Token[]; comments: Span[] } {
  const { text } = source;
  const tokens: Token[] = [];
  const comments: Span[] = [];
  let doc: string | undefined;
  for (let at = 0; tokens.at(-1)?.kind !== "end";) {
    at += matchAt(SPACE, text, at).length;
    const comment = matchAt(COMMENT, text, at);
    if (comment) {
      comments.push(source.span(at, (at += comment.length)));
      if (/^\/\*\*[^/]/.test(comment)) doc = comment;
      continue;
    }
    const [kind, length, value = ""] = tokenAt(text, at);
    tokens.push({ kind, span: source.span(at, (at += length)), value, doc });
    doc = undefined;
  }
  return { tokens, comments };
}

type Scanned = [kind: TokenKind, length: number, value?: string];

function tokenAt(text: string, at: number): Scanned {
  const first = text[at];
  if (first === undefined) return ["end", 0];
  const section = matchAt(SECTION, text, at);
  if (section) return [first === "o" ? "options {" : "tokens {", section.length];
  const word = matchAt(WORD, text, at);
  if (word) return [first <= "9" ? "integer" : "name", word.length, word];
  if (first === "{" || first === "[") return codeAt(text, at);
  if (first === '"' || first === "'") {
    const literal = matchAt(QUOTED, text, at);
    if (!literal) return ["invalid", 1, "unterminated literal"];
    const value = unquote(literal);
    if (first === '"') return ["string", literal.length, value];
    if ([...value].length === 1) return ["character", literal.length, value];
    return ["invalid", literal.length, `${literal} is not one character; strings take double quotes`];
  }
  const mark = PUNCTUATION.find((candidate) => text.startsWith(candidate, at));
  if (mark) return [mark, mark.length];
  const character = String.fromCodePoint(text.codePointAt(at)!);
  return ["invalid", character.length, `unexpected character ${JSON.stringify(character)}`];
}

/** Brackets in the code's strings and comments do not count. */
function codeAt(text: string, start: number): Scanned {
  const opener = text[start];
  const closer = opener === "{" ? "}" : "]";
  for (let at = start, depth = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"' || character === "'") at += Math.max(matchAt(QUOTED, text, at).length - 1, 0);
    else if (character === "/" && opener === "{") at += Math.max(matchAt(COMMENT, text, at).length - 1, 0);
    else if (character === opener) depth++;
    else if (character === closer && --depth === 0) {
      const value = text.slice(start + 1, at);
      if (opener === "[") return ["arguments", value.length + 2, value];
      return text[at + 1] === "?" ? ["predicate", value.length + 3, value] : ["action", value.length + 2, value];
    }
  }
  return ["invalid", text.length - start, `unterminated ${opener === "{" ? "action" : "argument list"}`];
}
