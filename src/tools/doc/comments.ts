/** Doc comments as paragraphs, lists, tags and examples. Whatever markup they hold stays text. */
import { linkTo } from "./highlight.js";
import { joined, markup, type Content, type Html } from "./html.js";
import type { Part } from "./reference.js";

interface Paragraph {
  readonly kind: "text" | "item" | "tag" | "example";
  readonly lines: string[];
}

const BULLET = /^\s*[-*] +/;
const TAG = /^\s*(@[A-Za-z]+)(?=\s|$)/;
const INDENTED = /^(?: {3}|\t)/;
/** The lines that can open and close an example. */
const FENCES = [
  [/^\s*```/, /^\s*```/],
  [/^\s*<pre>(?:\s*\{@code)?$/, /^\s*(?:\}\s*)?<\/pre>$/],
];
const CODE = /`([^`\n]+)`|\{@(?:link|code)\s+#?([^{}\s][^{}]*)\}/g;

export function renderComment(comment: string | undefined, part: Part): Html | undefined {
  const paragraphs = paragraphsOf(linesOf(comment ?? ""));
  const blocks: Html[] = [];
  let items: Html[] = [];
  paragraphs.forEach(({ kind, lines }, i) => {
    const text = lines.join("\n");
    if (kind === "example") blocks.push(markup`<pre>${dedent(lines).join("\n")}</pre>`);
    else if (kind === "text") blocks.push(markup`<p>${inline(text, part)}</p>`);
    else if (kind === "tag") {
      blocks.push(markup`<p class="tagged"><b>${TAG.exec(text)![1]}</b>${inline(text.replace(TAG, ""), part)}</p>`);
    } else {
      items.push(markup`<li>${inline(text.replace(BULLET, ""), part)}</li>`);
      if (paragraphs[i + 1]?.kind === "item") return;
      blocks.push(markup`<ul>${joined(items, "\n")}</ul>`);
      items = [];
    }
  });
  // The line breaks keep the words of two blocks apart in the comment's plain text, which search shows.
  return blocks.length > 0 ? markup`<div class="doc">${joined(blocks, "\n")}</div>` : undefined;
}

/** Without the delimiters and the margin of stars. */
function linesOf(comment: string): string[] {
  const [first, ...rest] = comment.replace(/^\/\*+|(?<!\*)\*+\/$/g, "").split(/\r\n?|\n/);
  const hasStars = rest.every((line) => /^\s*(?:\*|$)/.test(line));
  return [first.trim(), ...dedent(hasStars ? rest.map((line) => line.replace(/^\s*\*+/, "")) : rest)];
}

function paragraphsOf(lines: readonly string[]): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  /** The paragraph that the next line may continue. */
  let open: Paragraph | undefined;
  let closingFence: RegExp | undefined;
  const start = (kind: Paragraph["kind"], ...own: string[]): void =>
    void paragraphs.push((open = { kind, lines: own }));
  for (const line of lines) {
    if (closingFence) {
      if (closingFence.test(line)) open = closingFence = undefined;
      else open!.lines.push(line);
      continue;
    }
    closingFence = FENCES.find(([opening]) => opening.test(line))?.[1];
    // An indented line right below another mostly continues it, unless that one announces an example.
    const isExample = INDENTED.test(line) && (!open || open.kind === "example" || open.lines.at(-1)!.endsWith(":"));
    if (closingFence) start("example");
    else if (line === "") open = undefined;
    else if (isExample && open?.kind === "example") open.lines.push(line);
    else if (BULLET.test(line) && (open || !isExample)) start("item", line);
    else if (isExample) start("example", line);
    else if (TAG.test(line)) start("tag", line);
    else if (open && open.kind !== "example") open.lines.push(line);
    else start("text", line);
  }
  return paragraphs;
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
  return [...content, text.slice(at)];
}
