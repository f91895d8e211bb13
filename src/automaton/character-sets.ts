/** Works out which code points a lexer's ranges and sets match, and reports their faults. */
import type { Diagnostics } from "../syntax/diagnostics.js";
import { quoteCodePoint, readEscape, soleCodePoint, widthAt } from "../syntax/escapes.js";
import { caseOption } from "../grammar/model.js";
import type { CharSet, Element, ElementSet, Literal, Range, Rule, TokenRef, Unit } from "../grammar/model.js";
import { MAX_NESTING } from "../syntax/conditions.js";
import { textOf, type Span } from "../syntax/source.js";
import { toLowerCase, toUpperCase, unicodeProperty } from "../grammar/unicode/properties.js";
import { IntervalSet } from "../runtime/interval-set.js";
import { Symbols } from "../runtime/symbols.js";
import { firstInRange } from "./merge-sets.js";

/** One thing between the brackets of a set: a code point, a property's code points, or an unescaped `-`. */
type Item = number | IntervalSet | "-";

/** The first and last code point of a range. */
type Bounds = readonly [number, number];

export class CharacterSets {
  /** The characters of each rule that a set has named; undefined if it matches anything but single characters. */
  private readonly ruleSets = new Map<Rule, IntervalSet | undefined>();
  private depth = 0;

  constructor(
    private readonly unit: Unit,
    private readonly diagnostics: Diagnostics,
  ) {}

  ignoresCase({ options }: Rule): boolean {
    return (caseOption(options) ?? this.unit.options.get("caseInsensitive")) === "true";
  }

  /** The first and last code point of `'a'..'z'`, unless it is invalid. */
  bounds({ from, to, span }: Range): Bounds | undefined {
    const [first, last] = [this.codePointOf(from), this.codePointOf(to)];
    if (first === undefined || last === undefined) return undefined;
    return this.checkRange(first, last, span, `${from.text}..${to.text}`) ? [first, last] : undefined;
  }

  /**
   * The range itself, or its lower and upper case forms if the rule ignores case and there are two such forms. As in
   * ANTLR, only the ends are looked at: they must be of one case, and as far apart in the other.
   */
  forms(from: number, to: number, rule: Rule): Bounds[] {
    if (!this.ignoresCase(rule) || mixesCases(from, to)) return [[from, to]];
    const lower: Bounds = [toLowerCase(from), toLowerCase(to)];
    const upper: Bounds = [toUpperCase(from), toUpperCase(to)];
    const shift = lower[0] - upper[0];
    return shift !== 0 && shift === lower[1] - upper[1] ? [lower, upper] : [[from, to]];
  }

  /** The union of the members, before any negation. */
  ofMembers({ members }: ElementSet, rule: Rule): IntervalSet {
    const set = new IntervalSet();
    const describe = (): string =>
      members.map((m) => (m.kind === "range" ? `${m.from.text}..${m.to.text}` : textOf(m.span))).join(" | ");
    for (const member of members) {
      if (member.kind === "charSet") {
        set.addSet(this.ofCharSet(member, rule));
      } else if (member.kind === "token") {
        set.addSet(this.ofReference(member));
      } else {
        const [from, to = from] = member.kind === "range" ? (this.bounds(member) ?? []) : [this.codePointOf(member)];
        if (from !== undefined && to !== undefined) this.addRange(set, from, to, rule, member.span, describe);
      }
    }
    return set;
  }

  ofCharSet(element: CharSet, rule: Rule): IntervalSet {
    const { text, span } = element;
    const set = new IntervalSet();
    const items = this.readItems(element) ?? [];
    if (text === "[]") this.diagnostics.report("EMPTY_STRINGS_AND_SETS_NOT_ALLOWED", span, text);
    for (let i = 0; i < items.length; i++) {
      const isRange = items[i + 1] === "-" && i + 2 < items.length;
      const from = withoutDash(items[i]);
      const to = isRange ? withoutDash(items[(i += 2)]) : from;
      if (typeof from === "number" && typeof to === "number") {
        if (this.checkRange(from, to, span)) this.addRange(set, from, to, rule, span, () => text);
      } else if (isRange) {
        this.diagnostics.report("UNICODE_PROPERTY_NOT_ALLOWED_IN_RANGE", span, text).hint("write a dash as \\-");
      } else if (typeof from !== "number") {
        set.addSet(from);
      }
    }
    return set;
  }

  private readItems({ text, span }: CharSet): Item[] | undefined {
    const body = text.slice(1, -1);
    const items: Item[] = [];
    for (let at = 0; at < body.length;) {
      if (body[at] !== "\\") {
        items.push(body[at] === "-" ? "-" : (body.codePointAt(at) ?? 0));
        at += widthAt(body, at);
        continue;
      }
      const escape = readEscape(body, at, "set");
      const property = escape.kind === "property" && unicodeProperty(escape.name);
      if (escape.kind === "character") {
        items.push(escape.codePoint);
      } else if (property) {
        items.push(escape.negated ? property.complement(0, Symbols.MAX_CODE_POINT) : property);
      } else {
        this.diagnostics
          .report("INVALID_ESCAPE_SEQUENCE", span, body.slice(at, escape.end))
          .hint(
            escape.kind === "property"
              ? "no Unicode property has this name; try one such as \\p{Letter}, \\p{Script=Greek} or \\p{InArrows}"
              : "a set may hold \\n \\r \\t \\b \\f \\\\ \\] \\- \\uXXXX \\u{X…} \\p{…} and \\P{…}",
          );
        return undefined;
      }
      at = escape.end;
    }
    return items;
  }

