import { CommonToken } from "../streams/token.js";
import { nodeText, ParserRuleContext, type ParseTree, printTree, type RuleNames, TerminalNode } from "./nodes.js";

export function childrenOf(node: ParseTree): ParseTree[] {
  return Array.from({ length: node.getChildCount() }, (_, i) => node.getChild(i)!);
}

/** `root` and all nodes below it, each before its children. */
export function descendantsOf(root: ParseTree): ParseTree[] {
  const found: ParseTree[] = [];
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.pop()!;
    found.push(node);
    for (let i = node.getChildCount() - 1; i >= 0; i--) pending.push(node.getChild(i)!);
  }
  return found;
}

/** Questions about trees. None of them recurses, so no tree is too deep. */
export class Trees {
  static toStringTree(tree: ParseTree, ruleNames?: RuleNames, recognizer?: RuleNames): string {
    return printTree(tree, ruleNames ?? recognizer);
  }

  /** A rule's name, or a token's text. */
  static getNodeText(node: ParseTree, ruleNames?: RuleNames, recognizer?: RuleNames): string {
    return nodeText(node, ruleNames ?? recognizer);
  }

  static getChildren(node: ParseTree): ParseTree[] {
    return childrenOf(node);
  }

  /** From the root down to the node's parent. */
  static getAncestors(node: ParseTree): ParseTree[] {
    const ancestors: ParseTree[] = [];
    for (let above = node.parent; above !== null; above = above.parent) ancestors.push(above);
    return ancestors.reverse();
  }

  static isAncestorOf(ancestor: ParseTree | null, node: ParseTree | null): boolean {
    for (let above = node?.parent; above; above = above.parent) if (above === ancestor) return true;
    return false;
  }

  /** `tree` and all nodes below it, each before its children. */
  static descendants(tree: ParseTree): ParseTree[] {
    return descendantsOf(tree);
  }

  static findAllTokenNodes(tree: ParseTree, type: number): TerminalNode[] {
    return descendantsOf(tree).filter((node): node is TerminalNode => tokenTypeOf(node) === type);
  }

  static findAllRuleNodes(tree: ParseTree, ruleIndex: number): ParserRuleContext[] {
    return descendantsOf(tree).filter((node): node is ParserRuleContext => ruleIndexOf(node) === ruleIndex);
  }

  static findAllNodes(tree: ParseTree, index: number, findTokens: boolean): ParseTree[] {
    return findTokens ? Trees.findAllTokenNodes(tree, index) : Trees.findAllRuleNodes(tree, index);
  }

  static findNodeSuchThat(tree: ParseTree, test: (node: ParseTree) => boolean): ParseTree | null {
    return descendantsOf(tree).find((node) => test(node)) ?? null;
  }

  /** The deepest rule node that has all tokens from `startIndex` to `stopIndex`. An unfinished node has no end. */
  static getRootOfSubtreeEnclosingRegion(
    tree: ParseTree,
    startIndex: number,
    stopIndex: number,
  ): ParserRuleContext | null {
    const encloses = (node: ParseTree): node is ParserRuleContext =>
      node instanceof ParserRuleContext &&
      node.start !== null &&
      node.start.tokenIndex <= startIndex &&
      (node.stop === null || stopIndex <= node.stop.tokenIndex);
    let deepest: ParserRuleContext | null = null;
    for (let node = [tree].find(encloses); node; node = node.children.find(encloses)) deepest = node;
    return deepest;
  }

  /** Puts `...` in place of each rule child of `tree` that lies outside the tokens and has `root` below it. */
  static stripChildrenOutOfRange(
    tree: ParserRuleContext | null,
    root: ParserRuleContext,
    startIndex: number,
    stopIndex: number,
  ): void {
    tree?.children.forEach((child, i) => {
      const { start, stop } = child.getSourceInterval();
      if ((stop >= startIndex && start <= stopIndex) || !Trees.isAncestorOf(child, root)) return;
      tree.children[i] = new TerminalNode(CommonToken.fromType(0, "..."));
      tree.children[i].parent = tree;
    });
  }
}

export function tokenTypeOf(node: ParseTree): number | undefined {
  return node instanceof TerminalNode ? node.symbol.type : undefined;
}

export function ruleIndexOf(node: ParseTree): number | undefined {
  return node instanceof ParserRuleContext ? node.ruleIndex : undefined;
}
