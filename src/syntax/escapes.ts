/** Backslash escapes in literals and character sets. */
import { Symbols } from "../runtime/symbols.js";
import type { Diagnostics } from "./diagnostics.js";
import { textOf, type Span } from "./source.js";

/** `end` is the offset after the escape, valid or not. */
export type Escape =
  | { readonly kind: "character"; readonly codePoint: number; readonly end: number }
  | { readonly kind: "property"; readonly name: string; readonly negated: boolean; readonly end: number }
  | { readonly kind: "invalid"; readonly end: number };

const CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };
const SELF_ESCAPING = { literal: "\\'", set: "\\]-" };
/** In a set, ANTLR takes a plus sign for a leading zero. */
const UNICODE = {
  literal: /u(?:\{([\da-fA-F]*)(\}?)|([\da-fA-F]{0,4}))/y,
  set: /u(?:\{(\+?[\da-fA-F]*)(\}?)|(\+[\da-fA-F]{0,3}|[\da-fA-F]{0,4}))/y,
};
const PROPERTY = /([pP])\{([^}]*)\}/y;

/** Reads the escape whose backslash is at `start`. */
export function readEscape(text: string, start: number, within: "literal" | "set"): Escape {
  const letter = text[start + 1];
  if (letter === undefined) return { kind: "invalid", end: start + 1 };
  const simple = CONTROLS[letter] ?? (SELF_ESCAPING[within].includes(letter) ? letter : undefined);
  if (simple) return { kind: "character", codePoint: simple.charCodeAt(0), end: start + 2 };

  UNICODE[within].lastIndex = PROPERTY.lastIndex = start + 1;
  const unicode = UNICODE[within].exec(text);
  if (unicode) {
    const [, braced, closer, plain] = unicode;
    const codePoint = parseInt(braced ?? plain, 16);
    const valid = codePoint <= Symbols.MAX_CODE_POINT && (closer === "}" || plain?.length === 4);
    const end = UNICODE[within].lastIndex;
    return valid ? { kind: "character", codePoint, end } : { kind: "invalid", end };
  }
  const property = within === "set" && PROPERTY.exec(text);
  if (property) return { kind: "property", name: property[2], negated: letter === "P", end: PROPERTY.lastIndex };
  return { kind: "invalid", end: start + 1 + widthAt(text, start + 1) };
}

/** Decodes the text between a literal's quotes, leaving out invalid escapes. */
export function decodeLiteral(body: string, onInvalid: (start: number, end: number) => void): string {
  let value = "";
  let done = 0;
  for (let at = body.indexOf("\\"); at >= 0; at = body.indexOf("\\", done)) {
    const escape = readEscape(body, at, "literal");
    value += body.slice(done, at);
    if (escape.kind === "character") value += String.fromCodePoint(escape.codePoint);
    else onInvalid(at, escape.end);
    done = escape.end;
  }
  return value + body.slice(done);
}

/** In a literal of ANTLR 2 or 3 a backslash may stand before any character, but `\u` needs its four digits. */
export function checkOldEscapes(literal: Span, diagnostics: Diagnostics): void {
  const text = textOf(literal);
  for (const { 1: invalid, index } of text.matchAll(/\\(?:(u(?![\da-fA-F]{4}))|[^])/g)) {
    if (!invalid) continue;
    const { end } = readEscape(text, index, "literal");
    const span = literal.source.span(literal.start + index, literal.start + end);
    diagnostics
      .report("INVALID_ESCAPE_SEQUENCE", span, textOf(span))
      .hint("before ANTLR 4, \\u takes exactly four hexadecimal digits");
  }
}

/** The number of UTF-16 units in the code point at `offset`. */
export function widthAt(text: string, offset: number): number {
  return (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
}

/** The code point of a one-character string. */
export function soleCodePoint(value: string): number | undefined {
  return value.length === widthAt(value, 0) ? value.codePointAt(0) : undefined;
}

/** A code point as a literal that a grammar could hold, such as `'a'` or `'\u00E9'`. */
export function quoteCodePoint(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  const letter = Object.keys(CONTROLS).find((key) => CONTROLS[key] === character);
  if (letter) return `'\\${letter}'`;
  if (SELF_ESCAPING.literal.includes(character)) return `'\\${character}'`;
  if (codePoint >= 0x20 && codePoint < 0x7f) return `'${character}'`;
  return codePoint > 0xffff ? `'\\u{${hex(codePoint, 6)}}'` : `'\\u${hex(codePoint)}'`;
}

/** In upper case, with at least this many digits. */
export function hex(value: number, digits: number = 4): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

/** Each UTF-16 unit as `\uxxxx`, in JSON's lower case. */
export function escapeUnits(text: string): string {
  return text.replace(/[^]/g, (unit) => `\\u${hex(unit.charCodeAt(0)).toLowerCase()}`);
}

/** Text as an ANTLR 4 literal. */
export function quoteText(value: string): string {
  return `'${Array.from(value, (character) => quoteCodePoint(character.codePointAt(0)!).slice(1, -1)).join("")}'`;
}
