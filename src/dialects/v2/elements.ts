/** Builds nodes of the model. */
import type { IntervalSet } from "../../runtime/interval-set.js";
import type { Action, Alternative, Block, Code, Element } from "../../grammar/model.js";
import type { Predicate } from "../../grammar/model.js";
import { blockOf, literalOf, NONE } from "../../grammar/build.js";
import type { Span } from "../../syntax/source.js";
import { boundsOf } from "./characters.js";
import { hex } from "../../syntax/escapes.js";

export function subruleOf(
  span: Span,
  alternatives: readonly Alternative[],
  quantifier?: Block["quantifier"],
  greedy: boolean = true,
): Block {
  return blockOf(span, alternatives, true, quantifier, greedy);
}

/** A character of a set, which is not empty. */
export function charactersOf(span: Span, set: IntervalSet): Element {
  if (set.length === 1) return literalOf(span, String.fromCodePoint(set.minElement));
  const spell = (codePoint: number): string => {
    const character = String.fromCodePoint(codePoint);
    return /[!-,.-[^-~]/.test(character) ? character : `\\u{${hex(codePoint, 1)}}`;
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
