/** Puts new expectations into the bytes of a test file. Every other line is copied, never encoded again. */
import { decode } from "../../library/files/decode.js";
import { encode as encodeAs } from "../../library/files/encode.js";
import { orElse } from "../../library/or-else.js";
import type { Section, TestFile } from "./file.js";
import { isContent } from "./notation.js";
import { escapeUnits } from "../../syntax/escapes.js";

type Encoder = (text: string) => Uint8Array;

const UNICODE: readonly Encoder[] = ["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"].map(
  (name) => (text) => encodeAs(text, { name, mark: 0 }),
);
/** Any other encoding but EBCDIC agrees with ASCII, and the notation has escapes for the rest. */
const ascii: Encoder = (text) => Buffer.from(text.replace(/[^\0-\x7f]/g, escapeUnits));

/** Undefined if `bytes` no longer hold the file's text. `encoding` is the one that the user named, if any. */
export function updateBytes(
  file: TestFile,
  bytes: Buffer,
  encoding: string | undefined,
  changes: ReadonlyMap<Section, readonly string[]>,
): Buffer | undefined {
  const encode = encoderOf(file.text, bytes, encoding);
  if (!encode) return undefined;
  const starts = lineStarts(bytes, encode("\n"));
  const lines = file.text.split(/(?<=\n)/);
  if (starts.length <= lines.length) throw new Error(`its line ends are not ASCII's, as it is in ${encoding}`);
  const breakOf = (index: number): string => /\r?\n$/.exec(lines[index])?.[0] ?? "";

  const pieces: Uint8Array[] = [];
  let copied = 0;
  for (const [{ line, body }, replacement] of [...changes].sort(([a], [b]) => a.line - b.line)) {
    // As indexes, the divider is at `line - 1` and the body starts at `line`.
    const first = line + Math.max(0, body.findIndex(isContent));
    const end = line + body.findLastIndex(isContent) + 1;
    const lineBreak = breakOf(line - 1) || breakOf(line - 2);
    const copy = (from: number, to: number): void => void pieces.push(bytes.subarray(starts[from], starts[to]));
    copy(copied, first);
    for (let i = first; i < end; i++) if (body[i - line].trim().startsWith("#")) copy(i, i + 1);
    const opening = breakOf(line - 1) ? "" : lineBreak;
    pieces.push(encode(opening + replacement.join(lineBreak) + breakOf(end - 1)));
    copied = end;
  }
  return Buffer.concat([...pieces, bytes.subarray(starts[copied])]);
}

function encoderOf(text: string, bytes: Buffer, encoding: string | undefined): Encoder | undefined {
  const unicode = UNICODE.find((encode) => bytes.equals(encode(text)) || bytes.equals(encode(`\ufeff${text}`)));
  if (encoding === undefined || encoding.startsWith("utf-")) return unicode;
  // A file of nothing but ASCII is in the named encoding as much as in UTF-8, and must stay so.
  if (unicode) return bytes.length === text.length ? ascii : unicode;
  return orElse(() => decode(bytes, encoding), undefined) === text ? ascii : undefined;
}

/** The offset of each line, and of the end. */
function lineStarts(bytes: Buffer, newline: Uint8Array): number[] {
  const starts = [0];
  for (let at = bytes.indexOf(newline); at >= 0; at = bytes.indexOf(newline, at + 1)) {
    if (at % newline.length === 0) starts.push(at + newline.length);
  }
  return [...starts, bytes.length];
}
