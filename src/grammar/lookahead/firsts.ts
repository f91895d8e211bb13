/**
 * The compiler's one analysis of how rules can begin: FIRST, and whether they can match nothing. It asks only for the
 * groups and calls among the elements, so it serves the model, ANTLR 2's syntax and the converter's drafts alike.
 */
import { isEof, type Element, type Rule } from "../model.js";
import { concatenate, either, exactly, isSame, nothing, repeated, type Outlook } from "./outlook.js";
import { callersIn, settle } from "./settle.js";

export interface Group<E> {
  readonly alternatives: readonly { readonly elements: readonly E[] }[];
  /** `?`, `*` or `+`. */
  readonly quantifier?: string;
}

export interface Reading<E, Value = Outlook> {
  groupOf(element: E): Group<E> | undefined;
  /** The element is a call if a rule has this name. */
  nameOf(element: E): string | undefined;
  /** For what is neither a group nor a call. */
  valueOf(element: E): Value;
}

/** What is known of a piece of a grammar, and how that of a whole follows from that of its parts. */
export interface Algebra<Value> {
  /** No match at all, and the empty match. */
  readonly none: Value;
  readonly empty: Value;
  either(a: Value, b: Value): Value;
  concatenate(a: Value, b: Value): Value;
  /** One match or more. */
  repeated(once: Value): Value;
  isSame(a: Value, b: Value): boolean;
  /** Whether nothing that follows can change the value. */
  isClosed(value: Value): boolean;
}

export function outlooks(k: number): Algebra<Outlook> {
  const isClosed = ({ lengths }: Outlook): boolean => lengths === 0n;
  return { none: nothing(k), empty: exactly([], k), either, concatenate, repeated, isSame, isClosed };
}

/** What a match can begin with. */
export const enum Start {
  Nothing = 1,
  Eof = 2,
  Other = 4,
}

/** Sets of `Start`. Every compilation asks this of every rule, and plain numbers are much quicker than outlooks. */
export const STARTS: Algebra<number> = {
  none: 0,
  empty: Start.Nothing,
  either: (a, b) => a | b,
  concatenate: (a, b) => (a & Start.Nothing ? (a & ~Start.Nothing) | b : a),
  repeated: (once) => once,
  isSame: (a, b) => a === b,
  isClosed: (value) => !(value & Start.Nothing),
};

export class Firsts<E, Value = Outlook> {
  /** For each rule that can begin with a call: the rules that can bear on its value. */
  readonly callees = new Map<string, Set<string>>();
  private readonly values = new Map<string, Value>();
  /** Of groups. Filled only once `values` is final. */
  private readonly settled: Map<E, Value> | undefined;
  /** Set while the calls are being found that can bear on a rule's value. Each then counts as matching nothing. */
  private found: Set<string> | undefined;

  /** @param bodies By the rule's name. */
  constructor(
    readonly bodies: ReadonlyMap<string, E>,
    readonly reading: Reading<E, Value>,
    readonly algebra: Algebra<Value>,
  ) {
    const { callees } = this;
    bodies.forEach((body, name) => {
      if (this.found?.size !== 0) this.found = new Set();
      const value = this.of(body);
      // Most rules begin with a token or a character, and are done here.
      this.values.set(name, this.found.size > 0 ? algebra.none : value);
      if (this.found.size > 0) callees.set(name, this.found);
    });
    this.found = undefined;
    const callers = callersIn(callees);
    settle(callees, (name) => {
      const value = this.of(bodies.get(name)!);
      if (algebra.isSame(value, this.ofRule(name))) return [];
      this.values.set(name, value);
      return callers.get(name)!;
    });
    this.settled = new Map();
  }

  ofRule(name: string): Value {
    return this.values.get(name)!;
  }

  of(element: E): Value {
    const group = this.reading.groupOf(element);
    if (group) {
      const value = this.settled?.get(element) ?? this.ofGroup(group);
      this.settled?.set(element, value);
      return value;
    }
    const name = this.reading.nameOf(element);
    if (name === undefined || !this.bodies.has(name)) return this.reading.valueOf(element);
    return this.found?.add(name) ? this.algebra.empty : this.ofRule(name);
  }

  ofSequence(elements: readonly E[]): Value {
    const { empty, concatenate, isClosed } = this.algebra;
    let value = elements.length > 0 ? this.of(elements[0]) : empty;
    for (let i = 1; i < elements.length && !isClosed(value); i++) value = concatenate(value, this.of(elements[i]));
    return value;
  }

  private ofGroup({ alternatives, quantifier }: Group<E>): Value {
    const { none, empty, either, repeated } = this.algebra;
    let value = none;
    // A counted loop, for the reason that `forEachElement` has them.
    for (let i = 0; i < alternatives.length; i++) value = either(value, this.ofSequence(alternatives[i].elements));
    if (quantifier === "*" || quantifier === "+") value = repeated(value);
    return quantifier === "*" || quantifier === "?" ? either(value, empty) : value;
  }
}

/** For rules of the model. Code matches nothing, so predicates count as true. */
export function firstsOf<Value>(
  rules: Iterable<Rule>,
  algebra: Algebra<Value>,
  valueOf: (element: Element) => Value,
  groupOf: Reading<Element>["groupOf"] = (element) => (element.kind === "block" ? element : undefined),
): Firsts<Element, Value> {
  const reading: Reading<Element, Value> = {
    groupOf,
    nameOf: (element) =>
      element.kind === "rule" || (element.kind === "token" && !isEof(element)) ? element.name : undefined,
    valueOf: (element) =>
      element.kind === "action" || element.kind === "predicate" ? algebra.empty : valueOf(element),
  };
  return new Firsts<Element, Value>(
    new Map(Array.from(rules, ({ name, body }) => [name.text, body])),
    reading,
    algebra,
  );
}
