/** Sets of characters as an ANTLR 2 lexer sees them: in UTF-16 units, and in lower case if it ignores case. */
import { IntervalSet } from "../../runtime/interval-set.js";
import { Symbols } from "../../runtime/symbols.js";
import { toLowerCase } from "../../grammar/unicode/properties.js";
import { descendants, type Class, type Range, type Text } from "./syntax.js";

export const ANY_CHARACTER: IntervalSet = IntervalSet.of(0, Symbols.MAX_CODE_POINT);
/** The character that an ANTLR 2 lexer reads at the end of its input. */
export const END_OF_INPUT = 0xffff;
const SURROGATES = IntervalSet.of(0xd800, 0xdfff);

let capitals: { all: IntervalSet; pairs: (readonly [capital: number, small: number])[] } | undefined;

/** The characters whose lower case is in the set. */
export function ignoringCase(set: IntervalSet): IntervalSet {
  if (!capitals) {
    capitals = { all: new IntervalSet(), pairs: [] };
    for (let capital = 0; capital <= 0xffff; capital++) {
      if (toLowerCase(capital) === capital) continue;
      capitals.all.addOne(capital);
      capitals.pairs.push([capital, toLowerCase(capital)]);
    }
  }
  const result = set.subtract(capitals.all);
  for (const [capital, small] of capitals.pairs) if (set.contains(small)) result.addOne(capital);
  return result;
}

/** A set that takes both halves of every surrogate pair takes the characters that they stand for. */
export function withPairs(set: IntervalSet): IntervalSet {
  return isSubset(SURROGATES, set) ? set.or([IntervalSet.of(0x10000, Symbols.MAX_CODE_POINT)]) : set;
}

/** The characters that these high and low surrogates stand for. Undefined if the sets have anything else. */
export function pairsOf(high: IntervalSet, low: IntervalSet): IntervalSet | undefined {
  const isWithin = (set: IntervalSet, first: number): boolean =>
    set.length > 0 && set.minElement >= first && set.maxElement < first + 0x400;
  if (!isWithin(high, 0xd800) || !isWithin(low, 0xdc00)) return undefined;
  const characters = new IntervalSet();
  for (const unit of high.toArray()) {
    const base = 0x10000 + ((unit - 0xd800) << 10) - 0xdc00;
    for (const { start, stop } of low) characters.addRange(base + start, base + stop);
  }
  return characters;
}

export function isSubset(part: IntervalSet, whole: IntervalSet): boolean {
  return part.subtract(whole).length === 0;
}

export function overlap(a: IntervalSet, b: IntervalSet): boolean {
  return a.length > 0 && b.length > 0 && a.minElement <= b.maxElement && b.minElement <= a.maxElement
    ? a.and(b).length > 0
    : false;
}

export function codePointsOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0)!);
}

/** The characters in a literal or a range. */
export function setOf(element: Text | Range): IntervalSet {
  const set = new IntervalSet();
  if (element.kind !== "range") {
    for (const codePoint of codePointsOf(element.value)) set.addOne(codePoint);
  } else if (element.from.kind === "character" && element.to.kind === "character") {
    const [from, to] = codePointsOf(element.from.value).concat(codePointsOf(element.to.value));
    if (from <= to) set.addRange(from, to);
  }
  return set;
}

/** What `~` and `.` choose from: `charVocabulary` or else ASCII, and every character that the rules mention. */
export function vocabularyOf({ charVocabulary, rules }: Class): IntervalSet {
  const vocabulary = charVocabulary ? IntervalSet.or(charVocabulary.map(setOf)) : IntervalSet.of(0, 0x7f);
  for (const element of rules.flatMap(({ body }) => descendants(body))) {
    if (element.kind === "range" || element.kind === "character" || element.kind === "string") {
      vocabulary.addSet(setOf(element));
    }
  }
  return vocabulary;
}

/** Pairs of first and last member. */
export function boundsOf(set: IntervalSet): number[] {
  return [...set].flatMap(({ start, stop }) => [start, stop]);
}
