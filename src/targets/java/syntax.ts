/**
 * Spells a grammar's text in Java. All that is written here is ASCII, so it means the same in any source encoding.
 * Java expands `\uXXXX` before it looks for comments, quotes or line breaks, which each of these must allow for.
 */
import type { Declaration } from "../../grammar/checks/declarations.js";
import { hex } from "../../syntax/escapes.js";
import { KEYWORDS } from "./reserved.js";

const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  '"': '\\"',
  "\\": "\\\\",
};

/** A constant holds at most 65,535 bytes, and a UTF-16 unit takes at most three. */
export const MAX_CONSTANT_LENGTH = 21_000;

const COMMENT_WIDTH = 100;

const TEXT_AND_COMMENTS = /"""[^]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[^]*?\*\//g;

/** A character that grammars allow in names and Java does not becomes `_u` and its number. */
export function identifier(name: string): string {
  return name.replace(/^[^\p{L}\p{Nl}_]|[^\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}]/gu, (char) => `_u${lowerHex(char)}`);
}

export function isPackageName(name: string): boolean {
  const word = /^[\p{L}\p{Nl}\p{Pc}\p{Sc}][\p{L}\p{Nl}\p{Pc}\p{Sc}\p{Nd}\p{Mn}\p{Mc}]*$/u;
  return name.split(".").every((part) => word.test(part) && !KEYWORDS.has(part));
}

/** An expression for a string of any length. */
export function quote(text: string | null): string {
  if (text === null) return "null";
  const parts = chunks(text, MAX_CONSTANT_LENGTH).map(literal);
  return parts.length === 0 ? '""' : parts.reduce((joined, part) => `${joined}.concat(${part})`);
}

export function literal(text: string): string {
  const escaped = text.replace(/[^ -~]|["\\]/g, (char, at: number) => {
    const code = char.charCodeAt(0);
    if (char in SHORT_ESCAPES) return SHORT_ESCAPES[char];
    if (code > 0xff) return `\\u${lowerHex(char)}`;
    // A short octal escape would take in a digit that follows it.
    return `\\${code.toString(8).padStart(/[0-7]/.test(text.charAt(at + 1)) ? 3 : 1, "0")}`;
  });
  return `"${escaped}"`;
}

/** A comment of one line, cut short if need be. */
export function comment(text: string): string {
  const line = text.replace(/\s+/g, " ").trim();
  const shown = line.length > COMMENT_WIDTH ? `${line.slice(0, COMMENT_WIDTH)} ...` : line;
  return `// ${ascii(shown).replace(/(\\+)u/g, (run, slashes: string) => (slashes.length % 2 ? `\\${run}` : run))}`;
}

/** The lines of a doc comment, given with its delimiters. */
export function docLines(doc: string): string[] {
  const body = doc.slice("/**".length).replace(/\*\/$/, "").replaceAll("*/", "*&#47;");
  const inert = body.replace(/\\(?=u)|[^\0-~]/gu, (char) => `&#${char.codePointAt(0)};`);
  const [first, ...rest] = `/**${inert}*/`.split(/\r\n?|\n/);
  return [first, ...rest.map((line) => line.trim()).map((line) => (line.startsWith("*") ? ` ${line}` : ` * ${line}`))];
}

/** Code with spaces in the place of its strings, characters and comments. */
export function withoutText(code: string): string {
  return code.replace(TEXT_AND_COMMENTS, ({ length }) => " ".repeat(length));
}

export function typeOf({ type }: Declaration): string {
  return type ?? "java.lang.Object";
}

export function caughtType({ type }: Declaration): string {
  return type || "java.lang.Exception";
}

export function chunks<Sequence extends string | readonly unknown[]>(all: Sequence, size: number): Sequence[] {
  const count = Math.ceil(all.length / size);
  return Array.from({ length: count }, (_, i) => all.slice(i * size, (i + 1) * size) as Sequence);
}

function ascii(text: string): string {
  return text.replace(/[^ -~]/gu, (char) => `U+${lowerHex(char)}`);
}

function lowerHex(char: string): string {
  return hex(char.codePointAt(0)!).toLowerCase();
}
