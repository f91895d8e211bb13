/** To ANTLR 3, a range that runs backwards is no error. It matches nothing. */
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { soleCodePoint } from "../../syntax/escapes.js";
import { lookahead, type SyntacticPredicates } from "../lowering/lookahead.js";
import { mapElements } from "../lowering/transform.js";
import type { Block, Element } from "../../grammar/model.js";
import { NONE, sequenceOf } from "../../grammar/build.js";
import { textOf } from "../../syntax/source.js";

export function withoutBackwardsRanges(body: Block, synpreds: SyntacticPredicates, diagnostics: Diagnostics): Block {
  const isBackwards = (element: Element): boolean => {
    if (element.kind !== "range") return false;
    const [from, to] = [element.from, element.to].map(({ value }) => soleCodePoint(value) ?? NaN);
    return to < from;
  };
  const report = ({ span }: Element): void =>
    void diagnostics.report("NO_EFFECT", span, `the range ${textOf(span)}`).hint("put the lower character first");

  // Where a choice has others, it is enough to leave the range out, and the choice can still be a set.
  const prune = (block: Block): Block => {
    const dead = block.alternatives.filter(({ elements }) => elements.length === 1 && isBackwards(elements[0]));
    if (dead.length === block.alternatives.length) return block;
    for (const { elements } of dead) report(elements[0]);
    return { ...block, alternatives: block.alternatives.filter((alternative) => !dead.includes(alternative)) };
  };
  const pruned = mapElements(prune(body), (element) => (element.kind === "block" ? prune(element) : element));

  return mapElements(pruned, (element) => {
    const { span, label } = element;
    const any: Element = { kind: "wildcard", span, options: NONE };
    if (element.kind === "set") {
      element.members.filter(isBackwards).forEach(report);
      const members = element.members.filter((member) => !isBackwards(member));
      return members.length > 0 ? { ...element, members } : { ...any, label };
    }
    if (!isBackwards(element)) return element;
    report(element);
    // Any character, provided that there is none.
    return [lookahead(span, synpreds.define("lexer", sequenceOf(span, [any])), false), { ...any, label }];
  });
}
