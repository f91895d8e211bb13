/** Checks that all left recursion is of the direct kind that can be rewritten as a loop over operators. */
import type { Alternative, Element, Rule } from "../model.js";
import { isLeftRecursive } from "../operators.js";
import type { Check, Context } from "./context.js";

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
  const graph = new Map<Rule, Set<Rule>>();
  for (const rule of context.rules) {
    const calls = leftCalls(context, rule);
    if (calls.size > 0) graph.set(rule, calls);
  }
  for (const cycle of cyclesIn(graph)) {
    const names = context.rules.filter((rule) => cycle.has(rule)).map((rule) => rule.name);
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

/** The strongly connected components that contain a cycle: Tarjan's algorithm, with an explicit stack. */
function cyclesIn<T>(graph: ReadonlyMap<T, ReadonlySet<T>>): Set<T>[] {
  const cycles: Set<T>[] = [];
  /** A node's place in `open`, or Infinity once its component is complete. */
  const places = new Map<T, number>();
  const open: T[] = [];
  const path: { node: T; place: number; low: number; successors: Iterator<T> }[] = [];
  const enter = (node: T): void => {
    const place = open.push(node) - 1;
    places.set(node, place);
    path.push({ node, place, low: place, successors: (graph.get(node) ?? []).values() });
  };
  for (const root of graph.keys()) {
    if (!places.has(root)) enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.successors.next();
      if (!next.done) {
        if (places.has(next.value)) top.low = Math.min(top.low, places.get(next.value)!);
        else enter(next.value);
        continue;
      }
      path.pop();
      if (top.low < top.place) {
        const caller = path[path.length - 1];
        caller.low = Math.min(caller.low, top.low);
        continue;
      }
      const component = open.splice(top.place);
      for (const node of component) places.set(node, Infinity);
      if (component.length > 1 || graph.get(top.node)?.has(top.node)) cycles.push(new Set(component));
    }
  }
  return cycles;
}
