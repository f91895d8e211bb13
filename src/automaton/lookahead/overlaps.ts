/**
 * Compares the lookahead of the ways of one choice. Comparing each pair would take quadratic time, so the ways are sorted
 * into a tree of groups, and a way is compared with a whole group wherever the answer is the same for all its members.
 */
import { END, type SymbolSet } from "../../grammar/lookahead/outlook.js";

export interface Overlap {
  /** By position: the symbols that this way has in common with a way that no earlier position has told from it. */
  readonly shared: SymbolSet[];
  /** How many ways no position tells from this one. */
  count: number;
  /** The lowest indexes of those ways. */
  rivals: readonly number[];
}

interface Group {
  /** By position: the symbols that some member has, and those that every member has. */
  readonly some: readonly SymbolSet[];
  readonly every: readonly SymbolSet[];
  readonly size: number;
  /** The lowest indexes of its members. */
  readonly lowest: readonly number[];
  /** None for a single way. */
  readonly halves: readonly Group[];
}

/**
 * Two ways that can both have ended are never told apart after that.
 *
 * @param ways Each way's sets by position.
 * @param listed How many of a way's rivals to list.
 */
export function findOverlaps(ways: readonly (readonly SymbolSet[])[], listed = Infinity): Overlap[] {
  const overlaps = ways.map((sets): Overlap => ({ shared: sets.map(() => 0n), count: 0, rivals: [] }));
  const lowestOf = (a: readonly number[], b: readonly number[]): number[] =>
    [...a, ...b].sort((x, y) => x - y).slice(0, listed);

  // What only one way has is of no account, and without it ways that differ in nothing else sort together.
  const contested = ways[0].map((_, i) => contestedOf(ways.map((sets) => sets[i])));
  const contenders = ways
    .map((sets, index) => ({ index, sets: sets.map((set, i) => set & contested[i]) }))
    .filter(({ sets }) => sets[0])
    .sort((a, b) => compare(a.sets, b.sets));
  if (contenders.length === 0) return overlaps;

  const groupOf = (from: number, size: number): Group => {
    const { index, sets } = contenders[from];
    if (size === 1) return { some: sets, every: sets, size, lowest: [index], halves: [] };
    const half = size >> 1;
    const [a, b] = [groupOf(from, half), groupOf(from + half, size - half)];
    const some = a.some.map((set, i) => set | b.some[i]);
    const every = a.every.map((set, i) => set & b.every[i]);
    return { some, every, size, lowest: lowestOf(a.lowest, b.lowest), halves: [a, b] };
  };
  const root = groupOf(0, contenders.length);

  contenders.forEach(({ index, sets }, place) => {
    const overlap = overlaps[index];
    const meet = (group: Group, from: number): void => {
      const isOwn = from <= place && place < from + group.size;
      const outcome = isOwn ? undefined : contend(sets, group, overlap.shared);
      if (outcome === undefined) {
        group.halves.forEach((half, i) => meet(half, from + i * group.halves[0].size));
      } else if (outcome === "rivals") {
        overlap.count += group.size;
        overlap.rivals = lowestOf(overlap.rivals, group.lowest);
      }
    };
    meet(root, 0);
  });
  return overlaps;
}

/** What all the members of a group are to a way, or undefined if they may differ. Adds to `shared` what is certain. */
function contend(
  sets: readonly SymbolSet[],
  { some, every }: Group,
  shared: SymbolSet[],
): "rivals" | "apart" | undefined {
  // Whether the way can have ended together with some member, and with every one.
  let [someEnd, allEnd] = [0n, 0n];
  for (let i = 0; i < sets.length; i++) {
    const [withSome, withAll] = [sets[i] & some[i], sets[i] & every[i]];
    if (!withSome) return allEnd ? "rivals" : someEnd ? undefined : "apart";
    shared[i] |= withSome;
    if (!withAll) return undefined;
    someEnd |= withSome & END;
    allEnd |= withAll & END;
  }
  return "rivals";
}

/** The symbols that are in more than one of the sets. */
function contestedOf(sets: readonly SymbolSet[]): SymbolSet {
  let [seen, contested] = [0n, 0n];
  for (const set of sets) [seen, contested] = [seen | set, contested | (seen & set)];
  return contested;
}

function compare(a: readonly SymbolSet[], b: readonly SymbolSet[]): number {
  const i = a.findIndex((set, position) => set !== b[position]);
  return i < 0 ? 0 : a[i] < b[i] ? -1 : 1;
}
