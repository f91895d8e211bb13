import type { Position } from "./results.js";

/** Bytes that mean nothing in their encoding. The position is that of the character they should have been. */
export class DecodeError extends Error implements Position {
  override readonly name = "DecodeError";
  readonly line: number;
  readonly column: number;

  constructor(encoding: string, before: string, byte: number) {
    super(`byte 0x${byte.toString(16).toUpperCase().padStart(2, "0")} is not valid ${encoding.toUpperCase()} here`);
    let [line, lineStart] = [1, 0];
    for (let at; (at = before.indexOf("\n", lineStart)) >= 0; line++) lineStart = at + 1;
    this.line = line;
    this.column = before.slice(lineStart).replace(/[\udc00-\udfff]/g, "").length;
  }
}

/** Longest first: the mark of UTF-32LE begins with that of UTF-16LE. */
const BYTE_ORDER_MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** Encodings that `TextDecoder` lacks, or takes for another: to it, ASCII and Latin-1 are both Windows-1252. */
const OWN_ENCODINGS: readonly (readonly [encoding: string, names: RegExp])[] = [
  ["ascii", /^(us-?)?ascii$/],
  ["iso-8859-1", /^(iso[-_]?8859[-_]?1|latin-?1|l1)$/],
  ["utf-16", /^utf-?16$/],
  ["utf-16le", /^utf-?16-?le$/],
  ["utf-16be", /^utf-?16-?be$/],
  ["utf-32le", /^utf-?32(-?le)?$/],
  ["utf-32be", /^utf-?32-?be$/],
  ["shift_jis", /^cp932$/],
];

/** The standard name of an encoding. Throws a `RangeError` for one that is not known. */
export function encodingNamed(label: string): string {
  const name = label.trim().toLowerCase();
  try {
    return OWN_ENCODINGS.find(([, names]) => names.test(name))?.[0] ?? new TextDecoder(name).encoding;
  } catch {
    throw new RangeError(`unknown encoding '${label}'; try a name such as utf-16le, windows-1252 or shift_jis`);
  }
}

export interface Encoding {
  readonly name: string;
  /** The length of the byte order mark, or 0. */
  readonly mark: number;
}

/** A byte order mark decides; failing that, `label` does; failing that, bytes are UTF-16 if they look it, else UTF-8. */
export function encodingOf(bytes: Uint8Array, label?: string): Encoding {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte));
  if (marked) return { name: marked[0], mark: marked[1].length };
  const named = label === undefined ? undefined : encodingNamed(label);
  if (named === "utf-16") return { name: detectUtf16(bytes) ?? "utf-16le", mark: 0 };
  return { name: named ?? detectUtf16(bytes) ?? "utf-8", mark: 0 };
}

/** Turns bytes into text without its byte order mark, or throws a `DecodeError`: nothing is ever replaced. */
export function decode(bytes: Uint8Array, label?: string): string {
  const { name, mark } = encodingOf(bytes, label);
  return decodeAs(name, bytes.subarray(mark));
}

/** Source text is largely ASCII, which in UTF-16 puts a zero in every other byte, and hardly any in between. */
function detectUtf16(bytes: Uint8Array): string | undefined {
  if (bytes.length < 4 || bytes.length % 2 !== 0) return undefined;
  const units = Math.min(bytes.length / 2, 2048);
  let [evenZeros, oddZeros] = [0, 0];
  for (let i = 0; i < 2 * units; i += 2) {
    if (bytes[i] === 0 && bytes[i + 1] === 0) return undefined;
    if (bytes[i] === 0) evenZeros++;
    if (bytes[i + 1] === 0) oddZeros++;
  }
  const [many, few] = [Math.max(evenZeros, oddZeros), Math.min(evenZeros, oddZeros)];
  if (many < 2 || 2 * many < units || 4 * few > many) return undefined;
  return oddZeros > evenZeros ? "utf-16le" : "utf-16be";
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  if (encoding.startsWith("utf-32")) return decodeUtf32(encoding, bytes);
  if (encoding === "iso-8859-1") return decodeLatin1(bytes);
  if (encoding === "ascii") return refuse(/[\x80-\xff]/, encoding, decodeLatin1(bytes), bytes);
  let text: string;
  try {
    const decoder = strictDecoder(encoding);
    // Unless they are asked to stream, some versions of Node read Windows-1252 as Latin-1.
    text = encoding === "utf-8" ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    throw error instanceof TypeError ? locateFault(encoding, bytes) : error;
  }
  if (encoding === "shift_jis") return restoreControls(text);
  // The decoder passes the bytes that a Windows code page leaves unassigned as control characters.
  return encoding.startsWith("windows-") ? refuse(/[\x80-\x9f]/, encoding, text, bytes) : text;
}

function strictDecoder(encoding: string): InstanceType<typeof TextDecoder> {
  return new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
}

/** Node's Shift-JIS follows an IBM table that swaps three control characters, among them DOS's end-of-file mark. */
function restoreControls(text: string): string {
  const controls = "\x1a\x1c\x7f";
  const swapped = strictDecoder("shift_jis").decode(Buffer.from(controls));
  return text.replace(new RegExp(`[${controls}]`, "g"), (control) => controls[swapped.indexOf(control)]);
}

/** Returns `text`, which has one character for each byte, unless it holds one of the `invalid` characters. */
function refuse(invalid: RegExp, encoding: string, text: string, bytes: Uint8Array): string {
  const at = text.search(invalid);
  if (at >= 0) throw new DecodeError(encoding, text.slice(0, at), bytes[at]);
  return text;
}

/** A decoder does not say where it failed, so find the block in which it does, and then go through that by bytes. */
function locateFault(encoding: string, bytes: Uint8Array): DecodeError {
  const BLOCK = 4096;
  const LONGEST_CHARACTER = 4;
  let block = 0;
  try {
    for (const decoder = strictDecoder(encoding); block + BLOCK < bytes.length; block += BLOCK) {
      decoder.decode(bytes.subarray(block, block + BLOCK), { stream: true });
    }
  } catch {
    // `block` is the one.
  }
  const decoder = strictDecoder(encoding);
  let valid = Math.max(0, block - 2 * LONGEST_CHARACTER);
  let before = decoder.decode(bytes.subarray(0, valid), { stream: true });
  try {
    for (let at = valid; at < bytes.length; at++) {
      const character = decoder.decode(bytes.subarray(at, at + 1), { stream: true });
      if (character !== "") [before, valid] = [before + character, at + 1];
    }
  } catch {
    // The faulty sequence starts at `valid`, as it does if the bytes end in the middle of a character.
  }
  return new DecodeError(encoding, before, bytes[Math.min(valid, bytes.length - 1)]);
}

function decodeLatin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
}

function decodeUtf32(encoding: string, bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) {
    const point = at + 4 <= bytes.length ? view.getUint32(at, encoding === "utf-32le") : Infinity;
    if (point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) throw new DecodeError(encoding, text, bytes[at]);
    text += String.fromCodePoint(point);
  }
  return text;
}
