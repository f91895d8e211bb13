/**
 * What can be seen of a piece of a grammar within `k` symbols, one set for each position. The sets are exact, but do not
 * say which symbols go together: `A B | C D` gives {A, C} and {B, D}. That keeps the size linear in `k`, where the
 * sequences themselves run to hundreds of millions for three tokens of SQL.
 */

/** A bit for each symbol. */
export type SymbolSet = bigint;

/** The end of the input in a parser, and of the token in a lexer. Nothing comes after it. */
export const END: SymbolSet = 1n;

export interface Outlook {
  /** The symbols that can come first, second, and so on. There are `k` sets. */
  readonly at: readonly SymbolSet[];
  /** Bit `n` is set if a whole match can have `n` symbols, for `n` below `k`. Only those let what follows be seen. */
  readonly lengths: bigint;
}

/** The outlook of no match at all. */
export function nothing(k: number): Outlook {
  return { at: new Array<SymbolSet>(k).fill(0n), lengths: 0n };
}

/** The outlook of a row of symbols, one from each set. */
export function exactly(sets: readonly SymbolSet[], k: number): Outlook {
  const at = Array.from({ length: k }, (_, i) => sets[i] ?? 0n);
  return { at, lengths: sets.length < k && sets[0] !== END ? 1n << BigInt(sets.length) : 0n };
}

export function either(a: Outlook, b: Outlook): Outlook {
  return { at: a.at.map((set, i) => set | b.at[i]), lengths: a.lengths | b.lengths };
}

export function concatenate(a: Outlook, b: Outlook): Outlook {
  if (a.lengths === 0n) return a;
  const at = [...a.at];
  let lengths = 0n;
  for (let length = 0, rest = a.lengths; rest !== 0n; length++, rest >>= 1n) {
    if (!(rest & 1n)) continue;
    lengths |= b.lengths << BigInt(length);
    for (let i = length; i < at.length; i++) at[i] |= b.at[i - length];
  }
  return { at, lengths: BigInt.asUintN(at.length, lengths) };
}

/** One match or more. More than `k` show nothing new. */
export function repeated(once: Outlook): Outlook {
  let all = once;
  for (let most = 1; most < once.at.length; most *= 2) all = either(all, concatenate(all, all));
  return all;
}

export function isSame(a: Outlook, b: Outlook): boolean {
  return a.lengths === b.lengths && a.at.every((set, i) => set === b.at[i]);
}

/** The members from `from` up to but not including `to`. */
export type Run = readonly [from: number, to: number];

/** In ascending order. The work is by run rather than by member, so a wildcard's set costs what one token's does. */
export function runsOf(set: SymbolSet): Run[] {
  // A bit wherever a run starts or stops.
  const digits = (set ^ (set << 1n)).toString(16);
  const edges: number[] = [];
  for (const { 0: digit, index } of digits.matchAll(/[^0]/g)) {
    const value = parseInt(digit, 16);
    for (let bit = 3; bit >= 0; bit--) if ((value >> bit) & 1) edges.push(4 * (digits.length - 1 - index) + bit);
  }
  const runs: Run[] = [];
  for (let i = edges.length - 1; i > 0; i -= 2) runs.push([edges[i], edges[i - 1]]);
  return runs;
}

export function setOfRuns(runs: Iterable<Run>): SymbolSet {
  let set = 0n;
  for (const [from, to] of runs) set |= ((1n << BigInt(to - from)) - 1n) << BigInt(from);
  return set;
}

export function setOf(members: Iterable<number>): SymbolSet {
  let set = 0n;
  for (const member of members) set |= 1n << BigInt(member);
  return set;
}
