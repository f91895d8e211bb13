import { amend, type Charset, charset, NONE, platform } from "./charset.js";

/** Longest first: the mark of UTF-32LE begins with that of UTF-16LE. */
export const BYTE_ORDER_MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** How many bytes `detectUtf16` looks at. */
export const UTF16_SAMPLE = 4096;

/** Source text is largely ASCII, which in UTF-16 puts a zero in every other byte, and hardly any in between. */
export function detectUtf16(bytes: Uint8Array): string | undefined {
  const units = Math.min(bytes.length, UTF16_SAMPLE) >> 1;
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

/** A character's first byte begins with as many ones as the character has bytes, and its others begin with `10`. */
export function utf8Width(bytes: Uint8Array, at: number): number {
  return Math.min(Math.clz32(~bytes[at] << 24) || 1, 4);
}

export function unicode(name: string): Charset {
  if (name === "utf-8") return charset(utf8Width, amend(platform(name), [0xefbfbd, 0xfffd]));
  const isLittle = name.endsWith("le");
  const unit = (code: number): number => (isLittle ? ((code & 0xff) << 8) | ((code >> 8) & 0xff) : code & 0xffff);
  const scalar = (point: number): number => (point > 0x10ffff || point >> 11 === 0x1b ? NONE : point);
  const pointOf = (code: number): number => {
    const [first, last] = [unit(code >>> 16), unit(code)];
    if (name.includes("32")) return scalar(isLittle ? last * 0x10000 + first : code);
    if (first === 0) return scalar(last);
    return last >> 10 === 0x37 ? 0x10000 + ((first & 0x3ff) << 10) + (last & 0x3ff) : NONE;
  };
  return charset(name.includes("32") ? () => 4 : (bytes, at) => (bytes[at + +isLittle] >> 2 === 0x36 ? 4 : 2), pointOf);
}
