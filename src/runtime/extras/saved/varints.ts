/**
 * Integers as bytes: zigzag, so that small negative ones stay small, then seven bits a byte, lowest first. Tables are
 * mostly empty, so a zero is followed by the number of further zeros.
 */
export function encodeIntegers(values: Int32Array): Uint8Array {
  const bytes = new Uint8Array(5 * values.length + 5);
  let length = 0;
  const put = (value: number): void => {
    for (; value > 0x7f; value >>>= 7) bytes[length++] = value | 0x80;
    bytes[length++] = value;
  };
  put(values.length);
  for (let at = 0; at < values.length;) {
    const first = at++;
    put(((values[first] << 1) ^ (values[first] >> 31)) >>> 0);
    if (values[first] !== 0) continue;
    while (at < values.length && values[at] === 0) at++;
    put(at - first - 1);
  }
  return bytes.subarray(0, length);
}

export function decodeIntegers(bytes: Uint8Array): Int32Array {
  let at = 0;
  const take = (): number => {
    let value = 0;
    for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) value |= ((byte = bytes[at++]) & 0x7f) << shift;
    return value;
  };
  const values = new Int32Array(take());
  for (let i = 0; i < values.length; i++) {
    const value = take();
    if (value === 0) i += take();
    else values[i] = (value >>> 1) ^ -(value & 1);
  }
  return values;
}
