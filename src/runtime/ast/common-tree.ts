/** The nodes of abstract syntax trees, with the names of ANTLR 3's API. Nothing here recurses. */
import { CommonToken, type Span, spanOf, type Token } from "../streams/token.js";

/** A class that a grammar names, as in `ID<VarNode>`. It gets a matched token, or a type and a template's arguments. */
export type NodeClass = new (...args: never[]) => CommonTree;

/** Shared by all leaves, and never added to. */
const NO_CHILDREN: CommonTree[] = [];

/** A token and its children. A node without a token is a _nil_ root, which stands for the list of its children. */
export class CommonTree {
  token: Token | null;
  parent: CommonTree | null = null;
  /** The node's place among its parent's children, or -1. */
  childIndex: number = -1;
  /** The indexes of the first and last tokens of the rule that made this node its root, or -1. */
  protected startIndex: number = -1;
  protected stopIndex: number = -1;
  private $children: CommonTree[] = NO_CHILDREN;
  /** The offsets of the text that the node covers; -1 while it covers none. */
  private $from: number = -1;
  private $to: number = -1;

  /** From a token; as a childless copy of a node; or from a type, with a text, a token to copy, or both. */
  constructor(source?: Token | CommonTree | null);
  constructor(type: number, from?: Token | string | null, text?: string);
  constructor(source: Token | CommonTree | number | null = null, from?: Token | string | null, text?: string) {
    if (source instanceof CommonTree) {
      this.token = source.token;
      this.startIndex = source.startIndex;
      this.stopIndex = source.stopIndex;
      this.$widen(source.$from, source.$to);
    } else {
      this.token = typeof source === "number" ? imaginaryToken(source, from, text) : source;
      this.$cover(this.token);
    }
  }

  get type(): number {
    return this.token?.type ?? 0;
  }

  get text(): string | undefined {
    return this.token?.text;
  }

  get children(): readonly CommonTree[] {
    return this.$children;
  }

  /**
   * The text of the node's token, of its children, and of the rules whose root it is. An imaginary leaf has an empty
   * span, after its previous sibling or at the start of its parent.
   */
  get span(): Span {
    if (this.$from >= 0) return { start: this.$from, end: this.$to };
    const at = placeOf(this);
    return { start: at, end: at };

    function placeOf(node: CommonTree): number {
      for (; node.parent !== null; node = node.parent) {
        const previous = node.parent.$children[node.childIndex - 1] as CommonTree | undefined;
        if (previous !== undefined && previous.$from >= 0) return previous.$to;
        if (node.parent.$from >= 0) return node.parent.$from;
      }
      return 0;
    }
  }

  isNil(): boolean {
    return this.token === null;
  }

  getToken(): Token | null {
    return this.token;
  }

  getType(): number {
    return this.type;
  }

  getText(): string | undefined {
    return this.text;
  }

  /** The token's line or, if it has none, the first child's. 0 if there is none. */
  getLine(): number {
    return placedToken(this)?.line ?? 0;
  }

  getCharPositionInLine(): number {
    return placedToken(this)?.column ?? 0;
  }

  getTokenStartIndex(): number {
    return this.startIndex < 0 && this.token !== null ? this.token.tokenIndex : this.startIndex;
  }

  getTokenStopIndex(): number {
    return this.stopIndex < 0 && this.token !== null ? this.token.tokenIndex : this.stopIndex;
  }

  setTokenStartIndex(index: number): void {
    this.startIndex = index;
  }

  setTokenStopIndex(index: number): void {
    this.stopIndex = index;
  }

  /** Gives each node below that has no token indexes those of its first and last children. */
  setUnknownTokenBoundaries(): void {
    const nodes: CommonTree[] = [this];
    for (const node of nodes) for (const child of node.$children) nodes.push(child);
    for (const node of nodes.reverse()) {
      if (node.startIndex >= 0 && node.stopIndex >= 0) continue;
      node.startIndex = node.$children.at(0)?.startIndex ?? node.token?.tokenIndex ?? -1;
      node.stopIndex = node.$children.at(-1)?.stopIndex ?? node.token?.tokenIndex ?? -1;
    }
  }

  // Relatives

  getParent(): CommonTree | null {
    return this.parent;
  }

  getChildIndex(): number {
    return this.childIndex;
  }

  getChild(i: number): CommonTree | null {
    return this.$children[i] ?? null;
  }

  getChildren(): readonly CommonTree[] {
    return this.$children;
  }

  getChildCount(): number {
    return this.$children.length;
  }

  getFirstChildWithType(type: number): CommonTree | null {
    return this.$children.find((child) => child.type === type) ?? null;
  }

  /** The nearest ancestor of this type. */
  getAncestor(type: number): CommonTree | null {
    let node = this.parent;
    while (node !== null && node.type !== type) node = node.parent;
    return node;
  }

  hasAncestor(type: number): boolean {
    return this.getAncestor(type) !== null;
  }

  /** From the root down to the parent. */
  getAncestors(): CommonTree[] {
    const ancestors: CommonTree[] = [];
    for (let node = this.parent; node !== null; node = node.parent) ancestors.push(node);
    return ancestors.reverse();
  }

