/** Says outright what ANTLR 3 makes of operators and rewrites, where that is not what they seem to ask for. */
import { asSet } from "../../grammar/block-sets.js";
import { alternativesIn, type Alternative, type Block, type Element, type Rule } from "../../grammar/model.js";
import { mapElements } from "../lowering/transform.js";

/** It reads, and then ignores, an operator after a rule's name, and one after a subrule that is no set or has a rewrite beside it. */
export function lowerAsts(rule: Rule): Rule {
  const alternatives = rule.body.alternatives.flatMap((alternative) => {
    const outer = { ...rule.body, alternatives: [alternative] };
    const isRewritten = hasRewrite(outer);
    const lower = (element: Element): Element => {
      if (element.kind !== "block") return element;
      const [root] = element.alternatives[0].elements;
      return {
        ...sharingLists(element),
        ast: !isRewritten && isSet(element) ? element.ast : undefined,
        // Nor does it make a root of such a subrule.
        copiedFlat: element.pattern && root.kind === "block" && !isSet(root),
      };
    };
    return sharingLists(mapElements(outer, lower)).alternatives;
  });
  return { ...rule, manualAst: undefined, body: { ...rule.body, alternatives } };
}

function isSet(block: Block): boolean {
  return asSet(block, false) !== undefined;
}

function sharingLists(block: Block): Block {
  const share = ({ rewrites, ...rest }: Alternative): Alternative => ({
    ...rest,
    rewrites: rewrites?.map((rewrite) => ({ ...rewrite, sharesLists: true })),
  });
  return { ...block, alternatives: block.alternatives.map(share) };
}

export function hasRewrite(block: Block): boolean {
  return alternativesIn(block).some(({ rewrites }) => rewrites);
}
