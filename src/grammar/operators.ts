/** Tells what each alternative of a left-recursive rule is: an operand, or which kind of operator. */
import { optionValue, type Alternative, type Element, type Rule } from "./model.js";

export interface OperatorAlternative {
  readonly alternative: Alternative;
  /** From 1, as written. */
  readonly number: number;
  /** `e op e` is binary, whatever `op` holds; `op e` is prefix; `e op` is suffix; the rest are primary. */
  readonly shape: "binary" | "prefix" | "suffix" | "primary";
  /** Higher binds tighter. The last alternative has 1. */
  readonly precedence: number;
  /** For binary and prefix shapes: the index of the final operand, and the lowest precedence that it may hold. */
  readonly operand?: { readonly index: number; readonly precedence: number };
}

export function isLeftRecursive(rule: Rule): boolean {
  return rule.kind === "parser" && rule.body.alternatives.some(({ elements }) => isCallOf(rule, elements[0]));
}

/**
 * The alternatives in the order in which the parser tries them: first those that can start the rule, then binary
 * operators, then suffix operators.
 */
export function classifyAlternatives(rule: Rule): OperatorAlternative[] {
  const { alternatives } = rule.body;
  const rank = { primary: 0, prefix: 0, binary: 1, suffix: 2 };
  return alternatives
    .map((alternative, position): OperatorAlternative => {
      const { elements, options } = alternative;
      const common = { alternative, number: position + 1, precedence: alternatives.length - position };
      const leads = isCallOf(rule, elements[0]);
      const index = elements.findLastIndex(({ kind }) => kind !== "action" && kind !== "predicate");
      if (index < 1 || !isCallOf(rule, elements[index])) return { ...common, shape: leads ? "suffix" : "primary" };
      const groupsLeft = leads && optionValue(options, "assoc") !== "right";
      const operand = { index, precedence: common.precedence + (groupsLeft ? 1 : 0) };
      return { ...common, shape: leads ? "binary" : "prefix", operand };
    })
    .sort((a, b) => rank[a.shape] - rank[b.shape]);
}

function isCallOf(rule: Rule, element: Element | undefined): boolean {
  return element?.kind === "rule" && element.name === rule.name.text;
}
