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

export function helperRule(kind: Rule["kind"], name: string, body: Block): Rule {
  const { span } = body;
  return {
    kind,
    name: { text: name, span },
    span,
    fragment: kind === "lexer",
    mode: DEFAULT_MODE,
    helper: true,
    throws: NONE,
    sections: NONE,
    options: NONE,
    actions: NONE,
    body: body.quantifier || body.pattern ? sequenceOf(span, [body]) : body,
    catches: NONE,
  };
}

/** A block of one alternative. */
export function sequenceOf(span: Span, elements: readonly Element[]): Block {
  return blockOf(span, [{ span, options: NONE, elements, commands: NONE }], false);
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
