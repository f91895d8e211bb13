import type { CommonTree } from "../runtime/ast/common-tree.js";

/**
 * Goes through trees of any depth, in the order of the input.
 * @param enter Returns the node's children, or undefined for a leaf, which has no `exit`. `index` counts siblings.
 */
export function traverse<Node>(
  roots: readonly Node[],
  enter: (node: Node, depth: number, index: number) => readonly Node[] | undefined,
  exit?: (node: Node) => void,
): void {
  const lists = [roots];
  const next = [0];
  for (let depth = 0; depth >= 0; depth = lists.length - 1) {
    const index = next[depth]++;
    if (index < lists[depth].length) {
      const children = enter(lists[depth][index], depth, index);
      if (children) next[lists.push(children) - 1] = 0;
    } else {
      lists.pop();
      if (depth > 0) exit?.(lists[depth - 1][next[depth - 1] - 1]);
    }
  }
}

/** An AST is a list of roots, one root, or none. */
export function rootsOf(ast: CommonTree | null): readonly CommonTree[] {
  return ast === null ? [] : ast.isNil() ? ast.children : [ast];
}
