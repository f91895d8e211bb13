/**
 * How expectations are written. Each kind is read into a flat list of items, so one comparison serves them all, at any
 * depth. The input's text appears only in quotes, where a parenthesis or a blank cannot be taken for notation.
 */
import { orElse } from "../../library/or-else.js";
import { escapeUnits } from "../../syntax/escapes.js";

export const KINDS = ["tree", "ast", "tokens", "spans", "errors"] as const;
export type Kind = (typeof KINDS)[number];

/** A token, a span, an error, or either end of a node with children. An expectation may leave details out. */
export interface Item {
  readonly bracket?: "(" | ")";
  /** A rule, a token type, or `error` for a node that recovery made. */
  readonly name?: string;
  readonly label?: string;
  /** `line:column`, or two of those joined by a dash. */
  readonly place?: string;
  readonly text?: string;
  /** Absent for the default channel. */
  readonly channel?: string;
}

/** An expectation that cannot be read. `line` counts from 0 within it. */
export class NotationError extends SyntaxError {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

/** Stands for an empty list, so that a blank expectation can mean "not written yet". */
const NONE = "none";
const WIDTH = 80;
/** Deeper lines are indented no further, or the text would grow with the square of the depth. */
const MAX_INDENT = 40;

const WORD = String.raw`(?:[\p{ID_Continue}]|\\u[\da-fA-F]{4})+`;
const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const NODE = new RegExp(
  String.raw`\s*(?:(?<close>\))|(?<open>\(\s*)?(?:(?<name>${WORD})(?:#(?<label>${WORD}))?(?::(?<typed>${STRING}))?` +
    String.raw`|(?<text>${STRING}))(?:@(?<channel>${WORD}))?(?=[\s()]|$))`,
  "uy",
);
const SPAN = new RegExp(String.raw`^(${WORD})\s+(\d+:\d+-\d+:\d+)(?:\s+(${STRING}))?$`, "u");
const ERROR = /^(\d+:\d+)(?:\s+(.+))?$/s;

const SHAPES: Readonly<Record<Kind, string>> = {
  tree: `a tree is written like (sum NUMBER:"1" "+" (product "2"))`,
  ast: `an AST is written like ("+" NUMBER:"1" (NEGATE "2"))`,
  tokens: `tokens are written like NUMBER:"1" "+" NAME COMMENT:"# why"@HIDDEN`,
  spans: `a span is written like: sum 1:0-1:5 "1 + 2"`,
  errors: "an error is written like: 1:4 missing ';' at 'x'",
};

export function isContent(line: string): boolean {
  return !/^\s*(#|$)/.test(line);
}

/** Undefined if there are only blank lines and comments. */
export function readItems(kind: Kind, lines: readonly string[]): Item[] | undefined {
  const content = lines.flatMap((text, line) => (isContent(text) ? { text: text.trim(), line } : []));
  if (content.length === 0) return undefined;
  if (content.length === 1 && content[0].text === NONE && kind !== "tree" && kind !== "errors") return [];

  const items: Item[] = [];
  let depth = 0;
  for (const { text, line } of content) {
    const refuse = (rest: string): never => {
      throw new NotationError(`cannot read ${quote(rest.trim().slice(0, 30))}: ${SHAPES[kind]}`, line);
    };
    const unquote = (string: string | undefined): string | undefined =>
      string && (readString(string) ?? refuse(string));

    if (kind === "spans") {
      const [, name, place, string] = SPAN.exec(text) ?? refuse(text);
      items.push({ name: unescape(name), place, text: unquote(string) });
    } else if (kind === "errors") {
      const [, place, message] = ERROR.exec(text) ?? refuse(text);
      items.push({ place, text: message && unescape(message) });
    } else {
      for (let at = 0; at < text.length; at = NODE.lastIndex) {
        NODE.lastIndex = at;
        const match = NODE.exec(text) ?? refuse(text.slice(at));
        const { open, close, name, label, typed, text: bare, channel } = match.groups!;
        const bracket = open ? "(" : close ? ")" : undefined;
        if (kind === "tokens" ? bracket : channel) refuse(text.slice(at));
        if (depth === 0 && (close || (kind === "tree" && (!open || items.length > 0)))) refuse(text.slice(at));
        depth += open ? 1 : close ? -1 : 0;
        items.push({
          bracket,
          name: name && unescape(name),
          label: label && unescape(label),
          text: unquote(typed ?? bare),
          channel: channel && unescape(channel),
        });
      }
    }
  }
  if (depth > 0) throw new NotationError("a ')' is missing", content.at(-1)!.line);
  return items;
}

export function writeItems(kind: Kind, items: readonly Item[]): string[] {
  if (items.length === 0) return [NONE];
  if (kind === "spans") return items.map(({ name, place, text }) => `${name} ${place}${prefixed(" ", text, quote)}`);
  if (kind === "errors") return items.map(({ place, text }) => `${place}${prefixed(" ", text, showInvisible)}`);
  return layOut(items);
}

/** A node goes on one line if it fits there. Otherwise each of its children starts a line. */
function layOut(items: readonly Item[]): string[] {
  const words = items.map(writeNode);
  /** By item: the width of all before it, and for an opening one the index of its last. */
  const offsets = [0];
  const ends: number[] = [];
  const open: number[] = [];
  items.forEach(({ bracket }, i) => {
    offsets.push(offsets[i] + words[i].length + (bracket === ")" ? 0 : 1));
    ends.push(i);
    if (bracket === "(") open.push(i);
    else if (bracket === ")") ends[open.pop()!] = i;
  });

  const lines: string[] = [];
  let [depth, sameLineUntil] = [0, -1];
  items.forEach(({ bracket }, i) => {
    if (bracket === ")") lines[lines.length - 1] += ")";
    else if (i <= sameLineUntil) lines[lines.length - 1] += ` ${words[i]}`;
    else {
      const indent = "  ".repeat(Math.min(depth, MAX_INDENT));
      lines.push(indent + words[i]);
      if (indent.length + offsets[ends[i] + 1] - offsets[i] <= WIDTH) sameLineUntil = ends[i];
    }
    depth += bracket === "(" ? 1 : bracket === ")" ? -1 : 0;
  });
  return lines;
}

function writeNode({ bracket, name, label, text, channel }: Item): string {
  const quoted = prefixed(name === undefined ? "" : ":", text, quote);
  return `${bracket ?? ""}${name ?? ""}${prefixed("#", label)}${quoted}${prefixed("@", channel)}`;
}

function prefixed(prefix: string, value: string | undefined, write: (value: string) => string = String): string {
  return value === undefined ? "" : prefix + write(value);
}

/** The value of a JSON string, or undefined if the text is anything else. */
export function readString(text: string): string | undefined {
  const value: unknown = orElse(() => JSON.parse(text), undefined);
  return typeof value === "string" ? value : undefined;
}

export function quote(text: string): string {
  return showInvisible(JSON.stringify(text));
}

/** Escapes controls, format characters, halves of surrogate pairs, and all blanks but the space. */
export function showInvisible(text: string): string {
  return text.replace(/(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Z}]/gu, escapeUnits);
}

export function unescape(text: string): string {
  return text.replace(/\\u([\da-fA-F]{4})/g, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
}
