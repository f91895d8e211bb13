/**
 * What ends a loop: the option `greedy`, which ANTLR 4 writes as a `?` after it, and ANTLR 2's empty alternatives. A
 * subrule's other options only steer warnings.
 */
import { textOf } from "../../syntax/source.js";
import { drop, isLoop, matching, noteAt, soleElement, type Alternative, type Element } from "./draft/draft.js";
import type { OldDialect } from "./draft/words.js";

export function portGreed(element: Element, dialect: OldDialect): void {
  if (dialect === 2 && isLoop(element)) dropEmptyRounds(element);
  const entries = element.options?.entries ?? [];
  const written = entries.findLast(({ name }) => name === "greedy")?.value;
  entries.forEach(drop);
  const body =
    element.kind === "group" && element.alternatives.length === 1 ? soleElement(element.alternatives[0]) : element;
  // ANTLR 3's `.*` stops at whatever follows it.
  const isWildcardLoop = dialect === 3 && isLoop(element) && body?.kind === "wildcard";
  const isGreedy = written === undefined ? !isWildcardLoop : written !== "false";
  if (!isGreedy && (isLoop(element) || (dialect === 3 && element.quantifier))) element.quantifier += "?";
}

/** `{false}?` only makes ANTLR 2 try the other alternatives' syntactic predicates, so it goes without a word. */
function dropEmptyRounds(loop: Element): void {
  const isEmpty = (alternative: Alternative): boolean =>
    matching(alternative).every(({ quantifier }) => quantifier === "=>");
  const kept = loop.alternatives.filter((alternative) => !isEmpty(alternative));
  if (kept.length === 0) return;
  for (const { elements } of loop.alternatives.filter(isEmpty)) {
    const written = elements.map(({ span }) => textOf(span)).join(" ");
    if (/^\{\s*[Ff]alse\s*\}\?/.test(written)) continue;
    const listed = noteAt(loop, elements.at(0)?.span ?? loop.span, "DROPPED", "an empty alternative of a loop");
    Object.assign(listed, {
      hint: "the loop now goes on for as long as another one fits",
      quote: written || undefined,
    });
    loop.quantifier = "*";
  }
  loop.alternatives = kept.with(0, { ...kept[0], bar: loop.alternatives[0].bar });
}
