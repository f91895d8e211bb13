import { consumes, Edge, EdgeKind } from "../tables/atn-format.js";
import type { ATN } from "../tables/atn.js";
import { Symbols } from "../symbols.js";

export const enum CharClass {
  /** In `units`, the first half of a surrogate pair. No DFA ever has an edge for it, so the hot loop stops to look. */
  Pair,
  Eof,
  First,
}

const alphabets = /* @__PURE__ */ new WeakMap<ATN, Alphabet>();

/** Divides all of Unicode into the classes of characters that no edge of a lexer tells apart. */
export class Alphabet {
  /** By UTF-16 code unit: its class. */
  readonly units: Uint16Array = new Uint16Array(0x10000);
  /** The number of classes. */
  readonly size: number;
  /** The first code point of each run of characters, ascending, and then the end of Unicode. */
  readonly bounds: Int32Array;
  /** By run. */
  private readonly classes: Int32Array;
  /** By code point above U+FFFF: its class, or 0 until that is first needed. */
  private astral: Uint16Array | null = null;

  static of(atn: ATN): Alphabet {
    if (!alphabets.has(atn)) alphabets.set(atn, new Alphabet(distinctSets(atn)));
    return alphabets.get(atn)!;
  }

  private constructor(sets: ArrayLike<number>[]) {
    const cuts = new Set([0, Symbols.MAX_CODE_POINT + 1]);
    for (const set of sets) for (let i = 0; i < set.length; i++) cuts.add(set[i] + (i & 1));
    const bounds = (this.bounds = Int32Array.from(cuts).sort());
    const classes = (this.classes = new Int32Array(bounds.length - 1));

    // Each set splits every class that it touches: the part inside the set gets a new number.
    let next = 1;
    for (const set of sets) {
      const inside = new Map<number, number>();
      for (let i = 0; i < set.length; i += 2) {
        for (let run = this.runOf(set[i]); bounds[run] <= set[i + 1]; run++) {
          if (!inside.has(classes[run])) inside.set(classes[run], next++);
          classes[run] = inside.get(classes[run])!;
        }
      }
    }

    const dense = new Map<number, number>();
    for (let run = 0; run < classes.length; run++) {
      if (!dense.has(classes[run])) dense.set(classes[run], CharClass.First + dense.size);
      classes[run] = dense.get(classes[run])!;
      this.units.fill(classes[run], bounds[run], bounds[run + 1]);
    }
    this.units.fill(CharClass.Pair, 0xd800, 0xdc00);
    this.size = CharClass.First + dense.size;
  }

  /** The class of a code point, or of EOF. */
  classOf(symbol: number): number {
    if (symbol < 0) return CharClass.Eof;
    return (symbol <= 0xffff && this.units[symbol]) || this.classes[this.runOf(symbol)];
  }

  /** The class of the character that starts with the surrogate `high`; `Pair` if `low` doesn't complete it. */
  classOfPair(high: number, low: number): number {
    if (low >> 10 !== 0xdc00 >> 10) return CharClass.Pair;
    const index = ((high & 0x3ff) << 10) | (low & 0x3ff);
    return ((this.astral ??= new Uint16Array(0x100000))[index] ||= this.classOf(0x10000 + index));
  }

  private runOf(codePoint: number): number {
    const { bounds } = this;
    let low = 0;
    for (let high = bounds.length - 2; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (bounds[middle] <= codePoint) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

function distinctSets(atn: ATN): ArrayLike<number>[] {
  const { data, edges } = atn;
  const sets = new Map<number, ArrayLike<number>>();
  for (let edge = edges[0]; edge < edges[atn.stateCount]; edge += Edge.Size) {
    const kind: EdgeKind = data[edge + Edge.Kind];
    if (!consumes(kind) || kind === EdgeKind.Wildcard) continue;
    const first = data[edge + Edge.First];
    const key = kind >= EdgeKind.Set ? -1 - first : first + data[edge + Edge.Second] * 2 ** 21;
    if (!sets.get(key)?.length) sets.set(key, atn.ranges(edge));
  }
  return [...sets.values()];
}
