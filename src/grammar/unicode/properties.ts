/**
 * Unicode properties and case. Properties come from a table rather than from JavaScript's regular expressions, which
 * lack blocks and most `Name=Value` forms, and whose Unicode version changes with the engine's.
 */
import { IntervalSet } from "../../runtime/interval-set.js";
import { soleCodePoint } from "../../syntax/escapes.js";
import { UNICODE_DATA } from "./data.js";

/**
 * The code points of `\p{name}`, or undefined if there is no such property.
 *
 * Each line of the table is `,name,alias,…,:` and then the first and last code point of each range, each as its distance
 * from the one before. Numbers are in base 26: `a` to `z` is a last digit, and `A` to `Z` any other.
 */
export function unicodeProperty(name: string): IntervalSet | undefined {
  const key = name.toLowerCase().replaceAll("-", "_");
  const line = /^[\w=]+$/.test(key) ? UNICODE_DATA.indexOf(`,${key},`) : -1;
  if (line < 0) return undefined;

  const bounds = [];
  let distance = 0;
  for (let at = UNICODE_DATA.indexOf(":", line) + 1, bound = 0; UNICODE_DATA[at] !== "\n"; at++) {
    const digit = UNICODE_DATA.charCodeAt(at);
    distance = distance * 26 + (digit & 0x1f) - 1;
    if (digit < 0x61) continue;
    bounds.push((bound += distance));
    distance = 0;
  }
  const set = new IntervalSet();
  for (let i = 0; i < bounds.length; i += 2) set.addRange(bounds[i], bounds[i + 1]);
  return set;
}

// ANTLR maps one character to one, where JavaScript may give several. The exceptions below are the characters for which
// the two differ, other than by staying as they are.

export function toLowerCase(codePoint: number): number {
  if (codePoint < 0x80) return codePoint >= 0x41 && codePoint <= 0x5a ? codePoint + 0x20 : codePoint;
  if (codePoint === 0x130) return 0x69;
  return soleCodePoint(String.fromCodePoint(codePoint).toLowerCase()) ?? codePoint;
}

export function toUpperCase(codePoint: number): number {
  if (codePoint < 0x80) return codePoint >= 0x61 && codePoint <= 0x7a ? codePoint - 0x20 : codePoint;
  if (codePoint >= 0x1f80 && codePoint <= 0x1faf) return codePoint | 8;
  if (codePoint === 0x1fb3 || codePoint === 0x1fc3 || codePoint === 0x1ff3) return codePoint + 9;
  return soleCodePoint(String.fromCodePoint(codePoint).toUpperCase()) ?? codePoint;
}
