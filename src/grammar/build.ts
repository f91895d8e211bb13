/** What readers and passes build the model's nodes from. */
import type { Span } from "../syntax/source.js";
import {
  DEFAULT_MODE,
  type Alternative,
  type Block,
  type Element,
  type Literal,
  type Name,
  type NamedAction,
  type Option,
  type Rule,
} from "./model.js";
import { isTokenName } from "../syntax/scanner.js";
import { quoteText } from "../syntax/escapes.js";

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

/** It has the fields of one that was read, for the same reason. */
export function alternativeOf(span: Span, elements: readonly Element[]): Alternative {
  return { span, options: NONE, elements, label: undefined, commands: NONE, rewrites: undefined };
}

export function ruleOf(name: Name, alternatives: readonly Alternative[], span: Span = name.span): Rule {
  return {
    kind: isTokenName(name.text) ? "lexer" : "parser",
    name,
    span,
    fragment: false,
    mode: DEFAULT_MODE,
    throws: NONE,
    sections: NONE,
    options: NONE,
    actions: NONE,
    body: blockOf(span, alternatives, false),
    catches: NONE,
  };
}

export function literalOf(span: Span, value: string): Literal {
  return { kind: "literal", span, options: NONE, text: quoteText(value), value };
}

export function helperRule(kind: Rule["kind"], name: string, body: Block): Rule {
  const rule = ruleOf({ text: name, span: body.span }, NONE);
  const plain = body.quantifier || body.pattern ? sequenceOf(body.span, [body]) : body;
  return { ...rule, kind, fragment: kind === "lexer", helper: true, body: plain };
}

/** A block with an alternative for each sequence. */
export function oneOf(span: Span, ways: readonly (readonly Element[])[], parenthesized = false): Block {
  const alternatives = ways.map((elements) => alternativeOf(span, elements));
  return blockOf(span, alternatives, parenthesized);
}

export function sequenceOf(span: Span, elements: readonly Element[]): Block {
  return oneOf(span, [elements]);
}

/** The lexer rule that gives a literal a token of its own. */
export function literalRule(name: Name, body: Block): Rule {
  return { ...helperRule("lexer", name.text, body), name, fragment: false, helper: undefined };
}

/** That rule, for a literal that a parser rule mentions. */
export function implicitRule(name: string, { span, text, value }: Literal): Rule {
  const body = sequenceOf(span, [{ kind: "literal", span, options: NONE, text, value }]);
  return { ...literalRule({ text: name, span }, body), implicit: true };
}
