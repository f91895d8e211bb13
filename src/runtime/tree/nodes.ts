import { escapeWhitespace } from "../escape.js";
import type { RecognitionException } from "../recognizers/exceptions.js";
import { Interval } from "../interval.js";
import { type Span, spanOf, type Token } from "../streams/token.js";

/** Rule names, or a parser that has them. */
export type RuleNames = readonly string[] | { readonly ruleNames: readonly string[] } | null;

export interface ParseTree {
  parent: ParseTree | null;
  /** Where the node lies in the input. A node that matched nothing has an empty span where it would have begun. */
  readonly span: Span;
  getPayload(): unknown;
  getChild(i: number): ParseTree | null;
  getChildCount(): number;
  /** The text of the node's tokens, without what was skipped or hidden between them. */
  getText(): string;
  /** The indexes of the node's first and last tokens. */
  getSourceInterval(): Interval;
  accept<T>(visitor: ParseTreeVisitor<T>): T | null;
  /** The tree as `(rule child child …)`. */
  toStringTree(ruleNames?: RuleNames): string;
}

export interface ParseTreeListener {
  visitTerminal(node: TerminalNode): void;
  visitErrorNode(node: ErrorNode): void;
  enterEveryRule(node: ParserRuleContext): void;
  exitEveryRule(node: ParserRuleContext): void;
}

export interface ParseTreeVisitor<T> {
  visit(tree: ParseTree): T | null;
  visitChildren(node: ParseTree): T | null;
  visitTerminal(node: TerminalNode): T | null;
  visitErrorNode(node: ErrorNode): T | null;
}

type NodeClass<Node> = abstract new (...args: never[]) => Node;

/** A leaf: one token. */
export class TerminalNode implements ParseTree {
  constructor(
    public symbol: Token,
    public parent: ParseTree | null = null,
  ) {}

  get span(): Span {
    return spanOf(this.symbol);
  }

  getSymbol(): Token {
    return this.symbol;
  }

  getPayload(): Token {
    return this.symbol;
  }

  getChild(_i: number): ParseTree | null {
    return null;
  }

  getChildCount(): number {
    return 0;
  }

  getText(): string {
    return this.symbol.text ?? "";
  }

  getSourceInterval(): Interval {
    return new Interval(this.symbol.tokenIndex, this.symbol.tokenIndex);
  }

  accept<T>(visitor: ParseTreeVisitor<T>): T | null {
    return visitor.visitTerminal(this);
  }

  toString(): string {
    return this.symbol.type === -1 ? "<EOF>" : this.getText();
  }

  toStringTree(_ruleNames?: RuleNames): string {
    return this.toString();
  }
}

/** A token that error recovery skipped, or made up. */
export class ErrorNode extends TerminalNode {
  override accept<T>(visitor: ParseTreeVisitor<T>): T | null {
    return visitor.visitErrorNode(this);
  }
}

/** One call of a rule: a node of the tree and, while the rule runs, a frame of the parser's stack. */
export class ParserRuleContext implements ParseTree {
  static readonly empty: ParserRuleContext = /* @__PURE__ */ new ParserRuleContext(null);

  parent: ParserRuleContext | null;
  /** The state in the parent's rule that made the call, or -1. */
  invokingState: number;
  /** @internal Most nodes have one child, and get no array until someone asks for `children`. */
  $children: ParseTree[] | ParseTree | null;
  start: Token | null;
  /** The last token. In a node that matched nothing it is the one before `start`, or null. */
  stop: Token | null;
  /** The error that ended the rule early, or null. Only a node that has one spends a field on it. */
  declare exception: RecognitionException | null;

  static {
    this.prototype.exception = null;
  }

  constructor(parent: ParserRuleContext | null = null, invokingState: number = -1) {
    this.parent = parent;
    this.invokingState = invokingState;
    this.$children = null;
    this.start = null;
    this.stop = null;
  }

  get children(): ParseTree[] {
    const children = this.$children;
    return Array.isArray(children) ? children : (this.$children = children === null ? [] : [children]);
  }

  set children(children: ParseTree[]) {
    this.$children = children;
  }

  get ruleIndex(): number {
    return -1;
  }

  get ruleContext(): ParserRuleContext {
    return this;
  }

  /** The `# label` of the alternative that matched, if it has one. */
  get altLabel(): string | undefined {
    return undefined;
  }

  get span(): Span {
    const { start, stop } = this;
    const from = start === null ? 0 : spanOf(start).start;
    const isEmpty = start === null || stop === null || stop.tokenIndex < start.tokenIndex;
    return { start: from, end: isEmpty ? from : Math.max(from, spanOf(stop).end) };
  }

  /** Takes the place of `context`, once it is known which labelled alternative matches. Only errors precede that. */
  copyFrom(context: ParserRuleContext): void {
    this.parent = context.parent;
    this.invokingState = context.invokingState;
    this.start = context.start;
    this.stop = context.stop;
    if (context.$children === null) return;
    for (const child of context.children) if (child instanceof ErrorNode) this.addErrorNode(child);
  }

  enterRule(_listener: ParseTreeListener): void {}

  exitRule(_listener: ParseTreeListener): void {}

  accept<T>(visitor: ParseTreeVisitor<T>): T | null {
    return visitor.visitChildren(this);
  }

