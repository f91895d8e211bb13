// Reading files: the runtime's decoder, with all of Java's code pages, a guess at the encoding, and lines in errors.
import { JAVA_CHARSETS } from "./java-charsets.generated.js";
import type { Position } from "../results.js";
import { decoderOf, type Encoding, encodingAtStart, InvalidBytes } from "../../runtime/streams/decoder.js";
import type { Charset } from "../../runtime/streams/encodings/charset.js";
import { charsetNamed, standardName } from "../../runtime/streams/encodings/names.js";
import { codePage } from "../../runtime/streams/encodings/single-byte.js";
import { detectUtf16 } from "../../runtime/streams/encodings/unicode.js";
import { hex } from "../../syntax/escapes.js";

export type { Encoding };

/** Bytes that mean nothing in their encoding. The position is that of the character they should have been. */
export class DecodeError extends Error implements Position {
  override readonly name = "DecodeError";
  readonly line: number;
  readonly column: number;

  constructor(encoding: string, before: string, byte: number) {
    super(`byte 0x${hex(byte, 2)} is not valid ${encoding.toUpperCase()} here`);
    let [line, lineStart] = [1, 0];
    for (let at; (at = before.indexOf("\n", lineStart)) >= 0; line++) lineStart = at + 1;
    this.line = line;
    this.column = before.slice(lineStart).replace(/[\udc00-\udfff]/g, "").length;
  }
}

/** The standard name of an encoding. Throws a `RangeError` for one that is not known. */
export function encodingNamed(label: string): string {
  const alias = label.trim().toLowerCase();
  const name = standardName(label) ?? JAVA_CHARSETS.find(([, aliases]) => aliases.split(" ").includes(alias))?.[0];
  if (name !== undefined) return name;
  throw new RangeError(`unknown encoding '${label}'; try a name such as utf-16le, windows-1252 or shift_jis`);
}

/** For the name of an `Encoding`. */
export function charsetOf(name: string): Charset {
  const table = JAVA_CHARSETS.find((charset) => charset[0] === name)?.[2];
  return table === undefined ? charsetNamed(name) : codePage(table);
}

/** A byte order mark decides; failing that, `label` does; failing that, bytes are UTF-16 if they look it, else UTF-8. */
export function encodingOf(bytes: Uint8Array, label?: string): Encoding {
  if (label !== undefined) return encodingAtStart(bytes, encodingNamed(label));
  return encodingAtStart(bytes, (bytes.length % 2 === 0 && detectUtf16(bytes)) || "utf-8");
}

/** Turns bytes into text without its byte order mark, or throws a `DecodeError`: nothing is ever replaced. */
export function decode(bytes: Uint8Array, label?: string): string {
  const encoding = encodingOf(bytes, label);
  const upTo = (end: number): string =>
    decoderOf(encoding, charsetOf(encoding.name))(bytes.subarray(encoding.mark, end), true);
  try {
    return upTo(bytes.length);
  } catch (error) {
    if (!(error instanceof InvalidBytes)) throw error;
    throw new DecodeError(encoding.name, upTo(error.offset), bytes[error.offset]);
  }
}
