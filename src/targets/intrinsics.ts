import { forEachElement, type Unit } from "../grammar/model.js";
import type { Span } from "../grammar/source.js";

/** Where a grammar first needs one of the built-in actions or predicates that only Brocket's runtime has. */
export function firstIntrinsic({ rules }: Unit): Span | undefined {
  let first: Span | undefined;
  for (const { body } of rules) {
    forEachElement(body, (element) => {
      if (element.kind !== "action" && element.kind !== "predicate") return;
      if (element.intrinsic || element.references?.length) first ??= element.span;
    });
  }
  return first;
}