  addChild<Child extends ParseTree>(child: Child): Child {
    // `push` would give the smallest array room for twenty.
    const list = this.$children;
    if (list === null) this.$children = child;
    else if (!Array.isArray(list)) this.$children = [list, child];
    else if (list.length === 2) this.$children = [list[0], list[1], child];
    else list.push(child);
    return child;
  }

  addTokenNode(token: Token): TerminalNode {
    return this.addChild(new TerminalNode(token, this));
  }

  addErrorNode(node: ErrorNode): ErrorNode {
    node.parent = this;
    return this.addChild(node);
  }

  removeLastChild(): void {
    this.children.pop();
  }

  getChildCount(): number {
    const children = this.$children;
    return Array.isArray(children) ? children.length : children === null ? 0 : 1;
  }

  /** Child `i`; with a class, child `i` among those of that class. */
  getChild(i: number): ParseTree | null;
  getChild<Node extends ParseTree>(i: number, type: NodeClass<Node>): Node | null;
  getChild(i: number, type?: NodeClass<ParseTree>): ParseTree | null {
    if (type === undefined) return childList(this)[i] ?? null;
    for (const child of childList(this)) if (child instanceof type && i-- === 0) return child;
    return null;
  }

  getRuleContext<Node extends ParserRuleContext>(i: number, type: NodeClass<Node>): Node | null {
    return this.getChild(i, type);
  }

  getRuleContexts<Node extends ParserRuleContext>(type: NodeClass<Node>): Node[] {
    return childList(this).filter((child) => child instanceof type) as Node[];
  }

  getToken(type: number, i: number): TerminalNode | null {
    for (const child of childList(this)) if (isLeafOfType(child, type) && i-- === 0) return child;
    return null;
  }

  getTokens(type: number): TerminalNode[] {
    return childList(this).filter((child) => isLeafOfType(child, type));
  }

  getPayload(): ParserRuleContext {
    return this;
  }

  getSourceInterval(): Interval {
    if (this.start === null) return Interval.INVALID_INTERVAL;
    const first = this.start.tokenIndex;
    return new Interval(first, Math.max(first - 1, this.stop?.tokenIndex ?? -1));
  }

  getText(): string {
    let text = "";
    for (const pending: ParseTree[] = [...childList(this)].reverse(); pending.length > 0;) {
      const node = pending.pop()!;
      // A class with a text of its own is asked for it; others are opened here, so that depth costs no stack.
      if (node.getText !== ParserRuleContext.prototype.getText) text += node.getText();
      else for (let i = node.getChildCount() - 1; i >= 0; i--) pending.push(node.getChild(i)!);
    }
    return text;
  }

  /** The number of nodes from here up to the root, both included. */
  depth(): number {
    let depth = 1;
    for (let above = this.parent; above !== null; above = above.parent) depth++;
    return depth;
  }

  /** Whether no rule called this one. */
  isEmpty(): boolean {
    return this.invokingState === -1;
  }

  /** 0, unless a `contextSuperClass` keeps what `setAltNumber` is told. */
  getAltNumber(): number {
    return 0;
  }

  setAltNumber(_altNumber: number): void {}

  toStringTree(ruleNames?: RuleNames, recognizer?: RuleNames): string {
    return printTree(this, ruleNames ?? recognizer);
  }

  /** The chain of calls from here up to `stop`: rule names, or invoking states. */
  toString(ruleNames?: RuleNames, stop?: ParserRuleContext | null): string {
    const names = namesOf(ruleNames);
    const parts: (string | number)[] = [];
    for (let node = this.ruleContext as ParserRuleContext | null; node !== null && node !== stop; node = node.parent) {
      if (names) parts.push(names[node.ruleIndex] ?? node.ruleIndex);
      else if (!node.isEmpty()) parts.push(node.invokingState);
    }
    return `[${parts.join(" ")}]`;
  }
}

/** A node's children for reading, without leaving it with an array that it doesn't need. */
function childList({ $children: children }: ParserRuleContext): readonly ParseTree[] {
  return Array.isArray(children) ? children : children === null ? [] : [children];
}

function isLeafOfType(node: ParseTree, type: number): node is TerminalNode {
  return node instanceof TerminalNode && node.symbol.type === type;
}

function namesOf(source: RuleNames | undefined): readonly string[] | undefined {
  return source && "ruleNames" in source ? source.ruleNames : (source ?? undefined);
}

/** A rule's name, or a token's text. */
export function nodeText(node: ParseTree, ruleNames?: RuleNames): string {
  const names = namesOf(ruleNames);
  if (!(node instanceof ParserRuleContext)) return node instanceof ErrorNode ? node.toString() : node.getText();
  if (names === undefined) return node.toString();
  const alt = node.getAltNumber();
  return alt === 0 ? names[node.ruleIndex] : `${names[node.ruleIndex]}:${alt}`;
}

export function printTree(root: ParseTree, ruleNames?: RuleNames): string {
  const names = namesOf(ruleNames);
  let text = "";
  /** Null closes a node. */
  const pending: (ParseTree | null)[] = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node === null) {
      text += ")";
      continue;
    }
    const count = node.getChildCount();
    text += (node === root ? "" : " ") + (count > 0 ? "(" : "") + escapeWhitespace(nodeText(node, names));
    if (count > 0) pending.push(null);
    for (let i = count - 1; i >= 0; i--) pending.push(node.getChild(i));
  }
  return text;
}
