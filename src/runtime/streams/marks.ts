/** The marks on a stream that forgets. They nest, so the outermost alone says what must be kept. */
export class Marks {
  private depth: number = 0;
  private outermost: number = 0;

  /** Markers are negative, so that one passed to `seek` by mistake is an error. */
  add(index: number): number {
    if (this.depth === 0) this.outermost = index;
    return -++this.depth;
  }

  release(marker: number): void {
    if (this.depth === 0 || marker !== -this.depth) {
      throw new Error(`Cannot release marker ${marker}: release each mark once, the latest first.`);
    }
    this.depth--;
  }

  /** The lowest index that a stream with its cursor at `index` can go back to. */
  floor(index: number): number {
    return this.depth > 0 ? this.outermost : index;
  }

  checkSeek(target: number, index: number): void {
    if (target < 0) throw new RangeError(`cannot seek to negative index ${target}`);
    const floor = this.floor(index);
    if (target < floor) throw new RangeError(`Cannot seek to ${target}: no mark keeps the input before ${floor}.`);
  }
}
