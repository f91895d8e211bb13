/** An encoding's characters. The *code* of one is its bytes, read as a big-endian number. */
export interface Charset {
  /** How many bytes the character at `at` has. It may look past the end of `bytes`. */
  readonly width: (bytes: Uint8Array, at: number) => number;
  /** The code point that a code stands for, or a negative number. */
  readonly pointOf: (code: number) => number;
  /** In an encoding with states: the codes that stand for no character, but switch to another charset. */
  readonly shifts?: Readonly<Record<number, Charset>>;
}

export type Mapping = Charset["pointOf"];

/** So far below zero that a run which starts with it has no character at all. */
export const NONE = -0x10000;

/** Consecutive codes that stand for consecutive code points. */
export type Run = readonly [code: number, point: number, count?: number];

export function charset(width: Charset["width"], mapping: Mapping, shifts?: Charset["shifts"]): Charset {
  const short = new Int32Array(0x10000);
  const long = new Map<number, number>();
  const pointOf: Mapping = (code) => {
    if (code <= 0xffff) return (short[code] ||= mapping(code));
    const point = long.get(code) ?? mapping(code);
    if (point >= 0) long.set(code, point);
    return point;
  };
  return { width, pointOf, shifts };
}

export function amend(mapping: Mapping, ...runs: readonly Run[]): Mapping {
  return (code) => {
    const run = runs.find(([first, , count = 1]) => code >= first && code < first + count);
    return run ? run[1] + code - run[0] : mapping(code);
  };
}

export function bytesOf(code: number): number[] {
  return code < 256 ? [code] : [...bytesOf(code >>> 8), code & 0xff];
}

/**
 * The table that `TextDecoder` has, which saves shipping one. Platforms differ, so a caller amends each code on which
 * they do. ASCII is not looked up: in some of Node's tables, three control characters have changed places.
 */
export function platform(encoding: string): Mapping {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  return (code) => {
    if (code < 0x80) return code;
    decoder ??= new TextDecoder(encoding, { ignoreBOM: true });
    // Unless they are asked to stream, some versions of Node read Windows-1252 as Latin-1.
    const [first, second] = decoder.decode(Uint8Array.from(bytesOf(code)), { stream: true }) + decoder.decode();
    if (!second && first !== "\ufffd") return first.codePointAt(0)!;
    // After a fault, Chromium's decoder for EUC-JP may misread the next character.
    decoder = undefined;
    return NONE;
  };
}
