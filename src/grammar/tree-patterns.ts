/** Tree patterns as the readers of every dialect make them. */
import type { Block, Element } from "./model.js";
import { NONE } from "./read-options.js";
import type { Span } from "./source.js";

/** `^(root children…)`. To repeat it, put it in another block: a pattern has no quantifier of its own. */
export function patternOf(span: Span, root: Element, children: readonly Element[]): Block {
  const alternatives = [{ span, options: NONE, elements: [root, ...children], commands: NONE }];
  return {
    kind: "block",
    span,
    options: NONE,
    alternatives,
    parenthesized: true,
    greedy: true,
    actions: NONE,
    pattern: true,
  };
}
