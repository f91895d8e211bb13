// From the model to text. Each format is a group in `templates/`, whose template `api` writes the whole document.
import { loadTemplates, type Templates } from "brocket/translate";
import { BadInput } from "../common/command.js";
import type { Api } from "./model.js";

export const FORMATS = ["openapi", "openapi-json", "raml", "blueprint"] as const;
export type Format = (typeof FORMATS)[number];

/** The names of a format's own types, which a structure cannot keep there. */
const RESERVED: Partial<Record<Format, readonly string[]>> = {
  raml: ["any", "array", "file", "nil", "null", "object"],
  blueprint: ["array", "enum", "object", "required", "optional", "fixed", "nullable", "sample", "default"],
};

const entity = (character: string): string => `&#${character.codePointAt(0)};`;

/** Text that starts nothing in Markdown, nor in the parts of API Blueprint that are read before Markdown is. */
function markdown(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\\`*<>[\]]|\b_|_\b|&(?=\S)|^[#+\-=~|]|(?<=^\d+)[.)]/gu, entity);
}

/** For a heading, in which parentheses, a closing `#` and some first words have a meaning too. */
function heading(text: string): string {
  return markdown(text).replace(/[()]|#$|^(?=[Gg]roup\b|[Dd]ata\s+[Ss]tructure|[A-Z]{3,}\b|\/)./g, entity);
}

/** A code span has no escapes, so what it cannot hold is shown as it would be escaped in JSON. */
function code(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `\`${text.replace(/[`\\\p{Cc}\u2028\u2029]/gu, escape)}\``;
}

const groups = new Map<Format, Promise<Templates>>();

export async function render(api: Api, format: Format): Promise<string> {
  const clashes = api.types.filter(({ name }) => RESERVED[format]?.includes(name));
  if (clashes.length > 0) {
    throw new AggregateError(
      clashes.map(({ name, place }) => BadInput.at(place, `in ${format}, no type can be called '${name}'`)),
    );
  }
  const path = new URL(`templates/${format}.stg`, import.meta.url);
  if (!groups.has(format)) groups.set(format, loadTemplates(path, { formats: { markdown, heading, code } }));
  const text = (await groups.get(format)!).render("api", api);
  // A template whose last lines are optional can end in a line break. No value has one of its own.
  return `${text.replace(/\n{2,}/g, format === "blueprint" ? "\n\n" : "\n").trimEnd()}\n`;
}
