/**
 * Sets of tokens or characters as markup. The page's script uses this too: in a large grammar a set has hundreds of
 * members, so the page holds only the first few as markup, and the set as data from which the rest are made on demand.
 */
import { membersOf, setOf, type SymbolSet } from "../automaton/lookahead/outlook.js";
import { quoteCodePoint } from "../grammar/escapes.js";
import { Symbols } from "../runtime/symbols.js";
import { joined, markup, type Content, type Html } from "./html.js";

/** What the bits of a set stand for: tokens, or the runs of a `CharacterAlphabet`. */
export type Legend =
  | { readonly tokens: Readonly<Record<number, readonly [label: string, anchor?: string]>> }
  | { readonly cuts: readonly number[] };

/** A few members as a list, or else the bits in hexadecimal. */
type StoredSet = readonly number[] | string;

export interface SetData {
  readonly legends: Legend[];
  readonly sets: StoredSet[];
}

/** A legend's index, a set's, and that of its members to mark. */
export type SetKey = readonly [legend: number, set: number, marked: number];

/** "Any but" takes the place of a list of more than `MANY` tokens, if no more than `FEW` are missing. */
const MANY = 16;
const FEW = 5;

/** A set of up to `whole` members is shown whole, and a larger one by its first `sample`. */
export interface Limits {
  readonly whole: number;
  readonly sample: number;
}

/** The index of the empty set. */
const EMPTY = 0;

export class Sets {
  private readonly indexes = new Map<string, number>();
  private readonly universes = new Map<Legend, SymbolSet>();
  private readonly rendered = new Map<string, Html>();

  constructor(readonly data: SetData = { legends: [], sets: [[]] }) {}

  addLegend(legend: Legend): number {
    return this.data.legends.push(legend) - 1;
  }

  /** Equal sets are stored once. */
  store(set: SymbolSet): number {
    if (set === 0n) return EMPTY;
    const digits = set.toString(16);
    if (!this.indexes.has(digits)) {
      const members = membersOf(set);
      this.indexes.set(digits, this.data.sets.push(4 * members.length < digits.length ? members : digits) - 1);
    }
    return this.indexes.get(digits)!;
  }

  load(index: number): SymbolSet {
    const stored = this.data.sets[index];
    return typeof stored === "string" ? BigInt(`0x${stored}`) : setOf(stored);
  }

  /** Marked members come first. Those beyond the limits are left to a button. */
  render(key: SetKey, limits?: Limits): Html {
    const id = `${key.join()} ${limits?.whole} ${limits?.sample}`;
    if (!this.rendered.has(id)) this.rendered.set(id, markup`<span class="members">${this.list(key, limits)}</span>`);
    return this.rendered.get(id)!;
  }

  private list(key: SetKey, limits: Limits | undefined): Content {
    const legend = this.data.legends[key[0]];
    const [set, marked] = [this.load(key[1]), this.load(key[2])];
    if (set === 0n) return markup`<i>nothing</i>`;
    const [first, rest] = [marked, set & ~marked].map((part) => this.items(legend, part));
    const total = first.length + rest.length;
    const shown = limits && total > limits.whole ? limits.sample : total;
    const draw = (items: readonly (() => Html)[], count: number): Html =>
      joined(
        items.slice(0, count).map((item) => item()),
        " ",
      );
    const parts = [
      first.length > 0 && markup`<mark>${draw(first, shown)}</mark>`,
      rest.length > 0 && shown > first.length && draw(rest, shown - first.length),
      shown < total && markup`<button class="more" data-set="${key.join()}">${total - shown} more</button>`,
    ];
    return joined(parts.filter(Boolean), " ");
  }

  /** Functions, since most are never shown. */
  private items(legend: Legend, set: SymbolSet): (() => Html)[] {
    const plain = (members: SymbolSet): (() => Html)[] =>
      "tokens" in legend ? tokenItems(legend.tokens, members) : characterItems(legend.cuts, members);
    const items = plain(set);
    const isWide = "tokens" in legend ? items.length > MANY : set >> BigInt(legend.cuts.length - 2) !== 0n;
    if (!isWide) return items;
    const universe = this.universeOf(legend);
    const missing = plain(universe & ~set);
    if (missing.length > FEW) return items;
    const words = `any ${"tokens" in legend ? "token" : "character"}${missing.length > 0 ? " but" : ""}`;
    return [...plain(set & ~universe), () => markup`<i>${words}</i>${missing.map((item) => [" ", item()])}`];
  }

  /** What a wildcard matches. */
  private universeOf(legend: Legend): SymbolSet {
    if (!this.universes.has(legend)) {
      const bits = "tokens" in legend ? Object.keys(legend.tokens).map(Number) : [...legend.cuts.keys()].slice(2, -1);
      this.universes.set(legend, setOf(bits.filter((bit) => bit > 0)));
    }
    return this.universes.get(legend)!;
  }
}

function tokenItems(tokens: Extract<Legend, { tokens: object }>["tokens"], set: SymbolSet): (() => Html)[] {
  return membersOf(set)
    .filter((bit) => bit in tokens)
    .map((bit) => () => {
      const [label, anchor] = tokens[bit];
      if (anchor === undefined) return markup`<i>${label}</i>`;
      return markup`<a${/^['"]/.test(label) && markup` class="literal"`} href="#${anchor}">${label}</a>`;
    });
}

function characterItems(cuts: readonly number[], set: SymbolSet): (() => Html)[] {
  const ranges: [first: number, last: number][] = [];
  for (const run of membersOf(set)) {
    const previous = ranges.at(-1);
    if (previous && previous[0] >= 0 && previous[1] + 1 === cuts[run]) previous[1] = cuts[run + 1] - 1;
    else ranges.push([cuts[run], cuts[run + 1] - 1]);
  }
  return ranges.map(([first, last]) => () => {
    if (first < 0) return markup`<i>${first === Symbols.EOF ? "EOF" : "end of token"}</i>`;
    const ends = first === last ? [first] : [first, last];
    return markup`<span class="literal">${ends.map(quoteCodePoint).join(last - first > 1 ? ".." : " ")}</span>`;
  });
}
