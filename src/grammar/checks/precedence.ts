/** Lint: a prefix operator that seems to bind tightly, by its place in a left-recursive rule, but does not. */
import { matching, type Element, type Rule, type RuleRef } from "../model.js";
import type { Check, Context } from "./context.js";
import { operatorsOf } from "./recursion.js";

/**
 * In `e : negated | e '+' e | …; negated : '-' e;` the last `e` is an ordinary call that takes every operator, so
 * `-1+2` is `-(1+2)`. Only a call that ends an outermost alternative of `e` itself is limited by precedence.
 */
export const lintLostPrecedence: Check = (context) => {
  for (const rule of context.rules) {
    const operators = operatorsOf(rule);
    if (operators.length === 0) continue;
    const { alternatives } = rule.body;
    // An alternative after the last operator binds loosest either way.
    for (const { elements } of alternatives.slice(0, alternatives.indexOf(operators[operators.length - 1]))) {
      const operand = matching(elements);
      if (operand.length !== 1) continue;
      for (const call of operandsOfPrefixes(context, rule, operand[0])) {
        context.diagnostics
          .report("PRECEDENCE_LOST_IN_SUBRULE", call.span, call.name)
          .hint(
            `this \`${call.name}\` takes every operator that follows; make the operator an alternative of \`${call.name}\` itself`,
          );
      }
    }
  }
};

/** The calls of `rule` in alternatives of the form `OPERATOR rule` that `start` can stand for. */
function operandsOfPrefixes(context: Context, rule: Rule, start: Element): RuleRef[] {
  const calls: RuleRef[] = [];
  const pending = new Set([start]);
  for (const element of pending) {
    const block = element.kind === "block" ? element : context.callee(element)?.body;
    if (!block || block === rule.body) continue;
    for (const alternative of block.alternatives) {
      const [first, second, ...rest] = matching(alternative.elements);
      if (first && !second) pending.add(first);
      const endsInCall = second?.kind === "rule" && second.name === rule.name.text && rest.length === 0;
      if (endsInCall && isOperator(context, first)) calls.push(second);
    }
  }
  return calls;
}

/** Whether `element` is a token, or a subrule or rule that is a choice of tokens. */
function isOperator(context: Context, element: Element): boolean {
  const isToken = ({ kind }: Element): boolean => kind === "token" || kind === "literal";
  const block = element.kind === "block" ? element : context.callee(element)?.body;
  return block ? block.alternatives.every(({ elements }) => matching(elements).every(isToken)) : isToken(element);
}
