// The reverse of `decode`, so that a rewritten file keeps its encoding.
import { decode, type Encoding } from "../../decode.js";

/** A character that the encoding has no bytes for. */
export class EncodeError extends Error {}

export function encode(text: string, { name, mark }: Encoding): Uint8Array {
  if (mark > 0) text = `\uFEFF${text}`;
  if (name === "utf-8") return Buffer.from(text);
  if (name === "utf-16le") return Buffer.from(text, "utf16le");
  if (name === "utf-16be") return Buffer.from(text, "utf16le").swap16();

  const bytes = Buffer.allocUnsafe(4 * text.length);
  let length = 0;
  const table = name.startsWith("utf-32") ? undefined : new Table(name);
  for (const character of text) {
    if (table) for (const byte of table.bytesOf(character)) bytes[length++] = byte;
    else length = bytes[name === "utf-32le" ? "writeUInt32LE" : "writeUInt32BE"](character.codePointAt(0)!, length);
  }
  return bytes.subarray(0, length);
}

/** Node has no encoders for legacy encodings, so this asks the decoder what each byte means, and if need be each pair. */
class Table {
  private readonly bytes = new Map<string, readonly number[]>();
  /** The bytes that mean nothing alone, and whose pairs have not been tried. */
  private readonly leads: number[] = [];

  constructor(private readonly encoding: string) {
    for (let byte = 0; byte < 256; byte++) if (!this.learn([byte])) this.leads.push(byte);
  }

  bytesOf(character: string): readonly number[] {
    if (!this.bytes.has(character)) this.learnPairs();
    const bytes = this.bytes.get(character);
    if (bytes) return bytes;
    const point = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
    throw new EncodeError(`the output has the character U+${point}, which cannot be written in ${this.encoding}`);
  }

  private learnPairs(): void {
    const decoder = new TextDecoder(this.encoding);
    for (const lead of this.leads.splice(0)) {
      for (let byte = 0x40; byte < 0xff; byte++) {
        // Trying without exceptions first is many times faster.
        if (!decoder.decode(Uint8Array.of(lead, byte)).includes("\uFFFD")) this.learn([lead, byte]);
      }
    }
  }

  private learn(bytes: readonly number[]): boolean {
    try {
      const character = decode(Uint8Array.from(bytes), this.encoding);
      if (!this.bytes.has(character)) this.bytes.set(character, bytes);
      return true;
    } catch {
      return false;
    }
  }
}
