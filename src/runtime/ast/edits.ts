/** ANTLR 2's trees are linked by siblings, and its actions change nodes in place. */
import type { CommonTreeAdaptor } from "./adaptor.js";
import { Edit } from "./plan.js";
import { type CommonTree, imaginaryToken } from "./tree.js";

/** A tree, or a list, and the siblings that it has come to have after it. */
export function withLaterSiblings(tree: CommonTree, adaptor: CommonTreeAdaptor): CommonTree {
  const first = tree.isNil() ? tree.getChild(0) : tree;
  const siblings = first?.parent?.children;
  if (siblings === undefined || siblings[first!.childIndex] !== first || first!.parent === tree) return tree;
  const list = adaptor.nil();
  list.addChildren(siblings.slice(first!.childIndex));
  return list;
}

/** Changes the first node of `target`. For a type or a text, `value` is a list of one node that has it. */
export function editTree(edit: Edit, target: CommonTree | null, value: CommonTree): void {
  const node = target?.isNil() ? target.getChild(0) : target;
  if (!node) return;
  if (edit === Edit.AddChild) node.addChild(value);
  else if (edit === Edit.SetType) node.token = imaginaryToken(value.children[0].type, node.token);
  else node.token = imaginaryToken(node.type, node.token, value.children[0].text);
}
