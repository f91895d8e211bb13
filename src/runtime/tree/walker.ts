import { ErrorNode, type ParserRuleContext, type ParseTree, type ParseTreeListener, TerminalNode } from "./nodes.js";

/** Takes a listener through a tree, depth first. It keeps its own stack, so no tree is too deep. */
export class ParseTreeWalker {
  static DEFAULT: ParseTreeWalker = /* @__PURE__ */ new ParseTreeWalker();

  walk<Listener extends ParseTreeListener>(listener: Listener, tree: ParseTree): void {
    /** The rule nodes around `parent`, each with the index of its next child. */
    const open: (ParserRuleContext | null)[] = [];
    const resume: number[] = [];
    let parent: ParserRuleContext | null = null;
    let next = 0;
    for (let node: ParseTree | null = tree; ;) {
      if (node === null) {
        this.exitRule(listener, parent!);
        parent = open.pop()!;
        next = resume.pop()!;
      } else if (!(node instanceof TerminalNode)) {
        open.push(parent);
        resume.push(next);
        parent = node as ParserRuleContext;
        next = 0;
        this.enterRule(listener, parent);
      } else if (node instanceof ErrorNode) listener.visitErrorNode(node);
      else listener.visitTerminal(node);

      if (parent === null) return;
      const children: ParseTree[] | ParseTree | null = parent.$children;
      if (Array.isArray(children)) node = next < children.length ? children[next] : null;
      else node = next === 0 ? children : null;
      next++;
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
