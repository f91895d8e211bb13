import type { ATN } from "../tables/atn.js";

/** What one automaton has learned: a lexer's or a parser's DFA. */
export interface CachePart {
  readonly byteSize: number;
}

const defaults = /* @__PURE__ */ new WeakMap<ATN, PredictionCache>();

/**
 * Owns the DFAs that lexers and parsers build as they run. Results never depend on what it holds, only speed does.
 *
 * The budget is enforced after each token and each prediction that added something, by dropping whole DFAs, largest
 * first. A DFA is dropped and never emptied, so a prediction that is under way can finish in the one it began with.
 */
export class PredictionCache {
  /** In bytes. */
  budget: number;
  /** How many times a DFA was dropped to keep the budget. */
  evictions: number = 0;
  private readonly parts: Map<ATN, CachePart> = new Map();

  constructor({ budget = 128 * 2 ** 20 }: { budget?: number } = {}) {
    if (!(budget >= 0)) throw new RangeError(`A cache's budget is a number of bytes, not ${budget}.`);
    this.budget = budget;
  }

  /** The cache that all recognizers of one automaton share, unless they are given another. */
  static defaultFor(atn: ATN): PredictionCache {
    if (!defaults.has(atn)) defaults.set(atn, new PredictionCache());
    return defaults.get(atn)!;
  }

  /** In bytes. */
  get size(): number {
    let size = 0;
    for (const part of this.parts.values()) size += part.byteSize;
    return size;
  }

  clear(): void {
    this.parts.clear();
  }

  /** @internal Enforces the budget, and returns the DFA for `atn`. */
  part<Part extends CachePart>(atn: ATN, kind: new (atn: ATN) => Part): Part {
    while (this.size > this.budget) {
      const [largest] = [...this.parts].reduce((a, b) => (b[1].byteSize > a[1].byteSize ? b : a));
      this.parts.delete(largest);
      this.evictions++;
    }
    let part = this.parts.get(atn);
    if (part === undefined) {
      part = new kind(atn);
      // Under a budget too small for even an empty DFA, the recognizer has it to itself.
      if (this.size + part.byteSize <= this.budget) this.parts.set(atn, part);
    }
    return part as Part;
  }

  /** @internal */
  adopt(atn: ATN, part: CachePart): this {
    this.parts.set(atn, part);
    return this;
  }

  /** @internal */
  drop(atn: ATN): void {
    this.parts.delete(atn);
  }
}
