// The message format for people: the source line, a caret, what was expected, and a fix.
import { eastAsianWidth } from "get-east-asian-width";
import { type Excerpt, type Message, placeOf } from "./formats.js";
import type { Colors } from "../output.js";
import { printable } from "../text.js";

/** How many UTF-16 units of a long line are shown on either side of the caret. */
const CONTEXT = 60;
/** ANTLR's messages can quote pages of input, or list every keyword of SQL. The other formats give them in full. */
const MAX_MESSAGE = 300;
const MAX_EXPECTED = 12;

/**
 *     trip.calc:2:9: error: no viable alternative at input 'let nights 3'
 *       2 | let nights 3;
 *         |            ^ expected '='
 */
export function formatTerminal(message: Message, colors: Colors): string {
  const { severity, code, line, excerpt, farthest, expected, hint } = message;
  const paint = { error: colors.red, warning: colors.yellow, note: colors.cyan }[severity];
  const label = paint(code === undefined ? `${severity}:` : `${severity} ${code}:`);
  const text = printable(shorten(message.message));
  const lines = [`${colors.bold(`${printable(placeOf(message))}: ${label}`)} ${text}`];

  const gutter = String(Math.max(line ?? 0, farthest?.line ?? 0)).length + 2;
  const show = (number: number, { source, indent, width }: Snippet, remark?: string): void => {
    const carets = paint("^".repeat(width) + (remark ? ` ${remark}` : ""));
    lines.push(`${colors.dim(`${String(number).padStart(gutter)} |`)} ${source}`.trimEnd());
    lines.push(`${colors.dim(`${" ".repeat(gutter)} |`)} ${" ".repeat(indent)}${carets}`);
  };

  const wanted = expected?.length ? printable(listTokens(expected)) : undefined;
  if (excerpt && line !== undefined) {
    const further = wanted !== undefined && farthest !== undefined && farthest.excerpt.start !== excerpt.start;
    show(line, snippet(excerpt), wanted && !further ? `expected ${wanted}` : undefined);
    if (further) {
      show(farthest.line, snippet(farthest.excerpt), `expected ${wanted} at ${farthest.line}:${farthest.column}`);
    }
  }
  if (hint) lines.push(`  ${colors.cyan("hint:")} ${printable(hint)}`);
  return lines.join("\n");
}

function shorten(text: string): string {
  return text.length <= MAX_MESSAGE ? text : `${whole(text, 0, MAX_MESSAGE - 60)} … ${whole(text, text.length - 50)}`;
}

function listTokens(names: readonly string[]): string {
  if (names.length === 1) return names[0];
  if (names.length <= MAX_EXPECTED) return `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
  return `${names.slice(0, MAX_EXPECTED - 2).join(", ")} or one of ${names.length - MAX_EXPECTED + 2} more`;
}

/** A line as it is shown, and the terminal cells to underline. */
interface Snippet {
  readonly source: string;
  readonly indent: number;
  readonly width: number;
}

/** Looks only near the excerpt, so that many errors on one huge line stay cheap. */
function snippet({ text, start, end }: Excerpt): Snippet {
  let [from, to] = [start, start];
  while (from > 0 && text[from - 1] !== "\n" && start - from < CONTEXT) from--;
  const endsLine = (at: number): boolean => at >= text.length || text[at] === "\n" || text.startsWith("\r\n", at);
  while (!endsLine(to) && to - from < 2 * CONTEXT) to++;
  const stop = Math.max(start, Math.min(end, to));

  const shown = (a: number, b: number): string => printable(whole(text, a, b).replaceAll("\t", "    "));
  const before = (from > 0 && text[from - 1] !== "\n" ? "…" : "") + shown(from, start);
  const marked = shown(start, stop);
  const source = before + marked + shown(stop, to) + (endsLine(to) ? "" : "…");
  return { source, indent: cells(before), width: Math.max(1, cells(marked)) };
}

/** Slices without splitting a surrogate pair. */
function whole(text: string, start: number, end = text.length): string {
  const boundary = (at: number): number => ((text.charCodeAt(at) & 0xfc00) === 0xdc00 ? at + 1 : at);
  return text.slice(boundary(start), boundary(end));
}

/** How many cells of a terminal, or of any monospaced font, the text takes. */
export function cells(text: string): number {
  let count = 0;
  for (const character of text) {
    const point = character.codePointAt(0)!;
    count += point < 0x300 ? 1 : /[\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : eastAsianWidth(point);
  }
  return count;
}
