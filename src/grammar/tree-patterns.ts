/** Tree patterns as the readers of every dialect make them, and the modes of a tree grammar. */
import { buildsAst } from "./ast/model.js";
import type { Block, Element, Unit } from "./model.js";
import { oneOf } from "./build.js";
import type { Span } from "../syntax/source.js";

/** `^(root children…)`. To repeat it, put it in another block: a pattern has no quantifier of its own. */
export function patternOf(span: Span, root: Element, children: readonly Element[]): Block {
  return { ...oneOf(span, [[root, ...children]], true), pattern: true };
}

/** Whether an element stands for one node: a token, a literal, a wildcard, a set, or a choice such as `(A | B)`. */
export function isSingleNode(element: Element): boolean {
  if (element.kind !== "block") return ["token", "literal", "wildcard", "set"].includes(element.kind);
  const isToken = ({ kind }: Element): boolean => kind === "token" || kind === "literal";
  return (
    !element.pattern &&
    !element.quantifier &&
    element.alternatives.every(({ elements, rewrites }) => elements.length === 1 && isToken(elements[0]) && !rewrites)
  );
}

/** A call or a subrule at the root is matched as it is anywhere, and the children are those of its last node. */
export function canBeRoot(element: Element): boolean {
  if (element.kind === "block") return !element.pattern && !element.quantifier;
  return element.kind === "rule" || isSingleNode(element);
}

/** The rules that a filter tries at each node, on the way down and on the way up. */
export const FILTER_RULES = ["topdown", "bottomup"];

/** Whether a unit is a tree grammar that looks for its patterns anywhere in the tree. */
export function isFilter({ file, options }: Unit): boolean {
  return file.tree !== undefined && options.get("filter") === "true";
}

/** Whether a unit is a tree grammar that changes the tree that it reads, rather than building another. */
export function rewritesInPlace(unit: Unit): boolean {
  const { file, options } = unit;
  return file.tree !== undefined && buildsAst(options) && (options.get("rewrite") === "true" || isFilter(unit));
}
