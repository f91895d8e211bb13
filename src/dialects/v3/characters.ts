/** The characters that the parts of a lexer rule match. */
import { IntervalSet } from "../../runtime/interval-set.js";
import { Symbols } from "../../runtime/symbols.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { soleCodePoint } from "../../syntax/escapes.js";
import { mapElements, mapSequences } from "../lowering/transform.js";
import type { Block, Element, ElementSet, Literal, Range, Rule, SetMember } from "../../grammar/model.js";
import { literalOf, NONE } from "../../grammar/build.js";
import { textOf, type Span } from "../../syntax/source.js";
import { firstsOf, outlooks, type Firsts } from "../../grammar/lookahead/firsts.js";
import { exactly } from "../../grammar/lookahead/outlook.js";
import { SetBits } from "../../grammar/lookahead/set-bits.js";

const ALL = IntervalSet.of(0, Symbols.MAX_CODE_POINT);
const FIRST_HIGH = 0xd800;
const FIRST_LOW = 0xdc00;
const LAST_LOW = 0xdfff;
const FIRST_ASTRAL = 0x10000;

export class Characters {
  private readonly rules: ReadonlyMap<string, Rule>;
  private readonly singles = new Map<string, IntervalSet | undefined>();
  private readonly bits = new SetBits();
  private firsts: Firsts<Element> | undefined;

  constructor(rules: readonly Rule[]) {
    this.rules = new Map(rules.map((rule) => [rule.name.text, rule]));
  }

  bodyOf(name: string): Block | undefined {
    return this.rules.get(name)?.body;
  }

  /** What an element matches, if that is always one character and it does nothing else. */
  single(element: Element): IntervalSet | undefined {
    switch (element.kind) {
      case "wildcard":
        return ALL;
      case "literal":
        return between(element, element);
      case "range":
        return between(element.from, element.to);
      case "token":
        return this.singleOfRule(element.name);
      case "set": {
        const members = union(element.members.map((member) => this.single(member)));
        return members && element.negated ? ALL.subtract(members) : members;
      }
      case "block":
        if (element.quantifier) return undefined;
        return union(
          element.alternatives.map(({ elements }) => (elements.length === 1 ? this.single(elements[0]) : undefined)),
        );
      default:
        return undefined;
    }
  }

  /** At least the characters that a sequence can begin with. */
  start(elements: readonly Element[]): IntervalSet {
    this.firsts ??= firstsOf(this.rules.values(), outlooks(1), (element) => {
      const first =
        element.kind === "literal" ? IntervalSet.of(element.value.codePointAt(0) ?? 0) : this.single(element);
      return exactly([this.bits.bitOf(first ?? ALL)], 1);
    });
    return this.bits.unionOf(this.firsts.ofSequence(elements).at[0]);
  }

  /** Undefined for an undefined rule, and within a rule's own recursion. */
  private singleOfRule(name: string): IntervalSet | undefined {
    const body = this.bodyOf(name);
    if (body && !this.singles.has(name)) this.singles.set(name, undefined).set(name, this.single(body));
    return this.singles.get(name);
  }
}

/** An element that matches one of these characters, of which there must be some. */
export function setOf(span: Span, characters: IntervalSet): ElementSet {
  const members = Array.from(characters, ({ start, stop }) => rangeOf(span, start, stop));
  return { kind: "set", span, options: NONE, negated: false, members };
}

/**
 * ANTLR 3 reads UTF-16 code units, and Brocket code points. So a range that takes both halves of every surrogate pair, and
 * a high surrogate followed by any low one, come to take the characters that those pairs stand for.
 */
