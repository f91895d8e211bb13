/** What `format="…"` can do to a value. */
import { didYouMean } from "../../grammar/checks/suggest.js";
import * as escapes from "./escapes.js";
import { compilePattern, InvalidPattern } from "./printf.js";

export interface Format {
  apply(text: string): string;
  /** Set if the result is to be read back as the same text, so that nothing may be added inside it. */
  readonly exact?: boolean;
  /** Set if the result is a whole literal. Numbers and booleans then need no quotes, and get none. */
  readonly quotes?: boolean;
}

const literal = (apply: Format["apply"]): Format => ({ apply, exact: true, quotes: true });

const FORMATS: ReadonlyMap<string, Format> = new Map([
  ["sql", literal(escapes.sqlString)],
  ["sql-name", { apply: escapes.sqlName, exact: true }],
  ["json", literal(escapes.doubleQuoted)],
  ["yaml", literal(escapes.doubleQuoted)],
  ["shell", literal(escapes.shellWord)],
  ["html", { apply: escapes.htmlText, exact: true }],
  ["unquote", { apply: escapes.unquote }],
  ["unescape", { apply: escapes.unescape }],
  ["trim", { apply: (text) => text.trim() }],
  // StringTemplate's own.
  ["upper", { apply: (text) => text.toUpperCase() }],
  ["lower", { apply: (text) => text.toLowerCase() }],
  ["cap", { apply: (text) => text.replace(/^./u, (first) => first.toUpperCase()) }],
  ["url-encode", { apply: escapes.queryValue }],
  ["xml-encode", { apply: escapes.xmlText, exact: true }],
]);

export interface FormatList {
  /** In the order in which they are applied. */
  readonly formats: readonly Format[];
  /** The first item that is no format. */
  readonly unknown?: { readonly name: string; readonly hint: string };
}

export class Formats {
  private readonly byName = new Map(FORMATS);
  private readonly lists = new Map<string, FormatList>();

  constructor(more: Readonly<Record<string, Format["apply"]>>) {
    for (const [name, apply] of Object.entries(more)) this.byName.set(name, { apply, exact: true });
  }

  /** Reads an option's value, such as `unquote, sql`. */
  get(list: string): FormatList {
    if (!this.lists.has(list)) this.lists.set(list, this.read(list));
    return this.lists.get(list)!;
  }

  private read(list: string): FormatList {
    const known = [...this.byName.keys()];
    const refuse = (name: string, hint: string): FormatList => ({ formats: [], unknown: { name, hint } });
    const formats: Format[] = [];
    for (const item of this.itemsOf(list)) {
      const named = this.byName.get(item.trim());
      // A slip in a name must not pass for text of the pattern beside it.
      for (const word of named ? [] : item.split(",").map((part) => part.trim())) {
        const hint = word.includes("%") ? undefined : didYouMean(word, known);
        if (hint || !item.includes("%")) return refuse(word, hint ?? `the formats are ${known.join(", ")}`);
      }
      try {
        formats.push(named ?? { apply: compilePattern(item) });
      } catch (error) {
        if (error instanceof InvalidPattern) return refuse(item, error.message);
        throw error;
      }
    }
    return { formats };
  }

  /** A pattern can have commas of its own, so it is all that stands between two names. */
  private itemsOf(list: string): string[] {
    const items: string[] = [];
    const isName = (item: string): boolean => this.byName.has(item.trim());
    for (const part of list.split(",")) {
      if (items.length === 0) items.push(part);
      else if (isName(part) || isName(items.at(-1)!)) items.push(part.trimStart());
      else items.push(`${items.pop()},${part}`);
    }
    return items;
  }
}
