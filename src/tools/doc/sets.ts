/**
 * Sets of tokens or characters as markup. The page's script uses this too: in a large grammar a set has hundreds of
 * members, so the page holds only the first few as markup, and the set as data from which the rest are made on demand.
 */
import { END, runsOf, setOf, type Run, type SymbolSet } from "../../grammar/lookahead/outlook.js";
import { quoteCodePoint } from "../../syntax/escapes.js";
import { Symbols } from "../../runtime/symbols.js";
import { joined, markup, type Content, type Html } from "./html.js";

/** What the bits of a set stand for: tokens, or the ranges of a `CharacterAlphabet`. */
export type Legend =
  | { readonly tokens: Readonly<Record<number, readonly [label: string, anchor?: string]>> }
  | { readonly cuts: readonly number[] };

export interface SetData {
  readonly legends: Legend[];
  /** The bits in hexadecimal, with `0(20)` for twenty zeros, and so for any digit. */
  readonly sets: string[];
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

/** What is listed of a set. Most items are never shown, so only those asked for are made. */
interface Items {
  readonly count: number;
  first(count: number): Html[];
}

/** The index of the empty set. */
const EMPTY = 0;

export class Sets {
  private readonly indexes = new Map<string, number>();
  private readonly universes = new Map<Legend, SymbolSet>();
  private readonly rendered = new Map<string, Html>();

  constructor(readonly data: SetData = { legends: [], sets: ["0"] }) {}

  addLegend(legend: Legend): number {
    return this.data.legends.push(legend) - 1;
  }

  /** Equal sets are stored once. */
  store(set: SymbolSet): number {
    if (set === 0n) return EMPTY;
    const stored = set.toString(16).replace(/(.)\1{7,}/g, ({ 0: digit, length }) => `${digit}(${length})`);
    if (!this.indexes.has(stored)) this.indexes.set(stored, this.data.sets.push(stored) - 1);
    return this.indexes.get(stored)!;
  }

  load(index: number): SymbolSet {
    const repeat = (_: string, digit: string, count: string): string => digit.repeat(Number(count));
    return BigInt(`0x${this.data.sets[index].replace(/(.)\((\d+)\)/g, repeat)}`);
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
    const [lead, rest] = [marked, set & ~marked].map((part) => this.items(legend, part));
    const total = lead.count + rest.count;
    const shown = limits && total > limits.whole ? limits.sample : total;
    const parts = [
      lead.count > 0 && markup`<mark>${joined(lead.first(shown), " ")}</mark>`,
      rest.count > 0 && shown > lead.count && joined(rest.first(shown - lead.count), " "),
      shown < total && markup`<button class="more" data-set="${key.join()}">${total - shown} more</button>`,
    ];
    return joined(parts.filter(Boolean), " ");
  }

  private items(legend: Legend, set: SymbolSet): Items {
    const universe = this.universeOf(legend);
    // A tree parser's sets also have markers without a label, which are left out.
    const plain = (members: SymbolSet): Items =>
      "tokens" in legend ? tokenItems(legend.tokens, members & (universe | END)) : characterItems(legend.cuts, members);
    const items = plain(set);
    const isWide = "tokens" in legend ? items.count > MANY : set >> BigInt(legend.cuts.length - 2) !== 0n;
    if (!isWide) return items;
    const missing = plain(universe & ~set);
    if (missing.count > FEW) return items;
    const words = `any ${"tokens" in legend ? "token" : "character"}${missing.count > 0 ? " but" : ""}`;
    const any = markup`<i>${words}</i>${missing.first(FEW).map((item) => [" ", item])}`;
    const all = [...plain(set & ~universe).first(Infinity), any];
    return { count: all.length, first: (count) => all.slice(0, count) };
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

function tokenItems(tokens: Extract<Legend, { tokens: object }>["tokens"], set: SymbolSet): Items {
  const runs = runsOf(set);
  const draw = ([label, anchor]: (typeof tokens)[number]): Html =>
    anchor === undefined
      ? markup`<i>${label}</i>`
      : markup`<a${/^['"]/.test(label) && markup` class="literal"`} href="#${anchor}">${label}</a>`;
  return {
    count: runs.reduce((sum, [from, to]) => sum + to - from, 0),
    first(count) {
      const items: Html[] = [];
      for (const [from, to] of runs) {
        for (let bit = from; bit < to && items.length < count; bit++) items.push(draw(tokens[bit]));
      }
      return items;
    },
  };
}

function characterItems(cuts: readonly number[], set: SymbolSet): Items {
  // The end of the token and EOF are not part of a range.
  const runs = [set & END, set & (END << 1n), (set >> 2n) << 2n].flatMap(runsOf);
  const draw = ([from, to]: Run): Html => {
    const [first, last] = [cuts[from], cuts[to] - 1];
    if (first < 0) return markup`<i>${first === Symbols.EOF ? "EOF" : "end of token"}</i>`;
    const ends = first === last ? [first] : [first, last];
    return markup`<span class="literal">${ends.map(quoteCodePoint).join(last - first > 1 ? ".." : " ")}</span>`;
  };
  return { count: runs.length, first: (count) => runs.slice(0, count).map(draw) };
}
