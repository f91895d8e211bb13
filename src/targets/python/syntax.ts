/** Python's spelling of names, strings and comments. */
import { hex } from "../../syntax/escapes.js";

/** Control characters, line separators and lone surrogates: none may stand raw in a source file. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu;
const COMMENT_WIDTH = 100;

/**
 * Python compares names in their NFKC form, and rewrites any that starts with two underscores inside a class. A
 * character that cannot stay becomes `_u` and its number.
 */
export function identifier(name: string): string {
  if (/^_?[A-Za-z]\w*$/.test(name)) return name;
  return name
    .normalize("NFKC")
    .replace(/^_(?=_)|^[^\p{XID_Start}_]|\P{XID_Continue}/gu, (character) => `_u${hex(character.codePointAt(0)!)}`);
}

export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replace(UNPRINTABLE, escape)}"`;
}

/** One line of at most a screen's width, whatever the text holds. */
export function comment(text: string): string {
  const characters = [...text.replace(/\s+/g, " ").trim().replace(UNPRINTABLE, escape)];
  return `# ${characters.slice(0, COMMENT_WIDTH).join("")}${characters.length > COMMENT_WIDTH ? "..." : ""}`;
}

/** The lines of a doc comment's text, without its delimiters and leading stars. */
export function docLines(doc: string | undefined): string[] {
  const text = doc
    ?.replace(/^\/\*\*|\*+\/$/g, "")
    .replace(/^[ \t]*\*+ ?/gm, "")
    .trim();
  return text ? text.split(/\r\n?|\n/).map((line) => line.replaceAll("\t", "    ").trimEnd()) : [];
}

export function docstring(doc: string | undefined): string[] {
  const lines = docLines(doc).map((line) => line.replace(/\\|"(?="|$)/g, "\\$&").replace(UNPRINTABLE, escape));
  if (lines.length === 0) return [];
  return lines.length === 1 ? [`"""${lines[0]}"""`] : [`"""${lines[0]}`, ...lines.slice(1), '"""'];
}

/** For a constant, which can have no docstring. */
export function docComment(doc: string | undefined): string[] {
  return docLines(doc).map((line) => `#: ${line.replace(UNPRINTABLE, escape)}`.trimEnd());
}

function escape(character: string): string {
  return character === "\n" ? "\\n" : `\\u${hex(character.codePointAt(0)!)}`;
}
