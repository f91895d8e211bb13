/** Tests where in its tree a node is. */
import type { CommonTree } from "../common-tree.js";
import type { Vocabulary } from "../../vocabulary.js";

/**
 * Whether the node's nearest ancestors have these token names, from the highest down to its parent. `...` stands for any
 * number of ancestors: `"CLASS ... BLOCK"` holds directly in a block that is anywhere in a class.
 */
export function isInContext(node: CommonTree | null, context: string, vocabulary: Vocabulary): boolean {
  const names = context.replaceAll("...", " ... ").split(/\s+/).filter(Boolean);
  const nameOf = ({ type }: CommonTree): string | null => vocabulary.getSymbolicName(type);
  let above = node?.parent ?? null;
  let maySkip = false;
  for (const name of names.reverse()) {
    if (name !== "...") {
      while (maySkip && above !== null && nameOf(above) !== name) above = above.parent;
      if (above === null || nameOf(above) !== name) return false;
      above = above.parent;
    }
    maySkip = name === "...";
  }
  return true;
}