export function readCodePoints(body: Block): Block {
  const covers = (element: Element | undefined, from: number): boolean =>
    element?.kind === "range" && unitOf(element.from) <= from && unitOf(element.to) >= LAST_LOW;
  const widen = (member: SetMember): SetMember[] =>
    covers(member, FIRST_HIGH) ? [member, rangeOf(member.span, FIRST_ASTRAL, Symbols.MAX_CODE_POINT)] : [member];
  const astralFrom = (high: number): number => FIRST_ASTRAL + (high - FIRST_HIGH) * (LAST_LOW + 1 - FIRST_LOW);

  return mapSequences(body, (elements) => {
    const result: Element[] = [];
    for (let i = 0; i < elements.length; i++) {
      const element = elements[i];
      const { span, label } = element;
      const high = unwrap(element);
      const isHigh = high.kind === "range" && unitOf(high.from) >= FIRST_HIGH && unitOf(high.to) < FIRST_LOW;
      if (isHigh && i + 1 < elements.length && covers(unwrap(elements[i + 1]), FIRST_LOW)) {
        result.push(rangeOf(span, astralFrom(unitOf(high.from)), astralFrom(unitOf(high.to) + 1) - 1));
        i++;
      } else if (element.kind === "range" && covers(element, FIRST_HIGH)) {
        result.push({
          kind: "set",
          span,
          label,
          options: NONE,
          negated: false,
          members: widen({ ...element, label: undefined }),
        });
      } else {
        result.push(element.kind === "set" ? { ...element, members: element.members.flatMap(widen) } : element);
      }
    }
    return result;
  });
}

/** A set has only the single characters among its members and their rules' alternatives: ANTLR 3 passes over strings. */
export function withoutStrings(body: Block, characters: Characters, diagnostics: Diagnostics): Block {
  const open = new Set<string>();
  /** Undefined for what ANTLR 3 too takes as no set at all. */
  const singlesOf = (element: Element): IntervalSet | undefined => {
    const single = characters.single(element);
    if (single ?? element.kind === "literal") return single ?? new IntervalSet();
    if (element.kind === "block" && !element.quantifier) {
      return union(
        element.alternatives.map(({ elements: [one, more] }) => (one && !more ? singlesOf(one) : undefined)),
      );
    }
    const called = element.kind === "token" && !open.has(element.name) && characters.bodyOf(element.name);
    if (!called) return undefined;
    open.add(element.name);
    const singles = singlesOf(called);
    open.delete(element.name);
    return singles;
  };
  return mapElements(body, (element) => {
    if (element.kind !== "set") return element;
    const members = element.members.flatMap((member) => {
      const singles = characters.single(member) ? undefined : singlesOf(member);
      if (!singles) return member;
      const what = member.kind === "literal" ? `the string ${member.text}` : `a string of ${textOf(member.span)}`;
      diagnostics.report("NO_EFFECT", member.span, `${what} in a set`).hint("a set excludes only single characters");
      return setOf(member.span, singles).members;
    });
    const { span, label, options } = element;
    return members.length > 0 ? { ...element, members } : { kind: "wildcard", span, label, options };
  });
}

/** `(x)` as `x`. */
function unwrap(element: Element): Element {
  if (element.kind !== "block" || element.quantifier || element.alternatives.length > 1) return element;
  const [{ elements }] = element.alternatives;
  return elements.length === 1 ? elements[0] : element;
}

function unitOf({ value }: Literal): number {
  return value.length === 1 ? value.charCodeAt(0) : NaN;
}

function rangeOf(span: Span, first: number, last: number): Range {
  const [from, to] = [first, last].map((codePoint) => literalOf(span, String.fromCodePoint(codePoint)));
  return { kind: "range", span, options: NONE, from, to };
}

function between(from: Literal, to: Literal): IntervalSet | undefined {
  const [first, last] = [soleCodePoint(from.value), soleCodePoint(to.value)];
  return first === undefined || last === undefined || last < first ? undefined : IntervalSet.of(first, last);
}

function union(sets: readonly (IntervalSet | undefined)[]): IntervalSet | undefined {
  return sets.every((set) => set !== undefined) ? IntervalSet.or(sets) : undefined;
}
