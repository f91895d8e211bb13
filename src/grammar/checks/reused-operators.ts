/** Lint: a token that follows an operand inside one operator, and is also an operator of the same rule. */
import type { Alternative, Block, Element, Rule, RuleRef } from "../model.js";
import { blockOf } from "../build.js";
import type { Check, Context } from "./context.js";
import { operatorsOf } from "./recursion.js";
import { Samples } from "./samples.js";

interface Operand {
  readonly call: RuleRef;
  /** All that may follow the call in its outermost alternative. */
  readonly rest: readonly Element[];
}

/**
 * In `e : e 'between' e 'and' e | e 'and' e | …` precedence does not limit the middle operand, so it takes each `and` that
 * the input can spare. This is reported only with proof: an input that fits whether or not the operand takes its first
 * operator. It is looked for in `e` and in the rules that `e` calls, such as a list of arguments if `,` is an operator.
 * Elsewhere only a middle operand counts, since a statement mostly means its expression to take all that it can.
 */
export const lintReusedOperators: Check = (context) => {
  const rules = context.rules.filter((rule) => operatorsOf(rule).length > 0);
  if (rules.length === 0) return;
  const samples = new Samples(context);
  for (const rule of rules) {
    const tails = operatorsOf(rule)
      .filter((operator) => !hasPredicate(operator))
      .map((operator) => ({ ...operator, elements: operator.elements.slice(1) }));
    const operator = blockOf(rule.span, tails, true);
    const operatorSamples = samples.openings([operator], rule);

    const ambiguousInput = ({ rest }: Operand, owner: Rule): number[] | undefined => {
      const closing = samples.shortest(rest);
      if (!closing) return undefined;
      // After one of the rule's own alternatives, the loop over its operators may take what is left.
      const after = owner === rule && closing.length > 0 ? [...rest, blockOf(rule.span, tails, true, "*")] : rest;
      for (const [token, ours] of samples.openings(rest, rule)) {
        const theirs = operatorSamples.get(token);
        for (const sample of theirs ? [theirs, ours] : []) {
          const input = [...sample, ...closing];
          if (samples.matches([operator], sample) && samples.matches(after, input)) return input;
        }
      }
      return undefined;
    };

    const names = namesFor(context, rule);
    const owners = new Set<Rule>();
    context.forEach("rule", ({ name }, caller) => names.has(name) && owners.add(caller));
    const parts = new Set([rule, ...context.elementsOf(rule).map((element) => context.callee(element))]);
    for (const owner of owners) {
      for (const alternative of owner.body.alternatives) {
        for (const operand of operandsIn(alternative, names, [])) {
          const { span, name } = operand.call;
          const leads = operand.call === alternative.elements[0];
          if (parts.has(owner) ? leads && owner === rule : leads || !isMiddle(operand, names)) continue;
          const input = ambiguousInput(operand, owner)?.map((type) => samples.nameOf(type));
          if (!input) continue;
          context.diagnostics
            .report("OPERATOR_REUSED", span, input[0], name)
            .hint(
              `before \`${input.join(" ")}\` it takes the first ${input[0]}, whatever the precedence; call a rule here that lacks that operator`,
            );
          break;
        }
      }
    }
  }
};

/** The name of `rule`, and those of the rules that are only a call of it, such as `low : e ;`. */
function namesFor({ rules }: Context, rule: Rule): Set<string> {
  const names = new Set([rule.name.text]);
  for (const name of names) {
    for (const other of rules) {
      const [{ elements }, second] = other.body.alternatives;
      if (!second && elements.length === 1 && isPlainCall(elements[0]) && elements[0].name === name) {
        names.add(other.name.text);
      }
    }
  }
  return names;
}

/** Whether one token and another operand follow, as in `'between' e 'and' e`. */
function isMiddle({ rest: [separator, next] }: Operand, names: ReadonlySet<string>): boolean {
  const isToken = separator?.kind === "token" || separator?.kind === "literal";
  return isToken && next?.kind === "rule" && names.has(next.name);
}

/** One with `<p=…>` takes only the operators that its author chose. */
function isPlainCall(element: Element): element is RuleRef {
  return element.kind === "rule" && element.options.length === 0;
}

/** The calls of these rules in an alternative that `after` follows. */
function operandsIn(alternative: Alternative, names: ReadonlySet<string>, after: readonly Element[]): Operand[] {
  if (hasPredicate(alternative)) return [];
  return alternative.elements.flatMap((element, index, elements) => {
    const rest = (): Element[] => [...elements.slice(index + 1), ...after];
    if (element.kind === "block") {
      const next = [...furtherRounds(element), ...rest()];
      return element.alternatives.flatMap((inner) => operandsIn(inner, names, next));
    }
    return isPlainCall(element) && names.has(element.name) ? [{ call: element, rest: rest() }] : [];
  });
}

function furtherRounds(block: Block): Block[] {
  return block.quantifier === "*" || block.quantifier === "+" ? [{ ...block, quantifier: "*" }] : [];
}

/** A predicate may be there to settle just this. */
function hasPredicate({ elements }: Alternative): boolean {
  return elements.some(({ kind }) => kind === "predicate");
}
