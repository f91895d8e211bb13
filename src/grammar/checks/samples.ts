import { tokenType, type Element, type Rule } from "../model.js";
import { isLeftRecursive } from "../operators.js";
import type { Context } from "./context.js";
import { firstsOf, type Algebra, type Firsts } from "../lookahead/firsts.js";

/** Two samples in a row must fit the bits of a mask. */
const MAX_LENGTH = 12;
const MAX_DEPTH = 200;

type Sample = readonly number[] | undefined;

const SHORTEST: Algebra<Sample> = {
  none: undefined,
  empty: [],
  either: (a, b) => (a && a.length <= (b?.length ?? Infinity) ? a : b),
  concatenate: (a, b) => (a && b && a.length + b.length <= MAX_LENGTH ? a.concat(b) : undefined),
  repeated: (once) => once,
  isSame: (a, b) => a?.length === b?.length,
  isClosed: (sample) => !sample,
};

/**
 * Makes and recognizes short sequences of token types, as evidence for a warning. Both give up rather than work hard
 * (on long samples, deep calls and negated sets), so they can miss a sample or a match but never invent one. The engine
 * cannot do the recognizing, which is of part of an alternative, and comes before there is an automaton.
 */
export class Samples {
  private readonly firsts: Firsts<Element, Sample>;

  constructor(private readonly context: Context) {
    this.firsts = firstsOf(context.rules, SHORTEST, (element) => {
      const type = this.typeOf(element);
      return type === undefined ? undefined : [type];
    });
  }

  /** A shortest input that `elements` match. */
  shortest(elements: readonly Element[]): Sample {
    return this.firsts.ofSequence(elements);
  }

  /** By first token: a short input that `elements` match, and that does not start inside `except`. */
  openings(elements: readonly Element[], except: Rule): Map<number, number[]> {
    const found = new Map<number, number[]>();
    const entered = new Set([except]);
    const visit = (items: readonly Element[], after: readonly number[], depth: number): void => {
      for (const [index, element] of items.entries()) {
        const rest = this.shortest(items.slice(index + 1))?.concat(after);
        if (!rest || rest.length >= MAX_LENGTH || depth > MAX_DEPTH) return;
        const callee = this.context.callee(element);
        const type = this.typeOf(element);
        if (element.kind === "block") {
          for (const alternative of element.alternatives) visit(alternative.elements, rest, depth + 1);
        } else if (callee && !entered.has(callee)) {
          entered.add(callee);
          visit([callee.body], rest, depth + 1);
        } else if (type !== undefined && rest.length + 1 < (found.get(type)?.length ?? Infinity)) {
          found.set(type, [type, ...rest]);
        }
        if (this.firsts.of(element)?.length !== 0) return;
      }
    };
    visit(elements, [], 0);
    return found;
  }

  /** Whether `elements` match exactly `input`, with predicates taken as true. */
  matches(elements: readonly Element[], input: readonly number[]): boolean {
    // A set of positions in the input is a bit mask. Each function maps where a match may start to where it may end.
    const memo = new Map<Rule, number[]>();
    const sequence = (items: readonly Element[], from: number, depth: number): number =>
      items.reduce((at, item) => (at === 0 || depth > MAX_DEPTH ? 0 : step(item, at, depth + 1)), from);

    const call = (rule: Rule, position: number, depth: number): number => {
      const ends = memo.get(rule) ?? [];
      memo.set(rule, ends);
      if (ends[position] === undefined) {
        ends[position] = 0;
        // Each round lets a left-recursive rule take one more operator.
        for (let before = -1; ends[position] !== before;) {
          before = ends[position];
          ends[position] |= step(rule.body, 1 << position, depth);
          if (!isLeftRecursive(rule)) break;
        }
      }
      return ends[position];
    };

    const step = (element: Element, from: number, depth: number): number => {
      if (element.kind === "action" || element.kind === "predicate") return from;
      let to = 0;
      if (element.kind === "block") {
        const { alternatives, quantifier } = element;
        for (let starts = from; starts !== 0;) {
          const ends = alternatives.reduce((all, each) => all | sequence(each.elements, starts, depth), 0);
          starts = quantifier === "*" || quantifier === "+" ? ends & ~to : 0;
          to |= ends;
        }
        return quantifier === "*" || quantifier === "?" ? to | from : to;
      }
      const callee = this.context.callee(element);
      for (let position = 0; position <= input.length; position++) {
        if (!(from & (1 << position))) continue;
        if (callee) to |= call(callee, position, depth);
        else if (position < input.length && this.accepts(element, input[position])) to |= 2 << position;
      }
      return to;
    };

    return (sequence(elements, 1, 0) & (1 << input.length)) !== 0;
  }

  nameOf(type: number): string {
    const { literalNames, symbolicNames } = this.context.unit.vocabulary;
    return literalNames[type] ?? symbolicNames[type] ?? "EOF";
  }

  private accepts(element: Element, type: number): boolean {
    return element.kind === "wildcard" ? type > 0 : this.typeOf(element) === type;
  }

  private typeOf(element: Element): number | undefined {
    return tokenType(this.context.unit.vocabulary, element);
  }
}
