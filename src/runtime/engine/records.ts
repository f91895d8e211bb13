import { grow } from "./arrays.js";
import { tick } from "./watchdog.js";

/** Offsets from a record's id, which is the place of its first value in `Records.data`. */
export const enum Header {
  Length = -1,
  /** Free for the owner; not part of the record's identity. */
  Note = -2,
  Hash = -3,
  Size = 3,
}

/**
 * Immutable sequences of integers, each stored once, so that equal sequences have equal ids. Ids are positive.
 * A record is written in place at the end of the pool (`begin`, `put`, `end`), and dropped if it turns out to exist.
 */
export class Records {
  data: Int32Array = new Int32Array(64);
  /** Where the record being written starts. */
  private start: number = Header.Size;
  private top: number = Header.Size;
  private buckets: Int32Array = new Int32Array(16);
  private count: number = 0;

  get byteSize(): number {
    return this.data.byteLength + this.buckets.byteLength;
  }

  /** The place after a record's last value. */
  endOf(id: number): number {
    return id + this.data[id + Header.Length];
  }

  /** Starts a record of at most `capacity` values. `data` may be replaced here, and nowhere else. */
  begin(capacity: number): void {
    this.top = this.start;
    if (this.top + capacity > this.data.length) this.data = grow(this.data, this.top + capacity);
  }

  put(value: number): void {
    this.data[this.top++] = value;
  }

  end(): number {
    const { data, buckets, start } = this;
    const length = this.top - start;
    tick(length);
    let hash = length;
    for (let i = 0; i < length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ data[start + i], 0x9e3779b1);
    hash ^= hash >>> 15;

    const mask = buckets.length - 1;
    let bucket = hash & mask;
    for (let id = buckets[bucket]; id !== 0; id = buckets[(bucket = (bucket + 1) & mask)]) {
      if (data[id + Header.Hash] !== hash || data[id + Header.Length] !== length) continue;
      let same = 0;
      while (same < length && data[id + same] === data[start + same]) same++;
      if (same === length) return id;
    }

    data[start + Header.Hash] = hash;
    data[start + Header.Note] = 0;
    data[start + Header.Length] = length;
    buckets[bucket] = start;
    this.start = this.top + Header.Size;
    if (++this.count * 2 > mask) this.rehash();
    return start;
  }

  pair(first: number, second: number): number {
    this.begin(2);
    this.put(first);
    this.put(second);
    return this.end();
  }

  of(values: ArrayLike<number>, length: number = values.length): number {
    this.begin(length);
    for (let i = 0; i < length; i++) this.put(values[i]);
    return this.end();
  }

  values(id: number): Int32Array {
    return this.data.subarray(id, this.endOf(id));
  }

  /** Oldest first. */
  ids(): number[] {
    const ids: number[] = [];
    for (let id: number = Header.Size; id < this.start; id = this.endOf(id) + Header.Size) ids.push(id);
    return ids;
  }

  private rehash(): void {
    const { data } = this;
    const buckets = (this.buckets = new Int32Array(2 * this.buckets.length));
    const mask = buckets.length - 1;
    for (let id: number = Header.Size; id < this.start; id = this.endOf(id) + Header.Size) {
      let bucket = data[id + Header.Hash] & mask;
      while (buckets[bucket] !== 0) bucket = (bucket + 1) & mask;
      buckets[bucket] = id;
    }
  }
}
