/** Doc comments as paragraphs, lists and examples. Whatever markup they hold stays text. */
import { linkTo } from "./highlight.js";
import { markup, type Content, type Html } from "./html.js";
import type { Part } from "./reference.js";

const BULLET = /^\s*[-*] +/;
/** A fenced example, or lines up to a blank line or a fence. */
const BLOCK = /^```.*\n([^]*?)\n?^```.*$|^.*\S.*(?:\n(?!```).*\S.*)*/gm;
const CODE = /`([^`\n]+)`|\{@(?:link|code)\s+#?([^}]+)\}/g;

export function renderComment(comment: string | undefined, part: Part): Html | undefined {
  const blocks = [...bodyOf(comment ?? "").matchAll(BLOCK)].map(([text, fenced]) => {
    const lines = text.split("\n");
    if (fenced !== undefined) return markup`<pre>${fenced}</pre>`;
    if (lines.every((line) => /^(?: {3}|\t)/.test(line))) return markup`<pre>${dedent(lines).join("\n")}</pre>`;
    const [lead, ...items] = text.split(new RegExp(BULLET, "m"));
    const list = items.map((item) => markup`<li>${inline(item, part)}</li>`);
    return [lead !== "" && markup`<p>${inline(lead, part)}</p>`, list.length > 0 && markup`<ul>${list}</ul>`];
  });
  return blocks.length > 0 ? markup`<div class="doc">${blocks}</div>` : undefined;
}

/** Without the delimiters and the margin of stars. */
function bodyOf(comment: string): string {
  const [first, ...rest] = comment.replace(/^\/\*+|\*+\/$/g, "").split(/\r\n?|\n/);
  const hasStars = rest.every((line) => /^\s*(?:\*|$)/.test(line));
  return [first.trim(), ...dedent(hasStars ? rest.map((line) => line.replace(/^\s*\*+/, "")) : rest)].join("\n");
}

function dedent(lines: readonly string[]): string[] {
  const margin = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(margin).trimEnd());
}

/** Code that is just the name of a rule or a token links to it. */
function inline(text: string, part: Part): Content[] {
  const content: Content[] = [];
  let at = 0;
  for (const match of text.matchAll(CODE)) {
    const code = match[1] ?? match[2];
    const target = part.resolve(code);
    content.push(text.slice(at, match.index), markup`<code>${target ? linkTo(target, code) : code}</code>`);
    at = match.index + match[0].length;
  }
  return [...content, text.slice(at).trimEnd()];
}
