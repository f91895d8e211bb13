/**
 * What an ANTLR 3 lexer sees at a choice. It reads ahead until one way is left. Once two ways have come to the same place by
 * the same text, the later is out, whatever follows. So is one that has ended the rule, once another ends it later: a rule
 * never asks what its caller needs. The callers are read on into only to learn whether the loss of a way can matter.
 *
 * No other analysis can tell this: it takes whole texts, which FIRST sets lack, and comes before there is an automaton.
 */
import { IntervalSet } from "../../runtime/interval-set.js";
import type { Block, Element, Rule } from "../../grammar/model.js";
import type { Characters } from "./characters.js";

/** Recursion would make the readings of a choice endless. So a rule is unfolded only so often within itself. */
const MAX_RECURSION = 2;
const MAX_READINGS = 400;

/** A point in a rule. One with `characters` takes a character to get to the next. */
export interface Place {
  readonly id: number;
  readonly characters?: IntervalSet;
  /** Whether it comes after the end of the choice's rule. */
  readonly isBeyond?: boolean;
  next(): readonly Place[];
}

/** A choice after some text. */
export interface Reading {
  /** By way: the places before a character, or the token's end, that the text leads to. Empty for a way that is out. */
  readonly ways: readonly (readonly Place[])[];
  /** The ways that have just met another. */
  readonly met: readonly number[];
  /** The ways that had ended the rule, and the one that has now ended it later. */
  readonly passed?: { readonly ways: readonly number[]; readonly by: number };
  /** `ways`, without those that are out now. */
  readonly left: Reading["ways"];
  /** Only for the characters that leave more than one way. */
  readonly edges: { readonly characters: IntervalSet; readonly to: Reading }[];
}

export class Choices {
  /** Where each way of a subrule begins. The way past an optional one, or out of a loop, is the last. */
  readonly starts: Map<Block, readonly Place[]> = new Map();
  /** By rule: where its callers go on. */
  readonly returns: Map<string, Place[]> = new Map();
  readonly end: Place = { id: 0, next: () => [] };
  private count = 1;
  private readonly copies = new Map<Place, Place>([[this.end, this.end]]);

  constructor(
    rules: readonly Rule[],
    private readonly characters: Characters,
  ) {
    for (const { name, fragment, body } of rules) {
      const after = this.place(() =>
        [...(fragment ? [] : [this.end]), ...(this.returns.get(name.text) ?? [])].map((one) => this.beyond(one)),
      );
      this.before(body, after, []);
    }
  }

  /**
   * All the readings of a choice, from that of no text. Undefined if there are too many.
   * @param goesOn Whether a way that has met others is still followed.
   */
  read(starts: readonly Place[], goesOn: (way: number, met: readonly number[]) => boolean): Reading[] | undefined {
    const known = new Map<string, Reading>();
    const isOut = (place: Place): boolean => place.isBeyond ?? place === this.end;
    const first = starts.map((start) => this.reach([start]));
    const readings: Reading[] = [{ ways: first, met: [], left: first, edges: [] }];
    for (const { left, edges } of readings) {
      if (readings.length > MAX_READINGS) return undefined;
      for (const characters of contested(left)) {
        const taking = left.map((places) => places.filter((one) => one.characters?.contains(characters.minElement)));
        const after = (places: readonly Place[]): Place[] => this.reach(places.flatMap((one) => one.next()));
        const next = taking.map(after);
        const gone = [...taking.keys()].filter((way) => taking[way].length > 0 && taking[way].every(isOut));
        const by =
          gone.length > 0 ? taking.findIndex((places) => after(places.filter((one) => !isOut(one))).some(isOut)) : -1;
        const passed = by < 0 ? undefined : { ways: gone, by };
        const key = `${next.map((places) => places.map(({ id }) => id).join()).join("|")} ${by} ${passed?.ways.join()}`;
        if (!known.has(key)) {
          const open = next.map((places, way) => (passed?.ways.includes(way) ? [] : places));
          const meets = (way: number): boolean =>
            open.some((others, i) => i !== way && others.some((place) => open[way].includes(place)));
          const met = [...open.keys()].filter(meets);
          const kept = open.map((places, way) => (!met.includes(way) || goesOn(way, met) ? places : []));
          known.set(key, { ways: next, met, passed, left: kept, edges: [] });
          readings.push(known.get(key)!);
        }
        const to = known.get(key)!;
        if (!edges.find((edge) => edge.to === to)?.characters.addSet(characters)) edges.push({ characters, to });
      }
    }
    return readings;
  }

