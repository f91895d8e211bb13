/** Markup as a type. A string only becomes markup by being escaped, so a grammar's text stays text. */

export class Html {
  /** @param text Markup that is known to be safe. */
  constructor(readonly text: string) {}
}

export type Content = Html | string | number | false | undefined | readonly Content[];

/** A template's line breaks and indentation are dropped, except that a space stays before a word, such as an attribute. */
const compacted = new WeakMap<TemplateStringsArray, string[]>();

export function markup(strings: TemplateStringsArray, ...values: readonly Content[]): Html {
  let parts = compacted.get(strings);
  if (!parts)
    compacted.set(strings, (parts = strings.map((part) => part.replace(/\n\s*(?=\w)/g, " ").replace(/\n\s*/g, ""))));
  return new Html(parts.reduce((text, part, i) => text + render(values[i - 1]) + part));
}

export function joined(items: readonly Content[], separator: string): Html {
  return new Html(items.map(render).join(escapeMarkup(separator)));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function render(content: Content): string {
  if (content instanceof Html) return content.text;
  if (typeof content === "object") return content.map(render).join("");
  return content === false || content === undefined ? "" : escapeMarkup(String(content));
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const CONTROL_PICTURES = 0x2400;

/** For text and for attributes in double quotes. A control character, which HTML cannot hold, becomes its picture. */
export function escapeMarkup(text: string): string {
  return text.replace(
    /[&<>"]|[^\t\n\r -\uFFFF]/g,
    (character) => ENTITIES[character] ?? String.fromCharCode(CONTROL_PICTURES + character.charCodeAt(0)),
  );
}
