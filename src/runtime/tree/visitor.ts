import type { ErrorNode, ParseTree, ParseTreeVisitor, TerminalNode } from "./nodes.js";

/** A visitor that goes through all children, and returns the result of the last. */
export abstract class AbstractParseTreeVisitor<T> implements ParseTreeVisitor<T> {
  visit(tree: ParseTree): T | null {
    return tree.accept(this);
  }

  visitChildren(node: ParseTree): T | null {
    let result = this.defaultResult();
    for (let i = 0, count = node.getChildCount(); i < count && this.shouldVisitNextChild(node, result); i++) {
      result = this.aggregateResult(result, node.getChild(i)!.accept(this));
    }
    return result;
  }

  visitTerminal(_node: TerminalNode): T | null {
    return this.defaultResult();
  }

  visitErrorNode(_node: ErrorNode): T | null {
    return this.defaultResult();
  }

  /** The result for a leaf, and what a node's result starts as. */
  protected defaultResult(): T | null {
    return null;
  }

  /** Asked before each child, the first included. */
  protected shouldVisitNextChild(_node: ParseTree, _currentResult: T | null): boolean {
    return true;
  }

  /** Folds a child's result into its parent's. */
  protected aggregateResult(_aggregate: T | null, nextResult: T | null): T | null {
    return nextResult;
  }
}
