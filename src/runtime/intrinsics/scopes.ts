import type { Parser } from "../recognizers/parser.js";
import type { ParserRuleContext } from "../tree/nodes.js";

/** The stack of a dynamic scope: the running calls of the `rules` that open it, outermost first. */
export function $scopeStack(parser: Parser, rules: readonly number[]): ParserRuleContext[] {
  const stack: ParserRuleContext[] = [];
  for (let context = parser.context; context !== null; context = context.parent) {
    if (rules.includes(context.ruleIndex)) stack.push(context);
  }
  return stack.reverse();
}

/** The entry of that stack that is `depth` below its top, or null. */
export function $scope(parser: Parser, rules: readonly number[], depth: number): ParserRuleContext | null {
  let { context } = parser;
  while (context !== null && (!rules.includes(context.ruleIndex) || depth-- > 0)) context = context.parent;
  return context;
}
