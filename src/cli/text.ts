import { escapeUnits } from "../syntax/escapes.js";

// Makes users' text safe to show.

/** Characters that drive a terminal, break a line, or reorder the text around them. */
// eslint-disable-next-line no-control-regex
const CONTROLS = /[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** The text on one line, with control characters written as escapes. */
export function printable(text: string): string {
  return text.replace(CONTROLS, (character) => SHORT_ESCAPES[character] ?? escapeUnits(character));
}

/** JSON that also escapes the control characters that `JSON.stringify` lets through. */
export function toJson(value: unknown): string {
  return printable(JSON.stringify(value));
}
