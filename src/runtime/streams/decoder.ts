// The one way from bytes to text, for the runtime's streams and for the command.
import type { Charset } from "./encodings/charset.js";
import { charsetNamed, standardName } from "./encodings/names.js";
import { BYTE_ORDER_MARKS, detectUtf16, UTF16_SAMPLE } from "./encodings/unicode.js";

/** Turns bytes into text, a piece at a time. A character may be split between pieces; `isLast` ends the input. */
export type Decoder = (bytes: Uint8Array, isLast: boolean) => string;

export interface Encoding {
  readonly name: string;
  /** The length of the byte order mark, or 0. */
  readonly mark: number;
}

export class InvalidBytes extends TypeError {
  constructor(
    encoding: string,
    /** Of the first byte of what is no character. */
    readonly offset: number,
  ) {
    super(`The input is not valid ${encoding} at byte ${offset}. Name its encoding, or "binary".`);
  }
}

/** `String.fromCharCode` takes its units as arguments, so their number is bounded by the call stack. */
const BYTES_PER_BLOCK = 4096;

/** How bytes are read whose encoding is said to be `name`: a byte order mark decides, if they begin with one. */
export function encodingAtStart(bytes: Uint8Array, name: string): Encoding {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte));
  if (marked && name !== "binary") return { name: marked[0], mark: marked[1].length };
  if (name === "utf-16") name = detectUtf16(bytes) ?? "utf-16le";
  if (name === "utf-32") name += bytes[3] > 0 || bytes[2] > 0x10 ? "be" : "le";
  return { name, mark: 0 };
}

/** Whether more bytes could change what `encodingAtStart` says. */
function isUndecided(bytes: Uint8Array, name: string): boolean {
  const mayGrow = (mark: readonly number[]): boolean =>
    bytes.length < mark.length && bytes.every((byte, i) => mark[i] === byte);
  const needed = name === "utf-16" ? UTF16_SAMPLE : name === "utf-32" ? 4 : 0;
  if (name !== "binary" && BYTE_ORDER_MARKS.some(([, mark]) => mayGrow(mark))) return true;
  return bytes.length < needed && encodingAtStart(bytes, name).mark === 0;
}

/** Throws on bytes that are not valid in the encoding, since a replacement would lose them. Drops a byte order mark. */
export function decoderFor(label: string): Decoder {
  let name = standardName(label);
  if (name === undefined) throw new RangeError(`The encoding "${label}" is not supported.`);
  // Programs use Latin-1 to get each byte as a character, even the first three.
  if (name === "iso-8859-1") name = "binary";
  let decode: Decoder | undefined;
  let start: Uint8Array = new Uint8Array();
  return (bytes, isLast) => {
    if (!ArrayBuffer.isView(bytes)) throw new TypeError(`Bytes come in a Uint8Array, not ${typeof bytes}.`);
    bytes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    if (decode) return decode(bytes, isLast);
    bytes = joined(start, bytes);
    if (bytes.length === 0 || (!isLast && isUndecided(bytes, name))) {
      start = bytes.slice();
      return "";
    }
    const encoding = encodingAtStart(bytes, name);
    decode = decoderOf(encoding, charsetNamed(encoding.name));
    return decode(bytes.subarray(encoding.mark), isLast);
  };
}

/** For the bytes after the byte order mark. */
export function decoderOf({ name, mark }: Encoding, charset: Charset): Decoder {
  const bulk = /^utf-(8|16)/.test(name) ? new TextDecoder(name, { fatal: true, ignoreBOM: true }) : undefined;
  /** The characters of one byte that have been met. Going past the charset for them halves the time. */
  const singles = new Uint16Array(256);
  let held: Uint8Array = new Uint8Array();
  let offset = mark;

  /** Adds the text of some more characters to `texts`, and returns where it stopped. */
  const readBlock = (bytes: Uint8Array, at: number, texts: string[]): number => {
    const stop = Math.min(bytes.length, at + BYTES_PER_BLOCK);
    const units = new Array<number>(stop - at);
    let count = 0;
    while (at < stop) {
      let code = bytes[at];
      if (singles[code] > 0) {
        units[count++] = singles[code];
        at++;
        continue;
      }
      const end = at + charset.width(bytes, at);
      if (end > bytes.length) break;
      for (let i = at + 1; i < end; i++) code = code * 256 + bytes[i];
      const point = charset.pointOf(code);
      if (point >= 0) {
        if (end === at + 1) singles[code] = point;
        if (point > 0xffff) units[count++] = 0xd7c0 + (point >> 10);
        units[count++] = point > 0xffff ? 0xdc00 + (point & 0x3ff) : point;
      } else if (charset.shifts?.[code]) {
        charset = charset.shifts[code];
        singles.fill(0);
      } else throw new InvalidBytes(name, offset + at);
      at = end;
    }
    units.length = count;
    texts.push(String.fromCharCode.apply(null, units));
    return at;
  };

  return (bytes, isLast) => {
    bytes = joined(held, bytes);
    const texts: string[] = [];
    let at = 0;
    if (bulk && (isLast || name === "utf-8")) {
      // The last character may be split. Node decodes whole ones several times faster than a stream.
      let end = bytes.length;
      if (!isLast) while (bytes[end - 1] >= 0x80 && bytes[--end] < 0xc0);
      try {
        texts.push(bulk.decode(bytes.subarray(0, end)));
        at = end;
      } catch (error) {
        // It does not say where, which `readBlock` finds.
        if (!(error instanceof TypeError)) throw error;
      }
    }
    for (let from = -1; from < at && at < bytes.length;) at = readBlock(bytes, (from = at), texts);
    offset += at;
    held = new Uint8Array(bytes.subarray(at));
    if (isLast && held.length > 0) throw new InvalidBytes(name, offset);
    return texts.join("");
  };
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
