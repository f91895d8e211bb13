import { tokenType, type Element, type Rule } from "../model.js";
import { isLeftRecursive } from "../operators.js";
import type { Context } from "./context.js";

/** Two samples in a row must fit the bits of a mask. */
const MAX_LENGTH = 12;
const MAX_DEPTH = 200;

/**
 * Makes and recognizes short sequences of token types, as evidence for a warning. Both give up rather than work hard
 * (on long samples, deep calls and negated sets), so they can miss a sample or a match but never
 * invent one.
 */
export class Samples {
  private readonly context: Context;
  private readonly shortestOfRule = new Map<Rule, number[]>();

  constructor(context: Context) {
    this.context = context;
    for (let round = 0, changed = true; changed && round < MAX_DEPTH; round++) {
      changed = false;
      // Rules mostly call later ones, so going backwards settles in few rounds.
      for (const rule of context.rules.toReversed()) {
        const sample = this.shortest([rule.body]);
        if (!sample || sample.length >= (this.shortestOfRule.get(rule)?.length ?? Infinity)) continue;
        this.shortestOfRule.set(rule, sample);
        changed = true;
      }
    }
  }

  /** A shortest input that `elements` match. */
  shortest(elements: readonly Element[]): number[] | undefined {
    const sample: number[] = [];
    for (const element of elements) {
      const part = this.shortestOfElement(element);
      if (!part || sample.push(...part) > MAX_LENGTH) return undefined;
    }
    return sample;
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
        if (this.shortestOfElement(element)?.length !== 0) return;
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

  private shortestOfElement(element: Element): number[] | undefined {
    if (element.kind === "action" || element.kind === "predicate") return [];
    if (element.kind === "block") {
      if (element.quantifier === "?" || element.quantifier === "*") return [];
      let best: number[] | undefined;
      for (const { elements } of element.alternatives) {
        const sample = this.shortest(elements);
        if (sample && sample.length < (best?.length ?? Infinity)) best = sample;
      }
      return best;
    }
    const callee = this.context.callee(element);
    if (callee) return this.shortestOfRule.get(callee);
    const type = this.typeOf(element);
    return type === undefined ? undefined : [type];
  }

  private accepts(element: Element, type: number): boolean {
    return element.kind === "wildcard" ? type > 0 : this.typeOf(element) === type;
  }

  private typeOf(element: Element): number | undefined {
    return tokenType(this.context.unit.vocabulary, element);
  }
}
