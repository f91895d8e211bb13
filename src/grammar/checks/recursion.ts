/** Checks that all left recursion is of the direct kind that can be rewritten as a loop over operators. */
import type { Alternative, Element, Rule } from "../model.js";
import { isLeftRecursive } from "../operators.js";
import type { Check, Context } from "./context.js";
import { cyclesIn } from "../lookahead/settle.js";

/** The alternatives that start with a plain call of their own rule and go on: its binary and suffix operators. */
export function operatorsOf(rule: Rule): Alternative[] {
  return rule.body.alternatives.filter(({ elements }) => {
    const first = elements[0];
    if (elements.length < 2 || first.kind !== "rule") return false;
    return first.name === rule.name.text && !first.arguments && first.options.length === 0;
  });
}

export const checkDirectLeftRecursion: Check = (context) => {
  const { diagnostics } = context;
  for (const rule of context.rules.filter(isLeftRecursive)) {
    const { text, span } = rule.name;
    const obstacle = obstacleToRewrite(rule);
    const operators = operatorsOf(rule);
    if (obstacle) diagnostics.report("NONCONFORMING_LR_RULE", span, text).hint(obstacle);
    else if (operators.length === rule.body.alternatives.length) {
      diagnostics.report("NO_NON_LR_ALTS", span, text).hint(`add an alternative that does not start with \`${text}\``);
    }
    for (const operator of operators) {
      const rest = operator.elements.slice(1);
      const where = `alternative ${rule.body.alternatives.indexOf(operator) + 1}`;
      if (context.canBeEmpty(rest)) {
        diagnostics.report("EPSILON_LR_FOLLOW", span, text).hint(`${where} must match something after \`${text}\``);
      }
      if (context.canStartWithEof(rest)) {
        diagnostics
          .report("EOF_CLOSURE", span, text)
          .hint(`${where} can repeat for ever; move \`EOF\` to a start rule`);
      }
    }
  }
};

export const checkLeftRecursionCycles: Check = (context) => {
  // Most rules start with a token. They are in no cycle, and stay out of the graph.
  const callers = context.rules.filter(({ name }) => context.firsts.callees.has(name.text));
  const graph = new Map(callers.map((rule) => [rule, leftCalls(context, rule)]));
  for (const cycle of cyclesIn(graph)) {
    const names = callers.filter((rule) => cycle.has(rule)).map((rule) => rule.name);
    const { text, span } = names[0];
    let hint = "substitute these rules into one, in which the recursive call starts an outermost alternative";
    if (context.unit.kind === "lexer") hint = "lexer rules cannot be left-recursive; use a loop";
    else if (names.length === 1) hint = `a plain \`${text}\` must come first in its alternative, outside any subrule`;
    context.diagnostics
      .report("LEFT_RECURSION_CYCLES", span, `[${names.map((name) => name.text).join(", ")}]`)
      .hint(hint);
  }
};

/** Why a rule that starts an alternative by calling itself cannot be rewritten, if it cannot. */
function obstacleToRewrite(rule: Rule): string | undefined {
  const { text } = rule.name;
  if (rule.parameters) return "a left-recursive rule cannot have parameters";
  if (rule.throws.length > 0) return "a left-recursive rule cannot have a `throws` clause";
  if (operatorsOf(rule).length === 0) return `the leading \`${text}\` must be plain, and have something after it`;
}

/** The rules that `rule` can call before consuming input, once it is rewritten as `operand (operator)*`. */
function leftCalls(context: Context, rule: Rule): Set<Rule> {
  const calls = new Set<Rule>();
  const collect = (elements: readonly Element[]): void => {
    for (const element of elements) {
      const callee = context.callee(element);
      if (callee) calls.add(callee);
      if (element.kind === "block") for (const inner of element.alternatives) collect(inner.elements);
      if (!context.canBeEmpty([element])) return;
    }
  };
  if (!isLeftRecursive(rule)) {
    collect([rule.body]);
    return calls;
  }
  const operators = new Set(operatorsOf(rule));
  for (const alternative of rule.body.alternatives) {
    if (!operators.has(alternative)) collect(alternative.elements);
    else if (context.canBeEmpty([rule.body])) collect(alternative.elements.slice(1));
  }
  if (obstacleToRewrite(rule)) calls.delete(rule);
  return calls;
}
