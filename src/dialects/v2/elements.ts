/** Builds nodes of the model. */
import type { IntervalSet } from "../../runtime/interval-set.js";
import {
  DEFAULT_MODE,
  type Action,
  type Alternative,
  type Block,
  type Code,
  type Element,
} from "../../grammar/model.js";
import type { Literal, Name, Predicate, Rule } from "../../grammar/model.js";
import { blockOf, NONE } from "../../grammar/build.js";
import { isTokenName } from "../../syntax/scanner.js";
import type { Span } from "../../syntax/source.js";
import { boundsOf } from "./characters.js";
import { quoteText } from "./token-types.js";

export function alternativeOf(span: Span, elements: readonly Element[]): Alternative {
  return { span, options: NONE, elements, commands: NONE };
}

export function subruleOf(
  span: Span,
  alternatives: readonly Alternative[],
  quantifier?: Block["quantifier"],
  greedy: boolean = true,
): Block {
  return blockOf(span, alternatives, true, quantifier, greedy);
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

/** A character of a set, which is not empty. */
export function charactersOf(span: Span, set: IntervalSet): Element {
  if (set.length === 1) return literalOf(span, String.fromCodePoint(set.minElement));
  const spell = (codePoint: number): string => {
    const character = String.fromCodePoint(codePoint);
    return /[!-,.-[^-~]/.test(character) ? character : `\\u{${codePoint.toString(16).toUpperCase()}}`;
  };
  const bounds = boundsOf(set);
  const text = bounds.map((bound, i) => (i % 2 === 0 ? spell(bound) : bound > bounds[i - 1] ? `-${spell(bound)}` : ""));
  return { kind: "charSet", span, options: NONE, text: `[${text.join("")}]` };
}

export function hostCodeOf(kind: "action" | "predicate", code: Code): Action | Predicate {
  const span = kind === "predicate" ? { ...code.span, end: code.span.end + "?".length } : code.span;
  return { kind, span, options: NONE, code };
}

/** Code in which `$` means nothing. */
export function verbatim(code: Code): Code {
  return { ...code, text: code.text.replaceAll("$", "\\$") };
}
