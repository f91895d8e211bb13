import type { RecognitionException } from "../recognizers/exceptions.js";
import type { TokenStream } from "../streams/token-stream.js";
import type { Token } from "../streams/token.js";
import { CommonErrorNode, RewriteCardinalityException } from "./errors.js";
import { CommonTree, imaginaryToken, type NodeClass } from "./common-tree.js";

/** Makes and joins nodes for a parser. Override `createNode`, or fill `nodeClasses`, to get nodes of other classes. */
export class CommonTreeAdaptor {
  /** By token type: the class of its nodes, whose constructor gets the token. */
  readonly nodeClasses: Map<number, NodeClass> = new Map();

  /** A node for a token, or an imaginary one: of a type, with a text, a token to copy, or both. */
  create(token: Token | null): CommonTree;
  create(type: number, from?: Token | string | null, text?: string): CommonTree;
  create(source: Token | number | null, from?: Token | string | null, text?: string): CommonTree {
    return this.createNode(typeof source === "number" ? imaginaryToken(source, from, text) : source);
  }

  /** Every node that has no class of its own in the grammar is made here. Null is for a nil root. */
  createNode(token: Token | null): CommonTree {
    const chosen = token === null || this.nodeClasses.size === 0 ? undefined : this.nodeClasses.get(token.type);
    return chosen === undefined ? new CommonTree(token) : new chosen(token as never);
  }

  nil(): CommonTree {
    return this.create(null);
  }

  errorNode(
    input: TokenStream,
    start: Token,
    stop: Token | null,
    error: RecognitionException | RewriteCardinalityException,
  ): CommonTree {
    return new CommonErrorNode(input, start, stop, error);
  }

  dupNode(node: CommonTree): CommonTree {
    return node.dupNode();
  }

  dupTree(tree: CommonTree): CommonTree {
    const copy = this.dupNode(tree);
    for (const pending = [tree, copy]; pending.length > 0;) {
      const parent = pending.pop()!;
      for (const child of pending.pop()!.children) {
        const node = this.dupNode(child);
        this.addChild(parent, node);
        pending.push(child, node);
      }
    }
    return copy;
  }

  addChild(tree: CommonTree, child: CommonTree | null): void {
    tree.addChild(child);
  }

  /** Adds `oldRoot`, or the members of that list, to the children of `newRoot`, which may be a list of one. */
  becomeRoot(newRoot: CommonTree, oldRoot: CommonTree | null): CommonTree {
    if (oldRoot === null) return newRoot;
    if (newRoot.isNil() && newRoot.getChildCount() > 1) {
      throw new RewriteCardinalityException("the root", "more than one node as root");
    }
    const root = newRoot.isNil() ? (newRoot.getChild(0) ?? newRoot) : newRoot;
    root.addChild(oldRoot);
    return root;
  }

  /** A rule's result: an empty list is null, and a list of one is its member. */
  rulePostProcessing(root: CommonTree | null): CommonTree | null {
    if (root === null || !root.isNil() || root.getChildCount() > 1) return root;
    const only = root.getChild(0);
    if (only === null) return null;
    only.parent = null;
    only.childIndex = -1;
    return only;
  }

  /** Records the first and last tokens of the rule that made `tree`. */
  setTokenBoundaries(tree: CommonTree | null, start: Token | null, stop: Token | null): void {
    if (tree === null) return;
    tree.setTokenStartIndex(start?.tokenIndex ?? 0);
    tree.setTokenStopIndex(stop?.tokenIndex ?? 0);
    if (start === null || stop === null || stop.tokenIndex < start.tokenIndex) return;
    tree.$cover(start);
    tree.$cover(stop);
  }

  replaceChildren(parent: CommonTree | null, start: number, stop: number, replacement: CommonTree | null): void {
    parent?.replaceChildren(start, stop, replacement);
  }

  setChild(tree: CommonTree, i: number, child: CommonTree): void {
    tree.setChild(i, child);
  }

  deleteChild(tree: CommonTree, i: number): CommonTree | null {
    return tree.deleteChild(i);
  }

  isNil(tree: CommonTree): boolean {
    return tree.isNil();
  }

  getType(tree: CommonTree | null): number {
    return tree?.type ?? 0;
  }

  getText(tree: CommonTree | null): string | undefined {
    return tree?.text;
  }

  getToken(tree: CommonTree | null): Token | null {
    return tree?.token ?? null;
  }

  getTokenStartIndex(tree: CommonTree | null): number {
    return tree?.getTokenStartIndex() ?? -1;
  }

  getTokenStopIndex(tree: CommonTree | null): number {
    return tree?.getTokenStopIndex() ?? -1;
  }

  getChild(tree: CommonTree | null, i: number): CommonTree | null {
    return tree?.getChild(i) ?? null;
  }

  getChildCount(tree: CommonTree | null): number {
    return tree?.getChildCount() ?? 0;
  }

  getParent(tree: CommonTree | null): CommonTree | null {
    return tree?.parent ?? null;
  }

  getChildIndex(tree: CommonTree | null): number {
    return tree?.childIndex ?? 0;
  }
}
