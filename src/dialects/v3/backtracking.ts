/**
 * `backtrack = true`, and its written form `(x)=> x`, ask for the first alternative that fits, which prediction finds by
 * itself. But prediction asks only the predicates before an alternative's first token, where backtracking asks all that it
 * passes. So an alternative that leads to one of the author's predicates, and that has a rival, is really tried.
 */
import { bare, lookahead, SyntacticPredicates } from "../lowering/lookahead.js";
import { sequenceOf } from "../../grammar/build.js";
import { alternativesIn, elementsIn, isAuthored, optionValue } from "../../grammar/model.js";
import type { Block, Element, GrammarFile, Option, Rule } from "../../grammar/model.js";
import { firstsOf, outlooks, type Firsts } from "../../grammar/lookahead/firsts.js";
import { END, exactly, nothing, setOf } from "../../grammar/lookahead/outlook.js";

const TRIAL = "_trial";

/** Whether an element is a predicate that `addTrials` has put in. */
export function isTrial(element: Element): boolean {
  const subject = element.kind === "predicate" ? element.intrinsic?.arguments[0] : undefined;
  return typeof subject === "object" && "rule" in subject && subject.rule.endsWith(TRIAL);
}

/** By the option, or by a syntactic predicate, which is that option on an alternative or else has a helper rule. */
export function backtracks(file: GrammarFile, rules: readonly Rule[]): boolean {
  const parts = rules.flatMap((rule) => [rule, ...alternativesIn(rule.body), ...elementsIn(rule.body)]);
  return rules.some(({ helper }) => helper) || [file, ...parts].some(({ options }) => isSet(options, false));
}

function isSet(options: readonly Option[], outer: boolean): boolean {
  return (optionValue(options, "backtrack") ?? String(outer)) === "true";
}

export function addTrials(rules: readonly Rule[], file: GrammarFile, types: ReadonlyMap<string, number>): Rule[] {
  const predicated = predicatedRules(rules);
  if (predicated.size === 0) return [...rules];
  const starts = startsOf(rules, types);
  const synpreds = new SyntacticPredicates(file.name.text + TRIAL);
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
        rivals.some((rival) => isWritten || starts.ofSequence(elements).at[0] & starts.ofSequence(rival).at[0]);
      if (isTried) elements.unshift(lookahead(span, synpreds.define("parser", bare(whole)), true));
      return { ...alternative, elements };
    });
    return { ...block, alternatives };
  };
  const isOn = isSet(file.options, false);
  return [
    ...rules.map((rule) => ({ ...rule, body: visit(rule.body, [], isSet(rule.options, isOn)) })),
    ...synpreds.rules,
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
  return elementsIn(bare(block)).some((element) =>
    element.kind === "rule" ? predicated.has(element.name) : element.kind === "predicate" && isAuthored(element),
  );
}

/** A wildcard or a negated set counts as every type, and a token without a type as `EOF`. */
function startsOf(rules: readonly Rule[], types: ReadonlyMap<string, number>): Firsts<Element> {
  return firstsOf(rules, outlooks(1), (element) => {
    if (element.kind === "rule") return nothing(1);
    if (element.kind !== "token" && element.kind !== "literal") return exactly([-1n], 1);
    const type = types.get(element.kind === "token" ? element.name : element.text);
    return exactly([type === undefined ? END : setOf([type])], 1);
  });
}
