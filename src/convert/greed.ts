/** The option `greedy`, which ANTLR 4 writes as a `?` after the loop. A subrule's other options only steer warnings. */
import { drop, isLoop, soleElement, type Element } from "./draft/draft.js";
import type { OldDialect } from "./draft/words.js";

export function portGreed(element: Element, dialect: OldDialect): void {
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
