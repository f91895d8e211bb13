/** Lint: a predicate that is meant to choose an alternative, but comes too late to be asked. */
import type { Block, Element, Predicate, Rule } from "../model.js";
import { textOf } from "../../syntax/source.js";
import { Has, type Check, type Context } from "./context.js";
import { operatorsOf } from "./recursion.js";
import { Samples } from "./samples.js";

/**
 * Prediction evaluates only the predicates that it meets before the first token. A later one can only fail the
 * alternative once it is chosen. That is often the intent, so this reports it only with proof that it matters: an input
 * which this alternative takes from a later one.
 */
export const lintLatePredicates: Check = (context) => {
  const hasPredicate = (rule: Rule): boolean => context.elementsOf(rule).some(({ kind }) => kind === "predicate");
  if (context.unit.kind !== "parser" || !context.rulesWith(Has.Code).some(hasPredicate)) return;
  const samples = new Samples(context);
  for (const rule of context.rules) {
    const operators = operatorsOf(rule);
    const blocks = [rule.body, ...context.elementsOf(rule)].filter(
      (element): element is Block => element.kind === "block",
    );
    for (const { alternatives } of blocks) {
      alternatives.slice(0, -1).forEach((alternative, index) => {
        // An operator is chosen after its left operand, so that is where its left edge is.
        const predicates = latePredicates(context, alternative.elements.slice(operators.includes(alternative) ? 1 : 0));
        const sample = predicates.length > 0 ? samples.shortest(alternative.elements) : undefined;
        if (!sample) return;
        if (!alternatives.slice(index + 1).some(({ elements }) => samples.matches(elements, sample))) return;
        const input = sample.map((type) => samples.nameOf(type)).join(" ");
        for (const { span } of predicates) {
          context.diagnostics
            .report("PREDICATE_PAST_LEFT_EDGE", span, textOf(span).replace(/\s+/g, " "), rule.name.text)
            .hint(
              `when it is false, \`${input}\` is an error although a later alternative matches; move it before the first token`,
            );
        }
      });
    }
  }
};

/** The predicates after the first token of `elements`, looking into the rules and subrules that offer no choice. */
function latePredicates(context: Context, elements: readonly Element[]): Predicate[] {
  const predicates: Predicate[] = [];
  const entered = new Set<Block>();
  const pending = elements.toReversed();
  let late = false;
  for (let element = pending.pop(); element; element = pending.pop()) {
    const block = element.kind === "block" ? element : context.callee(element)?.body;
    // A rule that is called after the first token is about its own input, not about this choice.
    if (block?.alternatives.length === 1 && !block.quantifier && !entered.has(block) && !late) {
      entered.add(block);
      for (const inner of block.alternatives[0].elements.toReversed()) pending.push(inner);
    } else if (element.kind !== "predicate") late ||= !context.canBeEmpty([element]);
    else if (late) predicates.push(element);
  }
  return predicates;
}
