/** Builds trees from trees: the AST builder of a tree parser. */
import { AstBuilder, type HostCode } from "../builder.js";
import type { AstContext, Frame, Matched } from "../frame.js";
import type { CommonTree } from "../common-tree.js";
import { Symbols } from "../../symbols.js";
import { Marker } from "./markers.js";
import { nodeOf, NodeToken, type NodeTokens } from "./node-tokens.js";

/** With `output = AST`: each rule copies what it matches, unless it has a rewrite. */
export class TreeBuilder extends AstBuilder {
  override match<What extends Matched>(state: number, matched: What): What {
    super.match(state, matched instanceof NodeToken ? matched.node : matched);
    return matched;
  }

  override treeOf(matched: Matched | null | undefined): CommonTree | null {
    return super.treeOf(matched instanceof NodeToken ? matched.node : matched);
  }

  /** A copy keeps the token indexes of its original. */
  protected override setBoundaries(): void {}
}

/** With `rewrite = true` as well: a rewrite takes the place of what its rule matched, and all else stays as it is. */
export class InPlaceTreeBuilder extends TreeBuilder {
  /** @internal A filter's trials must leave no trace. */
  filter: { mayAct(): boolean } | undefined = undefined;

  override pass(state: number, host?: HostCode): void {
    if (this.filter?.mayAct() ?? true) super.pass(state, host);
  }

  override finish(): void {
    const context: AstContext = this.parser.context!;
    const frame = context.$frame;
    const start = context.start as NodeToken;
    if (frame?.isRewritten && frame.error === undefined) {
      super.finish();
      return this.#replace(start, context.$tree ?? null);
    }
    const source = this.#tokens.nodes.getTreeSource();
    context.$frame = undefined;
    if (context.parent === null && source?.isNil()) context.$tree = source;
    else context.$tree = this.#tokens.index === start.tokenIndex ? null : start.current;
  }

  protected override rewrite(at: number, frame: Frame, host: HostCode | undefined): void {
    super.rewrite(at, frame, host);
    frame.isRewritten = true;
  }

  get #tokens(): NodeTokens {
    return this.parser.tokenStream as NodeTokens;
  }

  #replace(start: NodeToken, tree: CommonTree | null): void {
    const { nodes } = this.#tokens;
    // A rule that matched nothing has no place in the tree.
    if (nodes.index === start.tokenIndex) return;
    nodes.replaceChildren(start.parent, start.childIndex, this.#placeAfter(start) - 1, tree);
    start.current = tree;
  }

  /** Inner rewrites may have made the rule's part of the list longer or shorter, so its end is told by what follows. */
  #placeAfter(start: NodeToken): number {
    const tokens = this.#tokens;
    const { nodes } = tokens;
    const level = nodes.$levelAt(start.tokenIndex);
    const next = tokens.LT(1)!;
    const isOnlyRoot = level === 0 && !nodes.getTreeSource()!.isNil();
    if (isOnlyRoot || nodes.$levelAt(next.tokenIndex) !== level || next.type === tokens.typeOf(Marker.Down)) {
      return start.childIndex + membersOf(start.current).length;
    }
    const isLast = next.type === tokens.typeOf(Marker.Up) || next.type === Symbols.EOF;
    return isLast ? start.parent!.getChildCount() : nodeOf(next).childIndex;
  }
}

/** The trees that a rule's result stands for. */
export function membersOf(tree: CommonTree | null): readonly CommonTree[] {
  return tree === null ? [] : tree.isNil() ? tree.children : [tree];
}
