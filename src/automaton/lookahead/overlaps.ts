/** Compares the lookahead of the ways of one choice. */
import { END, type SymbolSet } from "./outlook.js";

export interface Overlap {
  /** By position: the symbols that this way has in common with a way that no earlier position has told from it. */
  readonly shared: readonly SymbolSet[];
  /** The indexes of the ways that no position tells from this one. */
  readonly rivals: readonly number[];
}

/** `ways` has each way's sets by position. Two ways that can both have ended are never told apart after that. */
export function findOverlaps(ways: readonly (readonly SymbolSet[])[]): Overlap[] {
  const overlaps = ways.map((sets) => ({ shared: sets.map(() => 0n), rivals: new Array<number>() }));

  // A list of a thousand keywords then costs one pass, rather than half a million comparisons.
  let [seen, contested] = [0n, 0n];
  for (const [first] of ways) [seen, contested] = [seen | first, contested | (seen & first)];
  const contenders = [...ways.keys()].filter((way) => ways[way][0] & contested);

  contenders.forEach((a, index) => {
    for (const b of contenders.slice(index + 1)) {
      let [hasEnded, common] = [false, 0n];
      for (let i = 0; i < ways[a].length && (common = ways[a][i] & ways[b][i]); i++) {
        overlaps[a].shared[i] |= common;
        overlaps[b].shared[i] |= common;
        hasEnded ||= (common & END) !== 0n;
      }
      if (!common && !hasEnded) continue;
      overlaps[a].rivals.push(b);
      overlaps[b].rivals.push(a);
    }
  });
  return overlaps;
}