  private codePointOf({ value, text, span }: Literal): number | undefined {
    const codePoint = soleCodePoint(value);
    if (text === "''") {
      this.diagnostics.report("EMPTY_STRINGS_AND_SETS_NOT_ALLOWED", span, text);
    } else if (codePoint === undefined && value !== "") {
      this.diagnostics
        .report("INVALID_LITERAL_IN_LEXER_SET", span, text)
        .hint(`to match everything up to ${text}, write: .*? ${text}`);
    }
    return codePoint;
  }

  private checkRange(from: number, to: number, span: Span, text?: string): boolean {
    if (from > to) {
      this.diagnostics
        .report("EMPTY_STRINGS_AND_SETS_NOT_ALLOWED", span, text ?? `${quoteCodePoint(from)}..${quoteCodePoint(to)}`)
        .hint("a range goes from the lower code point to the higher");
    } else if (to < 0x80 && mixesCases(from, to)) {
      const characters = String.fromCharCode(...Array.from({ length: to - from }, (_, i) => from + i));
      const others = characters.replace(/[a-z]/gi, "");
      const ends = [from, to].map((end) => String.fromCharCode(end));
      if (others) this.diagnostics.report("RANGE_PROBABLY_CONTAINS_NOT_IMPLIED_CHARACTERS", span, ...ends, others);
    }
    return from <= to;
  }

  private addRange(set: IntervalSet, from: number, to: number, rule: Rule, span: Span, describe: () => string): void {
    const forms = this.forms(from, to, rule);
    let collision;
    for (const form of forms) {
      if (firstInRange(set, form[0], form[1]) !== undefined) collision ??= form;
      set.addRange(form[0], form[1]);
    }
    if (!collision) return;
    const ends = [...new Set(collision)].map((end) => String.fromCodePoint(end));
    this.diagnostics
      .report("CHARACTERS_COLLISION_IN_SET", span, ends.join("-"), describe())
      .hint(forms.length > 1 ? "with caseInsensitive, one case is enough" : "remove the repeat");
  }

  /** Unlike ANTLR, a set may name a rule, provided that the rule always matches exactly one character. */
  private ofReference(reference: TokenRef): IntervalSet {
    const set = this.ofRule(reference.name);
    if (!set) {
      this.diagnostics
        .report("UNSUPPORTED_REFERENCE_IN_LEXER_SET", reference.span, reference.name)
        .hint("a set can name only a rule that always matches exactly one character");
    }
    return set ?? new IntervalSet();
  }

  private ofRule(name: string): IntervalSet | undefined {
    const rule = this.unit.ruleByName.get(name);
    if (!rule) return undefined;
    if (!this.ruleSets.has(rule)) {
      this.ruleSets.set(rule, undefined); // A rule that comes back to itself is not a set.
      this.ruleSets.set(rule, this.ofElement(rule.body, rule));
    }
    return this.ruleSets.get(rule);
  }

  /** Undefined for an element that matches anything but single characters. */
  ofElement(element: Element, rule: Rule): IntervalSet | undefined {
    switch (element.kind) {
      case "token":
        return this.ofRule(element.name);
      case "charSet":
        return this.ofCharSet(element, rule);
      case "wildcard":
        return IntervalSet.of(0, Symbols.MAX_CODE_POINT);
      case "set": {
        const members = this.ofMembers(element, rule);
        return element.negated ? members.complement(0, Symbols.MAX_CODE_POINT) : members;
      }
      case "literal":
      case "range": {
        const [from, to = from] =
          element.kind === "range" ? (this.bounds(element) ?? []) : [soleCodePoint(element.value)];
        if (from === undefined || to === undefined) return undefined;
        return setOfRanges(this.forms(from, to, rule));
      }
      case "block": {
        if (element.quantifier || this.depth >= MAX_NESTING) return undefined;
        this.depth++;
        const sets = element.alternatives.map(({ elements }) =>
          elements.length === 1 ? this.ofElement(elements[0], rule) : undefined,
        );
        this.depth--;
        return sets.every((set) => set !== undefined) ? IntervalSet.or(sets) : undefined;
      }
      default:
        return undefined;
    }
  }
}

export function setOfRanges(ranges: readonly Bounds[]): IntervalSet {
  const set = new IntervalSet();
  for (const range of ranges) set.addRange(range[0], range[1]);
  return set;
}

function withoutDash(item: Item): number | IntervalSet {
  return item === "-" ? item.charCodeAt(0) : item;
}

/** Whether one end is a capital and the other is not. */
function mixesCases(from: number, to: number): boolean {
  return (toLowerCase(from) === from) !== (toLowerCase(to) === to);
}
