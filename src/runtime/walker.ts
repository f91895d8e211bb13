import { ErrorNode, type ParserRuleContext, type ParseTree, type ParseTreeListener, TerminalNode } from "./tree.js";

/** Takes a listener through a tree, depth first. It keeps its own stack, so no tree is too deep. */
export class ParseTreeWalker {
  static DEFAULT: ParseTreeWalker = /* @__PURE__ */ new ParseTreeWalker();

  walk<Listener extends ParseTreeListener>(listener: Listener, tree: ParseTree): void {
    /** For each open rule node, the node and the index of the child after it. */
    const open: ParserRuleContext[] = [];
    const resume: number[] = [];
    let siblings = [tree];
    for (let next = 0; ;) {
      if (next < siblings.length) {
        const node = siblings[next++];
        if (node instanceof TerminalNode) {
          if (node instanceof ErrorNode) listener.visitErrorNode(node);
          else listener.visitTerminal(node);
          continue;
        }
        const rule = node as ParserRuleContext;
        this.enterRule(listener, rule);
        open.push(rule);
        resume.push(next);
        siblings = rule.children;
        next = 0;
      } else {
        if (open.length > 0) this.exitRule(listener, open.pop()!);
        if (open.length === 0) return;
        siblings = open[open.length - 1].children;
        next = resume.pop()!;
      }
    }
  }

  protected enterRule(listener: ParseTreeListener, node: ParserRuleContext): void {
    listener.enterEveryRule(node);
    node.enterRule(listener);
  }

  protected exitRule(listener: ParseTreeListener, node: ParserRuleContext): void {
    node.exitRule(listener);
    listener.exitEveryRule(node);
  }
}
