/** Turns bytes into text, a piece at a time. A character may be split between pieces; `isLast` ends the input. */
export type Decoder = (bytes: Uint8Array, isLast: boolean) => string;

/** `String.fromCharCode` takes its units as arguments, so their number is bounded by the call stack. */
const UNITS_PER_CALL = 8192;

/** Throws on bytes that are not valid in `encoding`, since a replacement would lose them. Drops a byte order mark. */
export function decoderFor(encoding: string): Decoder {
  // `TextDecoder` takes Latin-1 to mean Windows-1252, in which not every byte is its own code point.
  if (/^(binary|latin-?1|iso-8859-1)$/i.test(encoding)) return decodeOneToOne;
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode: Decoder =
    decoder.encoding === "utf-8" ? utf8Decoder() : (bytes, isLast) => decoder.decode(bytes, { stream: !isLast });
  return (bytes, isLast) => {
    if (!ArrayBuffer.isView(bytes)) throw new TypeError(`Bytes come in a Uint8Array, not ${typeof bytes}.`);
    try {
      return decode(bytes, isLast);
    } catch (cause) {
      if (!(cause instanceof TypeError)) throw cause;
      throw new TypeError(`The input is not valid ${encoding}. Name its encoding, or "binary".`, { cause });
    }
  };
}

/** Holds back a split character itself, because Node decodes whole ones several times faster than a stream. */
function utf8Decoder(): Decoder {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  let held: number[] = [];
  let isFirst = true;
  return (bytes, isLast) => {
    if (held.length > 0) {
      const joined = new Uint8Array(held.length + bytes.length);
      joined.set(held);
      joined.set(bytes, held.length);
      bytes = joined;
    }
    const end = isLast ? bytes.length : endOfWholeCharacters(bytes);
    held = [...bytes.subarray(end)];
    const text = decoder.decode(bytes.subarray(0, end));
    const hasMark = isFirst && text.startsWith("\ufeff");
    isFirst &&= text === "";
    return hasMark ? text.slice(1) : text;
  };
}

/** A character's first byte begins with as many ones as the character has bytes, and its others begin with `10`. */
function endOfWholeCharacters(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    const ones = Math.clz32(~bytes[at] << 24);
    if (ones !== 1) return at + ones > bytes.length ? at : bytes.length;
  }
  return bytes.length;
}

function decodeOneToOne(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += UNITS_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + UNITS_PER_CALL));
  }
  return text;
}