  // Changes. A nil root that is given as a child stands for its children.

  addChild(child: CommonTree | null | undefined): void {
    if (child === null || child === undefined) return;
    if (!child.isNil()) return this.$append(child);
    if (child === this) throw new RangeError("A list of nodes cannot be added to itself.");
    for (const member of child.$children) this.$append(member);
  }

  addChildren(children: Iterable<CommonTree | null>): void {
    for (const child of children) this.addChild(child);
  }

  setChild(i: number, child: CommonTree): void {
    if (child.isNil()) throw new RangeError("One child cannot be set to a list: use replaceChildren.");
    this.replaceChildren(i, i, child);
  }

  insertChild(i: number, child: CommonTree): void {
    this.replaceChildren(i, i - 1, child);
  }

  deleteChild(i: number): CommonTree | null {
    const child = this.getChild(i);
    if (child !== null) this.replaceChildren(i, i, null);
    return child;
  }

  /** Puts a tree, a list or nothing in the place of the children from `start` to `stop`, both included. */
  replaceChildren(start: number, stop: number, replacement: CommonTree | null): void {
    const old = this.$children;
    if (!(start >= 0 && stop >= start - 1 && stop < old.length)) {
      throw new RangeError(`A node with ${old.length} children has none from ${start} to ${stop}.`);
    }
    const added = replacement === null ? [] : replacement.isNil() ? replacement.$children : [replacement];
    const keepsPlaces = added.length === stop - start + 1;
    if (keepsPlaces) added.forEach((child, i) => (old[start + i] = child));
    else this.$children = old.slice(0, start).concat(added, old.slice(stop + 1));
    const end = keepsPlaces ? stop + 1 : this.$children.length;
    for (let i = start; i < end; i++) this.$adopt(this.$children[i], i);
  }

  /** Makes each child from `offset` on point back here, as it may not after it was also added to another node. */
  freshenParentAndChildIndexes(offset: number = 0): void {
    for (let i = offset; i < this.$children.length; i++) this.$adopt(this.$children[i], i);
  }

  /** A copy of the same class, without relatives. A subclass with `#private` fields must override this. */
  dupNode(): CommonTree {
    const prototype = Object.getPrototypeOf(this) as object;
    if (prototype === CommonTree.prototype) return new CommonTree(this);
    const alone = { parent: null, childIndex: -1, $children: NO_CHILDREN };
    return Object.assign(Object.create(prototype) as CommonTree, this, alone);
  }

  toString(): string {
    return this.isNil() ? "nil" : this.type === 0 ? "<errornode>" : (this.text ?? "");
  }

  /** `(root child child …)`, with each node as its `toString`. A list is its members. */
  toStringTree(): string {
    let text = "";
    const pending: (CommonTree | string)[] = [this];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (typeof next === "string" || next.$children.length === 0) {
        text += next.toString();
        continue;
      }
      if (!next.isNil()) {
        text += `(${next.toString()} `;
        pending.push(")");
      }
      for (let i = next.$children.length - 1; i > 0; i--) pending.push(next.$children[i], " ");
      pending.push(next.$children[0]);
    }
    return text;
  }

  /** @internal Widens the span to a token, unless that has no place in the input. */
  $cover(token: Token | null): void {
    if (token === null || token.line <= 0 || token.start < 0) return;
    const { start, end } = spanOf(token);
    this.$widen(start, end);
  }

  /** @internal Like `addChild`, but a first list lends its own array, which then grows with this node's children. */
  $addSharing(child: CommonTree): void {
    const added = child.isNil() ? child.$children : [child];
    const first = this.$children.length;
    if (first === 0) this.$children = added;
    else for (const member of added) this.$children.push(member);
    this.freshenParentAndChildIndexes(first);
  }

  private $widen(from: number, to: number): void {
    if (from < 0) return;
    if (this.$from < 0 || from < this.$from) this.$from = from;
    if (to > this.$to) this.$to = to;
  }

  private $append(child: CommonTree): void {
    const list = this.$children;
    this.$adopt(child, list.length);
    // `push` would give the smallest array room for twenty.
    if (list.length === 0) this.$children = [child];
    else if (list.length === 1) this.$children = [list[0], child];
    else if (list.length === 2) this.$children = [list[0], list[1], child];
    else list.push(child);
  }

  private $adopt(child: CommonTree, index: number): void {
    child.parent = this;
    child.childIndex = index;
    this.$widen(child.$from, child.$to);
  }
}

/** A token that no lexer made. With a token to copy, it has that one's place and, by default, its text. */
export function imaginaryToken(type: number, from?: Token | string | null, text?: string): Token {
  const token = typeof from === "object" && from !== null ? CommonToken.fromToken(from) : CommonToken.fromType(type);
  token.type = type;
  token.text = typeof from === "string" ? from : (text ?? token.text);
  return token;
}

function placedToken(root: CommonTree): Token | undefined {
  for (let node: CommonTree | null = root; node !== null; node = node.getChild(0)) {
    if (node.token !== null && node.token.line > 0) return node.token;
  }
  return undefined;
}