  /** Where a rule begins as a token of its own. */
  entry(body: Block): Place {
    return this.before(body, this.end, [""]);
  }

  /** The places before a character, and the token's end, that are no character away. */
  reach(from: readonly Place[]): Place[] {
    const all = new Set(from);
    for (const place of all) if (!place.characters) for (const next of place.next()) all.add(next);
    return [...all].filter((place) => place.characters ?? place === this.end).sort((a, b) => a.id - b.id);
  }

  private beyond(place: Place): Place {
    if (!place.isBeyond && !this.copies.has(place)) {
      const copy = this.place(() => place.next().map((next) => this.beyond(next)), place.characters);
      this.copies.set(place, { ...copy, isBeyond: true });
    }
    return this.copies.get(place) ?? place;
  }

  private place(find: () => readonly Place[], characters?: IntervalSet): Place {
    let next: readonly Place[] | undefined;
    return { id: this.count++, characters, next: () => (next ??= find()) };
  }

  /** A called rule is unfolded when a text comes to it. Predicates are passed over. */
  private before(element: Element, after: Place, callers: readonly string[]): Place {
    if (element.kind === "token" && callers.length === 0)
      this.returns.set(element.name, [...(this.returns.get(element.name) ?? []), after]);
    const single = element.kind === "block" ? undefined : this.characters.single(element);
    if (single) return this.place(() => [after], single);
    switch (element.kind) {
      case "action":
      case "predicate":
        return after;
      case "literal":
        return [...element.value].reduceRight(
          (next, text) => this.place(() => [next], IntervalSet.of(text.codePointAt(0)!)),
          after,
        );
      case "block": {
        const { quantifier, alternatives } = element;
        const choice = this.place(() => starts);
        const rest = quantifier === "*" || quantifier === "+" ? choice : after;
        const ways = alternatives.map(({ elements }) =>
          elements.reduceRight((next, inner) => this.before(inner, next, callers), rest),
        );
        const starts: Place[] = quantifier ? [...ways, after] : ways;
        if (callers.length === 0) this.starts.set(element, starts);
        return quantifier === "+" ? this.place(() => ways) : choice;
      }
      default: {
        const name = element.kind === "token" ? element.name : "";
        const body = callers.filter((one) => one === name).length < MAX_RECURSION && this.characters.bodyOf(name);
        return this.place(() => (body ? [this.before(body, after, [...callers, name])] : []));
      }
    }
  }
}

/** Whether a choice is made within some number of characters. ANTLR 3 writes such a choice as other code, with other habits. */
export function isBounded(readings: readonly Reading[]): boolean {
  const looping = new Set(readings);
  for (let size = 0; size !== looping.size;) {
    size = looping.size;
    for (const one of looping) if (!one.edges.some(({ to }) => looping.has(to))) looping.delete(one);
  }
  return looping.size === 0;
}

export function charactersAt(places: readonly Place[]): IntervalSet {
  return IntervalSet.or(places.flatMap(({ characters }) => characters ?? []));
}

/** The characters that more than one way can take, divided so that no place tells those of one part apart. */
function contested(ways: Reading["ways"]): IntervalSet[] {
  const [seen, shared] = [new IntervalSet(), new IntervalSet()];
  for (const own of ways.map(charactersAt)) {
    shared.addSet(own.and(seen));
    seen.addSet(own);
  }
  let parts = shared.length > 0 ? [shared] : [];
  for (const { characters } of parts.length > 0 ? ways.flat() : []) {
    if (!characters) continue;
    parts = parts.flatMap((part) => [part.and(characters), part.subtract(characters)]).filter(({ length }) => length);
  }
  return parts;
}
