/** What readers and passes build the model's nodes from. */
import type { Span } from "../syntax/source.js";
import type { Alternative, Block, NamedAction, Option } from "./model.js";

export const NONE: readonly never[] = [];

/** Gives all blocks the same fields in the same order, which keeps the passes over them fast. */
export function blockOf(
  span: Span,
  alternatives: readonly Alternative[],
  parenthesized: boolean,
  quantifier?: Block["quantifier"],
  greedy = true,
  options: readonly Option[] = NONE,
  actions: readonly NamedAction[] = NONE,
): Block {
  return { kind: "block", span, options, alternatives, parenthesized, quantifier, greedy, actions };
}
