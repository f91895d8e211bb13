/**
 * `backtrack = true`, and its written form `(x)=> x`, ask for the first alternative that fits, which prediction finds by
 * itself. But prediction asks only the predicates before an alternative's first token, where backtracking asks all that it
 * passes. So an alternative that leads to one of the author's predicates, and that has a rival, is really tried.
 */
import { bare, lookahead, Lookaheads } from "../lowering/lookahead.js";
import { sequenceOf } from "../../grammar/build.js";
import { forEachElement, isAuthored, optionValue } from "../../grammar/model.js";
import type { Block, Element, GrammarFile, Option, Rule } from "../../grammar/model.js";

/** Stand among the types of a start for a wildcard or a negated set, and for matching nothing. */
const ANY = -2;
const EMPTY = -3;

const TRIAL = "_trial";

/** Whether an element is a predicate that `addTrials` has put in. */
export function isTrial(element: Element): boolean {
  const subject = element.kind === "predicate" ? element.intrinsic?.arguments[0] : undefined;
  return typeof subject === "object" && "rule" in subject && subject.rule.endsWith(TRIAL);
}

/** By the option, or by a syntactic predicate, which is that option on an alternative or else has a helper rule. */
export function backtracks(file: GrammarFile, rules: readonly Rule[]): boolean {
  const isOn = ({ options }: { readonly options: readonly Option[] }): boolean =>
    optionValue(options, "backtrack") === "true";
  let found = isOn(file);
  for (const rule of rules) {
    found ||= rule.helper === true || isOn(rule) || rule.body.alternatives.some(isOn);
    forEachElement(rule.body, (one) => (found ||= one.kind === "block" && [one, ...one.alternatives].some(isOn)));
  }
  return found;
}

export function addTrials(rules: readonly Rule[], file: GrammarFile, types: ReadonlyMap<string, number>): Rule[] {
  const predicated = predicatedRules(rules);
  const starts = new Starts(rules, types);
  const lookaheads = new Lookaheads(file.name.text + TRIAL);
  const isSet = (options: readonly Option[], outer: boolean): boolean =>
    (optionValue(options, "backtrack") ?? String(outer)) === "true";

  const visit = (block: Block, rest: readonly Element[], outer: boolean): Block => {
    const isOn = isSet(block.options, outer);
    const alternatives = block.alternatives.map((alternative, i) => {
      const { span, options } = alternative;
      const elements = alternative.elements.map((element, at, all) =>
        element.kind === "block" ? visit(element, [...all.slice(at + 1), ...rest], outer) : element,
      );
      const [first] = elements;
      const whole = sequenceOf(span, elements);
      const isWritten = isSet(options, false);
      const rivals = [
        ...block.alternatives.slice(i + 1).map((other) => other.elements),
        ...(block.quantifier ? [rest] : []),
      ];
      const isTried =
        (isWritten || isOn) &&
        !(first?.kind === "predicate" && first.intrinsic) &&
        hasPredicate(whole, predicated) &&
        rivals.some((rival) => isWritten || starts.overlap(elements, rival));
      if (isTried) elements.unshift(lookahead(span, lookaheads.define("parser", bare(whole)), true));
      return { ...alternative, elements };
    });
    return { ...block, alternatives };
  };
  if (predicated.size === 0) return [...rules];
  const isOn = isSet(file.options, false);
  return [
    ...rules.map((rule) => ({ ...rule, body: visit(rule.body, [], isSet(rule.options, isOn)) })),
    ...lookaheads.rules,
  ];
}

function predicatedRules(rules: readonly Rule[]): Set<string> {
  const names = new Set<string>();
  for (let size = -1; size < names.size;) {
    size = names.size;
    for (const { name, body } of rules) if (!names.has(name.text) && hasPredicate(body, names)) names.add(name.text);
  }
  return names;
}

/** A trial cannot ask a predicate that reads a parameter or a label, so those don't count. */
function hasPredicate(block: Block, predicated: ReadonlySet<string>): boolean {
  let found = false;
  forEachElement(bare(block), (element) => {
    found ||=
      element.kind === "rule" ? predicated.has(element.name) : element.kind === "predicate" && isAuthored(element);
  });
  return found;
}

/** The token types that sequences can start with. */
class Starts {
  private readonly bodies: ReadonlyMap<string, Block>;
  private readonly known = new Map<string, readonly number[]>();

  constructor(
    rules: readonly Rule[],
    private readonly types: ReadonlyMap<string, number>,
  ) {
    this.bodies = new Map(rules.map(({ name, body }) => [name.text, body]));
  }

  overlap(first: readonly Element[], second: readonly Element[]): boolean {
    const [a, b] = [first, second].map((elements) => this.ofSequence(elements).filter((type) => type !== EMPTY));
    return a.some((type) => b.some((other) => other === type || other === ANY || type === ANY));
  }

  private ofSequence(elements: readonly Element[]): number[] {
    const types = new Set<number>();
    for (const element of elements) {
      for (const type of this.of(element)) types.add(type);
      if (!types.delete(EMPTY)) return [...types];
    }
    return [...types, EMPTY];
  }

  private of(element: Element): readonly number[] {
    switch (element.kind) {
      case "token":
      case "literal":
        return [this.types.get(element.kind === "token" ? element.name : element.text) ?? -1];
      case "rule": {
        const body = this.bodies.get(element.name);
        if (!this.known.has(element.name))
          this.known.set(element.name, []).set(element.name, body ? this.of(body) : []);
        return this.known.get(element.name)!;
      }
      case "block": {
        const types = element.alternatives.flatMap(({ elements }) => this.ofSequence(elements));
        return element.quantifier === "?" || element.quantifier === "*" ? [...types, EMPTY] : types;
      }
      default:
        return [element.kind === "action" || element.kind === "predicate" ? EMPTY : ANY];
    }
  }
}
