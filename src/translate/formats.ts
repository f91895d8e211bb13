/** What `format="…"` can do to a value. */
import { didYouMean } from "../grammar/checks/suggest.js";

export interface Format {
  apply(text: string): string;
  /** Set if the result is to be read back as the same text, so that nothing may be added inside it. */
  readonly exact?: boolean;
  /** Set if the result is a whole literal. Numbers and booleans then need no quotes, and get none. */
  readonly quotes?: boolean;
}

/** A value that the target language has no way to write. */
export class UnwritableValue extends Error {}

const HTML_NAMES: Readonly<Record<string, string>> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot" };
const BACKSLASH_ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

function withoutNul(text: string, language: string): string {
  if (text.includes("\0")) throw new UnwritableValue(`${language} cannot hold the character U+0000`);
  return text;
}

/** A string of both JSON and YAML. YAML forbids the further characters, or takes them for line breaks. */
function doubleQuoted(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, escape);
}

/** A parser would turn a bare carriage return into a line feed. */
function markup(text: string): string {
  return withoutNul(text, "HTML").replace(/[&<>"'\r]/g, (c) => `&${HTML_NAMES[c] ?? `#${c.charCodeAt(0)}`};`);
}

function quoteAround(text: string): string | undefined {
  return text.length >= 2 && "\"'`".includes(text[0]) && text.endsWith(text[0]) ? text[0] : undefined;
}

function unquote(text: string): string {
  const quote = quoteAround(text);
  return quote ? text.slice(1, -1).replaceAll(quote + quote, quote) : text;
}

function unescape(text: string): string {
  return (quoteAround(text) ? text.slice(1, -1) : text).replace(
    /\\u([\da-fA-F]{4})|\\([bfnrt"'`/\\])/g,
    (_, hex: string | undefined, letter: string) =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : (BACKSLASH_ESCAPES[letter] ?? letter),
  );
}

const literal = (apply: Format["apply"]): Format => ({ apply, exact: true, quotes: true });

const FORMATS: ReadonlyMap<string, Format> = new Map([
  ["sql", literal((text) => `'${withoutNul(text, "SQL").replaceAll("'", "''")}'`)],
  ["json", literal(doubleQuoted)],
  ["yaml", literal(doubleQuoted)],
  ["shell", literal((text) => `'${withoutNul(text, "a shell word").replaceAll("'", "'\\''")}'`)],
  ["html", { apply: markup, exact: true }],
  ["unquote", { apply: unquote }],
  ["unescape", { apply: unescape }],
  ["trim", { apply: (text) => text.trim() }],
  // StringTemplate's own.
  ["upper", { apply: (text) => text.toUpperCase() }],
  ["lower", { apply: (text) => text.toLowerCase() }],
  ["cap", { apply: (text) => text.replace(/^./u, (first) => first.toUpperCase()) }],
  ["url-encode", { apply: (text) => new URLSearchParams({ "": text }).toString().slice(1) }],
  ["xml-encode", { apply: markup, exact: true }],
]);

export interface FormatList {
  /** In the order in which they are applied. */
  readonly formats: readonly Format[];
  /** The first name that is no format. */
  readonly unknown?: { readonly name: string; readonly hint: string };
}

export class Formats {
  private readonly byName = new Map(FORMATS);
  private readonly lists = new Map<string, FormatList>();

  /** @param printf Applies a pattern such as `%-8s`. */
  constructor(
    more: Readonly<Record<string, Format["apply"]>>,
    private readonly printf: (pattern: string, text: string) => string,
  ) {
    for (const [name, apply] of Object.entries(more)) this.byName.set(name, { apply, exact: true });
  }

  /** Reads an option's value, such as `unquote, sql`. */
  get(list: string): FormatList {
    if (!this.lists.has(list)) this.lists.set(list, this.read(list));
    return this.lists.get(list)!;
  }

  private read(list: string): FormatList {
    if (list.includes("%")) return { formats: [{ apply: (text) => this.printf(list, text) }] };
    const names = list.split(",").map((name) => name.trim());
    const name = names.find((name) => !this.byName.has(name));
    if (name === undefined) return { formats: names.map((name) => this.byName.get(name)!) };
    const known = [...this.byName.keys()];
    return { formats: [], unknown: { name, hint: didYouMean(name, known) ?? `the formats are ${known.join(", ")}` } };
  }
}
