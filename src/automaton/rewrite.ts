/** Brings a rule into the form that the automaton, and generated code, follow element by element. */
import { optionValue } from "../grammar/model.js";
import type { Action, Alternative, Block, Element, Predicate, Rule, RuleRef } from "../grammar/model.js";
import { classifyAlternatives, isLeftRecursive, type OperatorAlternative } from "../grammar/operators.js";
import { reduceBlocksToSets } from "../grammar/block-sets.js";
import { alternativeOf } from "../grammar/build.js";

export interface RewrittenRule {
  /** The rule as written. */
  readonly source: Rule;
  /** Has sets for blocks of single symbols, and no left recursion. */
  readonly body: Block;
  readonly leftRecursive: boolean;
  /** What has become of the outermost alternatives, in the order of `body`. */
  readonly alternatives: readonly OuterAlternative[];
}

export interface OuterAlternative {
  /** The alternative within `body`. */
  readonly alternative: Alternative;
  /** From 1, as written. */
  readonly number: number;
  /** Set in a left-recursive rule. */
  readonly shape?: OperatorAlternative["shape"];
  /** For a binary or suffix operator: the leading call that was taken out, which may have a label. */
  readonly leftOperand?: Element;
}

export function rewriteRule(source: Rule): RewrittenRule {
  const body = reduceBlocksToSets(source);
  if (isLeftRecursive(source)) return { source, leftRecursive: true, ...removeLeftRecursion({ ...source, body }) };
  const alternatives = body.alternatives.map((alternative, index) => ({ alternative, number: index + 1 }));
  return { source, body, leftRecursive: false, alternatives };
}

/**
 * Precedence climbing. The rule is called with the lowest precedence that it may take, and becomes
 *
 *     e : ( {} primary | '-' e[3] ) ( {2}? '*' e[3] | {1}? '!' )* ;
 *
 * where `{n}?` holds if `n` is at least that precedence. The empty action does nothing, but ANTLR's automaton has it.
 */
function removeLeftRecursion(rule: Rule): Pick<RewrittenRule, "body" | "alternatives"> {
  const alternatives = classifyAlternatives(rule).map((operator, position): OuterAlternative => {
    const { alternative, number, shape, precedence, operand } = operator;
    const elements = alternative.elements.map((element, index) =>
      element.kind === "rule" && index === operand?.index ? { ...element, precedence: operand.precedence } : element,
    );
    const span = { ...alternative.span, end: alternative.span.start };
    let leftOperand;
    if (shape === "binary" || shape === "suffix") {
      const code = { text: `precpred(_ctx, ${precedence})`, span };
      leftOperand = elements[0];
      elements[0] = { kind: "predicate", span, options: [], code, precedence } satisfies Predicate;
    } else if (position === 0) {
      elements.unshift({ kind: "action", span, options: [], code: { text: "", span } } satisfies Action);
    }
    return { alternative: { ...alternative, elements }, number, shape, leftOperand };
  });

  const blockOf = (parts: readonly OuterAlternative[]): Block => ({
    ...rule.body,
    alternatives: parts.map(({ alternative }) => alternative),
  });
  const elements: Block[] = [
    blockOf(alternatives.filter(({ leftOperand }) => !leftOperand)),
    { ...blockOf(alternatives.filter(({ leftOperand }) => leftOperand)), quantifier: "*" },
  ];
  return { body: { ...rule.body, alternatives: [alternativeOf(rule.body.span, elements)] }, alternatives };
}

/** The precedence that the rewrite gave a call or a predicate, or that its author did with `<p=3>`. */
export function precedenceOf({ precedence, options }: RuleRef | Predicate): number | undefined {
  if (precedence !== undefined || options.length === 0) return precedence;
  const written = optionValue(options, "p") ?? "";
  return /^\d+$/.test(written) ? Number(written) : undefined;
}

/** Whether an action is the one that the rewrite adds, which has no text in the grammar. */
export function isAddedAction({ span, intrinsic }: Action): boolean {
  return span.start === span.end && !intrinsic;
}
