/** How other languages write a text, so that they read back just that text; and the reverse, for quoted input. */
import { escapeUnits, hex } from "../../syntax/escapes.js";

/** A value that a format has no way to write. */
export class UnwritableValue extends Error {}

/** U+0000, and half of a surrogate pair, which no encoding holds. */
const NOT_IN_TEXT = /[\0\p{Surrogate}]/u;
const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

function without(forbidden: RegExp, text: string, language: string): string {
  const [character] = forbidden.exec(text) ?? [];
  if (character === undefined) return text;
  throw new UnwritableValue(`${language} cannot hold the character U+${hex(character.charCodeAt(0))}`);
}

export function sqlString(text: string): string {
  return `'${without(NOT_IN_TEXT, text, "SQL").replaceAll("'", "''")}'`;
}

/** The words that PostgreSQL or SQLite does not take for the name of a column. */
const RESERVED_IN_SQL = new Set(
  `add all alter analyse analyze and any array as asc asymmetric authorization autoincrement between binary both case cast
  check collate collation column commit concurrently constraint create cross current_catalog current_date current_role
  current_schema current_time current_timestamp current_user default deferrable delete desc distinct do drop else end
  escape except exists false fetch for foreign freeze from full grant group having ilike in index initially inner insert
  intersect into is isnull join lateral leading left like limit localtime localtimestamp natural not nothing notnull null
  offset on only or order outer overlaps placing primary raise references returning right select session_user set similar
  some symmetric system_user table tablesample then to trailing transaction true union unique update user using values
  variadic verbose when where window with`.split(/\s+/),
);

/** A plain word gets no quotes, with which its case would count. */
export function sqlName(text: string): string {
  if (text === "") throw new UnwritableValue("a name in SQL cannot be empty");
  if (/^[A-Za-z_]\w*$/.test(text) && !RESERVED_IN_SQL.has(text.toLowerCase())) return text;
  return `"${without(NOT_IN_TEXT, text, "SQL").replaceAll('"', '""')}"`;
}

export function shellWord(text: string): string {
  return `'${without(NOT_IN_TEXT, text, "a shell word").replaceAll("'", "'\\''")}'`;
}

/** A string of both JSON and YAML. YAML forbids the further characters, or takes them for line breaks. */
export function doubleQuoted(text: string): string {
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, escapeUnits);
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot" };
const reference = (character: string): string => `&${ENTITIES[character] ?? `#${character.charCodeAt(0)}`};`;

/** A parser would turn a bare carriage return into a line feed. */
export function htmlText(text: string): string {
  return without(NOT_IN_TEXT, text, "HTML").replace(/[&<>"'\r]/g, reference);
}

/** In an attribute, a parser would turn tabs and line ends into spaces. XML 1.1 has more line ends and controls. */
export function xmlText(text: string): string {
  return without(NOT_IN_XML, text, "XML").replace(/[&<>"'\t\n\r\x7f-\x9f\u2028]/g, reference);
}

export function queryValue(text: string): string {
  return new URLSearchParams({ "": without(/\p{Surrogate}/u, text, "a URL") }).toString().slice(1);
}

function quoteAround(text: string): string | undefined {
  return text.length >= 2 && "\"'`".includes(text[0]) && text.endsWith(text[0]) ? text[0] : undefined;
}

export function unquote(text: string): string {
  const quote = quoteAround(text);
  return quote ? text.slice(1, -1).replaceAll(quote + quote, quote) : text;
}

const BACKSLASH_ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

export function unescape(text: string): string {
  return (quoteAround(text) ? text.slice(1, -1) : text).replace(
    /\\u([\da-fA-F]{4})|\\([bfnrt"'`/\\])/g,
    (_, code: string | undefined, letter: string) =>
      code ? String.fromCharCode(parseInt(code, 16)) : (BACKSLASH_ESCAPES[letter] ?? letter),
  );
}
