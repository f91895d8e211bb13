// The reverse of `decode`, so that a rewritten file keeps its encoding.
import { charsetOf, type Encoding } from "./decode.js";
import { bytesOf, type Charset } from "../../runtime/streams/encodings/charset.js";
import { hex } from "../../syntax/escapes.js";

/** A character that the encoding has no bytes for. */
export class EncodeError extends Error {
  constructor(point: number, encoding: string) {
    const name = `U+${hex(point)}`;
    super(`the output has the character ${name}, which cannot be written in ${encoding}`);
  }
}

export function encode(text: string, { name, mark }: Encoding): Uint8Array {
  const half = /\p{Surrogate}/u.exec(text);
  if (half) throw new EncodeError(half[0].charCodeAt(0), name);
  if (mark > 0) text = `\uFEFF${text}`;
  if (name === "utf-8") return Buffer.from(text);
  if (name === "utf-16le") return Buffer.from(text, "utf16le");
  if (name === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  if (!name.startsWith("utf-32")) return encodeByTable(text, name);

  const bytes = Buffer.allocUnsafe(4 * text.length);
  let length = 0;
  for (const character of text) length = bytes.writeUInt32LE(character.codePointAt(0)!, length);
  return name === "utf-32le" ? bytes.subarray(0, length) : bytes.subarray(0, length).swap32();
}

function encodeByTable(text: string, name: string): Uint8Array {
  const initial = charsetOf(name);
  // In ISO-2022-JP, the first state that has a character is used, and the text ends in the state that it began in.
  const shifts = Object.entries(initial.shifts ?? {}).map(([code, charset]) => ({ shift: bytesOf(+code), charset }));
  const states = [
    { shift: shifts.find(({ charset }) => charset === initial)?.shift ?? [], charset: initial },
    ...shifts.filter(({ charset }) => charset !== initial).reverse(),
  ].map(({ shift, charset }) => ({ shift, table: new Table(charset, name) }));

  const bytes = Buffer.allocUnsafe(5 * text.length + 3);
  let length = 0;
  let current = states[0];
  const write = (state: typeof current, code: readonly number[]): void => {
    for (const byte of state === current ? code : [...state.shift, ...code]) bytes[length++] = byte;
    current = state;
  };
  for (const character of text) {
    const point = character.codePointAt(0)!;
    const state = states.find(({ table }) => table.bytesFor(point));
    if (!state) throw new EncodeError(point, name);
    write(state, state.table.bytesFor(point)!);
  }
  write(states[0], []);
  return bytes.subarray(0, length);
}

/** Node has no encoders for legacy encodings, so this asks the decoder what each code means, as far as need be. */
class Table {
  private readonly known = new Map<number, readonly number[]>();
  private readonly untried: Iterator<number>;

  constructor(
    private readonly charset: Charset,
    private readonly name: string,
  ) {
    this.untried = codesOf(name);
  }

  bytesFor(point: number): readonly number[] | undefined {
    if (point > 0xffff && this.name === "gb18030") return bytesOf(fourByteCode(189_000 + point - 0x10000));
    for (let next; !this.known.has(point) && !(next = this.untried.next()).done;) {
      const bytes = bytesOf(next.value);
      if (this.charset.width(Uint8Array.from(bytes), 0) !== bytes.length) continue;
      const found = this.charset.pointOf(next.value);
      if (!this.known.has(found)) this.known.set(found, bytes);
    }
    return this.known.get(point);
  }
}

/** In ascending order. Of the codes of four bytes, those below U+10000. */
function* codesOf(name: string): Generator<number> {
  // The single byte for the euro sign is Microsoft's alone.
  const hasNoByte80 = name === "gb18030" || name === "gbk";
  for (let code = 0; code <= 0xffff; code++) if (code !== 0x80 || !hasNoByte80) yield code;
  if (name === "euc-jp") for (let code = 0x8fa1a1; code <= 0x8ffefe; code++) yield code;
  if (name === "gb18030") for (let place = 0; place < 39_420; place++) yield fourByteCode(place);
}

/** GB 18030 counts in bytes that go from 81 to FE, from 30 to 39, from 81 to FE, and from 30 to 39. */
function fourByteCode(place: number): number {
  const digit = (weight: number, base: number): number => Math.floor(place / weight) % base;
  return 0x81308130 + (digit(12_600, 126) << 24) + (digit(1260, 10) << 16) + (digit(10, 126) << 8) + digit(1, 10);
}
