/** A copy of `array` with room for at least `needed` elements. Small ones grow faster, to be copied less often. */
export function grow<T extends Int32Array | Uint16Array>(array: T, needed: number): T {
  const larger = new (array.constructor as new (length: number) => T)(
    Math.max(needed, (array.length < 2 ** 18 ? 4 : 2) * array.length),
  );
  larger.set(array);
  return larger;
}

/** A list of integers that is emptied and refilled without allocating. */
export class IntList {
  data: Int32Array = new Int32Array(16);
  length: number = 0;

  push(value: number): void {
    if (this.length === this.data.length) this.data = grow(this.data, 0);
    this.data[this.length++] = value;
  }

  pop(): number {
    return this.data[--this.length];
  }

  values(): Int32Array {
    return this.data.subarray(0, this.length);
  }

  append(values: ArrayLike<number>): void {
    const at = this.extend(values.length);
    this.data.set(values, at);
  }

  assign(values: ArrayLike<number>): void {
    this.length = 0;
    this.append(values);
  }

  /** Makes room for `count` more values, and returns the place of the first. */
  extend(count: number): number {
    const at = this.length;
    this.length += count;
    if (this.length > this.data.length) this.data = grow(this.data, this.length);
    return at;
  }
}
