/** Turns each block whose alternatives are single symbols, such as `('+' | '-')`, into a set, which needs no decision. */
import type { Alternative, Block, Element, ElementSet, Rule, SetMember } from "./model.js";
import { alternativeOf } from "./build.js";

/** Shares with the rule's body whatever does not change. */
export function reduceBlocksToSets(rule: Rule): Block {
  return reduceWithin(rule.body, rule.kind === "lexer");
}

/** For the blocks that must stay blocks: a rule's body, and those with a quantifier. */
function reduceWithin(block: Block, inLexer: boolean): Block {
  const set = asSet(block, inLexer);
  if (set) return { ...block, alternatives: [alternativeOf(block.span, [set])] };
  const alternatives = mapShared(block.alternatives, (alternative): Alternative => {
    const elements = mapShared(alternative.elements, (element) => reduce(element, inLexer));
    return elements === alternative.elements ? alternative : { ...alternative, elements };
  });
  return alternatives === block.alternatives ? block : { ...block, alternatives };
}

function reduce(element: Element, inLexer: boolean): Element {
  if (element.kind !== "block") return element;
  return (!element.quantifier && asSet(element, inLexer)) || reduceWithin(element, inLexer);
}

export function asSet(block: Block, inLexer: boolean): ElementSet | undefined {
  const { alternatives, span, label, options, actions } = block;
  if (alternatives.length < 2 || options.length > 0 || actions.length > 0) return undefined;
  const members = [];
  for (let i = 0; i < alternatives.length; i++) {
    const { elements, commands, label } = alternatives[i];
    // ANTLR looks for a label on the first alternative only, and drops any other.
    if (label && i === 0) return undefined;
    if (elements.length !== 1 || commands.length > 0 || !canJoinSet(elements[0], inLexer)) return undefined;
    if (alternatives[i].rewrites || alternatives[i].manualAst || elements[0].ast) return undefined;
    members.push(elements[0]);
  }
  return { kind: "set", span, options, negated: false, members, label, ast: block.ast };
}

/** A lexer's `[…]` sets are left for `mergeSets`, so a block with one in it keeps its decision number. */
function canJoinSet(element: Element, inLexer: boolean): element is SetMember {
  if (element.label) return false;
  if (!inLexer) return element.kind === "token" || element.kind === "literal";
  if (element.kind !== "literal") return element.kind === "range";
  // ANTLR takes a character above U+FFFF for a single one only when it is written as one escape.
  return element.value.length === 1 || /^'\\u\{\w+\}'$/.test(element.text);
}

/** Like `map`, but returns `items` itself if no item changes. */
function mapShared<T>(items: readonly T[], change: (item: T) => T): readonly T[] {
  let copy: T[] | undefined;
  for (let i = 0; i < items.length; i++) {
    const item = change(items[i]);
    if (item !== items[i]) (copy ??= [...items])[i] = item;
  }
  return copy ?? items;
}
