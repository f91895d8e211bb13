// What a message holds, and its one-line formats. `terminal.ts` has the format for people.
import { basename } from "node:path";
import type { Position } from "../../library/results.js";
import { printable, toJson } from "../text.js";

export const MESSAGE_FORMATS = ["terminal", "antlr", "gnu", "vs2005", "json"] as const;
export type MessageFormat = (typeof MESSAGE_FORMATS)[number];

export const ONE_LINE_FORMATS = { antlr: formatAntlr, gnu: formatGnu, vs2005: formatVs2005, json: formatJson };

/** A stretch of `text`, in UTF-16 offsets. The text is a whole file, or any part of it that has the line. */
export interface Excerpt {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface Message extends Partial<Position> {
  readonly severity: "error" | "warning" | "note";
  readonly message: string;
  readonly file?: string;
  /** The number of a grammar diagnostic. */
  readonly code?: number;
  /** The kind of an error in an input. */
  readonly kind?: string;
  readonly hint?: string;
  readonly excerpt?: Excerpt;
  /** The tokens that would fit at `farthest`. */
  readonly expected?: readonly string[];
  readonly farthest?: Position & { readonly excerpt: Excerpt };
}

/** `file:line:column`, or as much of it as is known. */
export function placeOf({ file, line, column }: Pick<Message, "file" | "line" | "column">): string {
  return line === undefined ? (file ?? "brocket") : `${file}:${line}:${column}`;
}

/** As ANTLR's tool writes grammar diagnostics, and as its parsers write syntax errors, which name no file. */
function formatAntlr(message: Message, nameInputs: boolean): string {
  const { severity, code, file, line, column, message: text } = message;
  if (message.kind !== undefined) return printable(`${nameInputs ? `${file}: ` : ""}line ${line}:${column} ${text}`);
  if (code !== undefined) {
    return printable(`${severity}(${code}): ${placeOf({ file: file && basename(file), line, column })}: ${text}`);
  }
  return printable(`${severity}: ${file === undefined ? "" : `${placeOf(message)}: `}${text}`);
}

function formatGnu(message: Message): string {
  const { severity, code } = message;
  const number = code === undefined ? "" : ` [error ${code}]`;
  return printable(`${placeOf(message)}: ${severity}: ${message.message}${number}`);
}

function formatVs2005({ severity, code, file = "brocket", line, column, message }: Message): string {
  const place = line === undefined ? file : `${file}(${line},${column})`;
  return printable(`${place} : ${severity}${code === undefined ? "" : ` ${code}`} : ${message}`);
}

function formatJson(from: Message): string {
  const { file, line, column, severity, code, kind, message, expected, hint } = from;
  const farthest = from.farthest && { line: from.farthest.line, column: from.farthest.column };
  return toJson({ file, line, column, severity, code, kind, message, expected, farthest, hint });
}
