/** ANTLR 2's trees are linked by siblings, and its actions change nodes in place. */
import type { CommonTreeAdaptor } from "./adaptor.js";
import { Edit } from "./plan.js";
import { type CommonTree, imaginaryToken } from "./common-tree.js";

/** A tree, or a list, and the siblings that it has come to have after it. */
export function withLaterSiblings(tree: CommonTree, adaptor: CommonTreeAdaptor): CommonTree {
  const first = tree.isNil() ? tree.getChild(0) : tree;
  const siblings = first?.parent?.children;
  if (siblings === undefined || siblings[first!.childIndex] !== first || first!.parent === tree) return tree;
  const list = adaptor.nil();
  list.addChildren(siblings.slice(first!.childIndex));
  return list;
}

/** `#(root, …)`: the first node of `root` gets these children in place of its own, and keeps its siblings. */
export function withChildren(root: CommonTree | null, children: CommonTree, adaptor: CommonTreeAdaptor): CommonTree {
  const first = root?.isNil() ? root.getChild(0) : root;
  if (!first) return children;
  const isCycle = isBelow(first, children);
  const node = isCycle ? adaptor.dupNode(first) : first;
  node.replaceChildren(0, node.getChildCount() - 1, null);
  adaptor.addChild(node, children);
  return isCycle ? node : withLaterSiblings(root!, adaptor);
}

/** A node that is among its own new descendants would make a cycle, so one of the two is copied. */
function isBelow(node: CommonTree, list: CommonTree): boolean {
  let above = node.parent;
  while (above && above !== list) above = above.parent;
  return above !== null;
}

/** Changes the first node of `target`. For a type or a text, `value` is a list of one node that has it. */
export function editTree(edit: Edit, target: CommonTree | null, value: CommonTree, adaptor: CommonTreeAdaptor): void {
  const node = target?.isNil() ? target.getChild(0) : target;
  if (!node) return;
  if (edit === Edit.AddChild) node.addChild(isBelow(node, value) ? adaptor.dupTree(value) : value);
  else if (edit === Edit.SetType) node.token = imaginaryToken(value.children[0].type, node.token);
  else node.token = imaginaryToken(node.type, node.token, value.children[0].text);
}
