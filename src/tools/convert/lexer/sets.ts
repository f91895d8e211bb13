/** Writes ranges and choices of characters as ANTLR 4's sets: `('a'..'z' | '_')` is `[a-z_]`. */
import { quoteCodePoint, soleCodePoint } from "../../../syntax/escapes.js";
import { pairsOf } from "../../../dialects/v2/characters.js";
import { IntervalSet } from "../../../runtime/interval-set.js";
import { Symbols } from "../../../runtime/symbols.js";
import { drop, hasComment, matching, soleElement, TIGHT, unwrap } from "../draft/draft.js";
import type { Alternative, Element, Ranges, Rule } from "../draft/draft.js";
import { setOfRanges } from "../../../automaton/character-sets.js";

const FIRST_HIGH = 0xd800;
const LAST_LOW = 0xdfff;
const FIRST_ASTRAL = 0x10000;
/** Alternatives on lines of their own are joined only into a set that is easy to read. */
const MAX_JOINED = 72;

export class Sets {
  private readonly open = new Set<Rule>();

  constructor(private readonly rules: ReadonlyMap<string, Rule>) {}

  /** Ports a rule's or a subrule's alternatives, and returns them with those that are single characters joined. */
  port(alternatives: readonly Alternative[]): Alternative[] {
    for (const { elements } of alternatives) {
      joinSurrogates(elements);
      for (const element of elements) this.element(element);
    }
    const joined: Alternative[] = [];
    for (const alternative of alternatives) {
      const [last, next] = [joined.at(-1), alternative].map((one) => one && soleElement(one));
      const [a, b] = [last, next].map(written);
      const isApart = hasComment(alternative.bar.lead) || hasComment(next?.lead) || last?.notes || next?.notes;
      const isLong = a && b && alternative.bar.lead.text.includes("\n") && spell([...a, ...b]).length > MAX_JOINED;
      if (a && b && !isApart && !isLong) becomeSet(last!, [...a, ...b]);
      else joined.push(alternative);
    }
    return joined;
  }

  /** The characters that an element matches, if it is always one. */
  of(element: Element | undefined): IntervalSet | undefined {
    const ranges = element && !element.quantifier ? this.rangesOf(element) : undefined;
    return ranges && setOfRanges(ranges);
  }

  /** The characters that a sequence can begin with, if its first element tells. */
  first(alternatives: readonly Alternative[], depth = 0): IntervalSet | undefined {
    const sets = alternatives.map((alternative) => {
      const [element] = matching(alternative);
      if (!element || /^[?*]/.test(element.quantifier ?? "") || depth > 8) return undefined;
      if (element.kind === "literal") return IntervalSet.of(element.value!.codePointAt(0) ?? 0);
      const inner =
        element.kind === "group" ? element : element.kind === "name" ? this.rules.get(element.text) : undefined;
      return inner ? this.first(inner.alternatives, depth + 1) : this.of({ ...element, quantifier: undefined });
    });
    return sets.every((set) => set !== undefined) ? IntervalSet.or(sets) : undefined;
  }

  private element(element: Element): void {
    if (element.kind === "range") becomeSet(element, element.ranges!);
    else if (element.kind === "not") {
      // ANTLR 4 has no rules or negations within a negation.
      const [operand] = element.alternatives[0].elements;
      const ranges = this.rangesOf(operand, true);
      if (ranges?.length === 0) Object.assign(element, { kind: "wildcard", text: ".", alternatives: [] });
      else if (ranges && operand.kind !== "literal") becomeSet(operand, ranges);
    } else if (element.kind === "group") {
      element.alternatives = this.port(element.alternatives);
      unwrap(element);
    }
  }

  /** @param isNegated Within `~`, a string stands for no character. */
  private rangesOf(element: Element, isNegated: boolean = false): Ranges | undefined {
    if (element.kind === "wildcard") return [[0, Symbols.MAX_CODE_POINT]];
    if (element.kind === "range" || element.kind === "set") return widen(element.ranges!);
    if (element.kind === "literal")
      return written({ ...element, quantifier: undefined }) ?? (isNegated ? [] : undefined);
    const rule = element.kind === "name" ? this.rules.get(element.text) : undefined;
    if ((element.kind === "name" && !rule) || this.open.has(rule!)) return undefined;
    if (rule) this.open.add(rule);
    const parts = (rule ?? element).alternatives.map((alternative) => {
      const [member, other] = matching(alternative);
      return member && !other && !member.quantifier
        ? this.rangesOf(member, isNegated || element.kind === "not")
        : undefined;
    });
    this.open.delete(rule!);
    if (parts.length === 0 || !parts.every((part) => part !== undefined)) return undefined;
    return element.kind === "not"
      ? rangesIn(IntervalSet.of(0, Symbols.MAX_CODE_POINT).subtract(setOfRanges(parts.flat())))
      : parts.flat();
  }
}

export function becomeSet(element: Element, ranges: Ranges): void {
  const wide = widen(ranges);
  const set = setOfRanges(wide);
  // The author's order is kept, unless a character is there twice.
  const distinct = wide.reduce((sum, [from, to]) => sum + to - from + 1, 0) === set.length ? wide : rangesIn(set);
  const shape =
    set.length === 1
      ? { kind: "literal", text: quoteCodePoint(set.minElement), value: String.fromCodePoint(set.minElement) }
      : { kind: "set", text: spell(distinct) };
  Object.assign(element, shape, { ranges: distinct, alternatives: [], close: undefined });
}

export function rangesIn(set: IntervalSet): Ranges {
  return Array.from(set, ({ start, stop }) => [start, stop] as const);
}

export function spell(ranges: Ranges): string {
  const character = (codePoint: number): string => {
    const text = quoteCodePoint(codePoint).slice(1, -1);
    return text === "\\'" ? "'" : text === "]" || text === "-" ? `\\${text}` : text;
  };
  return `[${ranges.map(([from, to]) => (from === to ? character(from) : `${character(from)}-${character(to)}`)).join("")}]`;
}

/** The characters of a set or a literal that stands for exactly one. */
function written(element: Element | undefined): Ranges | undefined {
  if (!element || element.quantifier) return undefined;
  const codePoint = element.kind === "literal" ? soleCodePoint(element.value!) : undefined;
  return codePoint === undefined ? (element.kind === "set" ? element.ranges : undefined) : [[codePoint, codePoint]];
}

/** The old lexers read UTF-16 units, so a range that has all surrogates took the characters beyond U+FFFF too. */
function widen(ranges: Ranges): Ranges {
  const isWide =
    ranges.some(([from, to]) => from <= FIRST_HIGH && to >= LAST_LOW) && !ranges.some(([, to]) => to >= FIRST_ASTRAL);
  return isWide ? [...ranges, [FIRST_ASTRAL, Symbols.MAX_CODE_POINT]] : ranges;
}

/** A high surrogate and then a low one are one character now. */
function joinSurrogates(elements: readonly Element[]): void {
  const unitsOf = (element: Element | undefined): IntervalSet => {
    const inner =
      element?.kind === "group" && element.alternatives.length === 1 ? soleElement(element.alternatives[0]) : element;
    if (!inner || inner.quantifier || element!.quantifier) return new IntervalSet();
    return setOfRanges((inner.kind === "range" ? inner.ranges : written(inner)) ?? []);
  };
  elements.forEach((element, i) => {
    const pairs = pairsOf(unitsOf(element), unitsOf(elements[i + 1]));
    if (!pairs) return;
    becomeSet(element, rangesIn(pairs));
    drop(Object.assign(elements[i + 1], { lead: TIGHT }));
  });
}
