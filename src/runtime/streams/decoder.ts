/** Turns bytes into text, a piece at a time. A character may be split between pieces; `isLast` ends the input. */
export type Decoder = (bytes: Uint8Array, isLast: boolean) => string;

/** `String.fromCharCode` takes its units as arguments, so their number is bounded by the call stack. */
const UNITS_PER_CALL = 8192;

/** Throws on bytes that are not valid in `encoding`, since a replacement would lose them. Drops a byte order mark. */
export function decoderFor(encoding: string): Decoder {
  // `TextDecoder` takes Latin-1 to mean Windows-1252, in which not every byte is its own code point.
  if (/^(binary|latin-?1|iso-8859-1)$/i.test(encoding)) return decodeOneToOne;
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (bytes, isLast) => {
    try {
      return decoder.decode(bytes, { stream: !isLast });
    } catch (cause) {
      if (!(cause instanceof TypeError && bytes instanceof Uint8Array)) throw cause;
      throw new TypeError(`The input is not valid ${encoding}. Name its encoding, or "binary".`, { cause });
    }
  };
}

function decodeOneToOne(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += UNITS_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + UNITS_PER_CALL));
  }
  return text;
}
