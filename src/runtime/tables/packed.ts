/**
 * Reads the automaton that a generated recognizer carries as a string.
 *
 * The string is the format's version, a colon, the count of values, a colon, and the values of the serialized ATN. Each value is
 * stored as its difference from the one `Stride` places before, which among edges is the same field of the previous
 * edge, so most take one character. A number is its sign in the lowest bit, then base 32, least digit first.
 */

export const enum Packed {
  /** Also covers what generated code expects of `Parser` and `Lexer`: raise it when that changes. */
  Version = 1,
  Stride = 6,
  DigitBits = 5,
  /** The character for 0 as a digit that others follow. Neither range has a character that needs an escape. */
  InnerZero = 59,
  /** The character for 0 as a number's last digit. */
  LastZero = 94,
}

/** For generated code. Throws if `packed` was written for another version of the runtime, or is damaged. */
export function unpackTables(packed: string): Int32Array {
  const header = /^(\d+):(\d+):/.exec(packed);
  if (header !== null && Number(header[1]) !== Packed.Version) {
    throw new Error(
      `This recognizer has tables of format ${header[1]}, and this runtime reads format ${Packed.Version}. ` +
        "Generate it again with the version of Brocket that the runtime comes from.",
    );
  }
  const data = new Int32Array(Math.min(Number(header?.[2] ?? 0), packed.length));
  if (header === null || readValues(packed, header[0].length, data) !== Number(header[2])) {
    throw new Error("This recognizer's tables are damaged. Generate it again.");
  }
  return data;
}

/** Returns how many values there were. */
function readValues(packed: string, from: number, data: Int32Array): number {
  let count = 0;
  for (let at = from, bits = 0, shift = 0; at < packed.length; at++) {
    const char = packed.charCodeAt(at);
    if (char < Packed.LastZero) {
      bits |= (char - Packed.InnerZero) << shift;
      shift += Packed.DigitBits;
    } else {
      bits |= (char - Packed.LastZero) << shift;
      data[count] = ((bits >>> 1) ^ -(bits & 1)) + (count < Packed.Stride ? 0 : data[count - Packed.Stride]);
      count++;
      bits = shift = 0;
    }
  }
  return count;
}
