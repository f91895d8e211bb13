/** Writes a serialized ATN as the string that `runtime/tables/packed.ts` describes and reads. */
import { Packed } from "../../runtime/tables/packed.js";

const BASE = 1 << Packed.DigitBits;

export function packTables(data: Int32Array): string {
  const chars = new Uint8Array(data.length * Math.ceil(32 / Packed.DigitBits));
  let length = 0;
  for (let i = 0; i < data.length; i++) {
    const difference = (data[i] - (i < Packed.Stride ? 0 : data[i - Packed.Stride])) | 0;
    let bits = ((difference << 1) ^ (difference >> 31)) >>> 0;
    for (; bits >= BASE; bits >>>= Packed.DigitBits) chars[length++] = Packed.InnerZero + (bits % BASE);
    chars[length++] = Packed.LastZero + bits;
  }
  return `${Packed.Version}:${data.length}:${new TextDecoder().decode(chars.subarray(0, length))}`;
}
