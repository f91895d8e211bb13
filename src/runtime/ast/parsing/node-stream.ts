/** A tree as a sequence of nodes, with the names of ANTLR 3's API. Nothing here recurses. */
import { CommonTreeAdaptor } from "../adaptor.js";
import { CommonTree } from "../common-tree.js";
import type { IntStream } from "../../streams/char-stream.js";
import { Interval } from "../../interval.js";
import { Symbols } from "../../symbols.js";
import type { TokenStream } from "../../streams/token-stream.js";

/** Negative, because a grammar's tokens start from 1. */
const DOWN = -3;
const UP = -4;

/** The children of a node that the traversal is inside. They are copied, so that rewriting the tree cannot derail it. */
interface Siblings {
  readonly nodes: readonly CommonTree[];
  next: number;
}

/**
 * Gives the nodes of a tree in preorder, with DOWN before each list of children and UP after it: `(+ 1 2)` is
 * `+ DOWN 1 2 UP`. A nil root is only its children. Nodes are read on demand and kept, so any index can be returned to.
 */
export class CommonTreeNodeStream implements IntStream {
  /** The type of the node before a list of children. */
  static readonly DOWN: number = DOWN;
  /** The type of the node after one. */
  static readonly UP: number = UP;

  /** @internal Whether leaves also get DOWN and UP. Set it before reading. */
  $bracketsLeaves: boolean = false;

  #root: CommonTree | null;
  #adaptor: CommonTreeAdaptor;
  #tokens: TokenStream | null = null;
  #uniqueNavigationNodes: boolean = false;
  readonly #down: CommonTree = new CommonTree(DOWN, "DOWN");
  readonly #up: CommonTree = new CommonTree(UP, "UP");
  readonly #end: CommonTree = new CommonTree(Symbols.EOF, "EOF");

  /** What has been read, and for each element the number of DOWNs before it less the number of UPs. */
  #nodes: CommonTree[] = [];
  #levels: number[] = [];
  #path: Siblings[] = [];
  /** The node whose children come next, if it is to have a DOWN. */
  #parent: CommonTree | null = null;
  #cursor: number = 0;
  #lastMarker: number = 0;
  #calls: number[] = [];

  constructor(tree: CommonTree | null);
  constructor(adaptor: CommonTreeAdaptor, tree: CommonTree | null);
  constructor(first: CommonTreeAdaptor | CommonTree | null, tree: CommonTree | null = null) {
    const isAdaptor = first instanceof CommonTreeAdaptor;
    this.#adaptor = isAdaptor ? first : new CommonTreeAdaptor();
    this.#root = isAdaptor ? tree : first;
    this.reset();
  }

  /** The index of `LT(1)`. */
  get index(): number {
    return this.#cursor;
  }

  /** The number of elements, DOWN and UP included. Asking reads the whole tree. */
  get size(): number {
    while (this.nextElement() !== this.#end);
    return this.#nodes.length;
  }

  /** Starts again, on the tree as it is now. */
  reset(): void {
    const root = this.#root;
    this.#nodes = [];
    this.#levels = [];
    this.#calls = [];
    this.#path = [{ nodes: root === null ? [] : root.isNil() ? [...root.children] : [root], next: 0 }];
    this.#parent = null;
    this.#cursor = this.#lastMarker = 0;
  }

  /** @internal Starts again, on another tree. */
  $open(tree: CommonTree | null): void {
    this.#root = tree;
    this.reset();
  }

  // Reading

  /** Reads one more element from the tree into the stream, and returns it. The cursor stays where it is. */
  nextElement(): CommonTree {
    const path = this.#path;
    const level = path.length - 1;
    const siblings = path[level];
    let node: CommonTree;
    if (this.#parent !== null) {
      path.push({ nodes: this.#parent.children.slice(), next: 0 });
      this.#parent = null;
      node = this.#navigation(this.#down);
    } else if (siblings.next < siblings.nodes.length) {
      node = siblings.nodes[siblings.next++];
      if (this.$bracketsLeaves || node.getChildCount() > 0) this.#parent = node;
    } else if (level > 0) {
      path.pop();
      node = this.#navigation(this.#up);
    } else {
      return this.#end;
    }
    this.#nodes.push(node);
    this.#levels.push(level);
    return node;
  }

  /** The element at an index from 0; past the last, the one that `isEOF` knows. */
  get(index: number): CommonTree {
    if (!(index >= 0)) throw new RangeError(`node index ${index} is out of range`);
    while (index >= this.#nodes.length) if (this.nextElement() === this.#end) return this.#end;
    return this.#nodes[index];
  }

  /** The element `k` places ahead (1 is the next) or behind (-1 is the last consumed; null before the first). */
  LT(k: number): CommonTree | null {
    return k > 0 ? this.get(this.#cursor + k - 1) : this.LB(-k);
  }

  LB(k: number): CommonTree | null {
    return k > 0 && k <= this.#cursor ? this.#nodes[this.#cursor - k] : null;
  }

  /** The type of `LT(k)`, or 0. */
  LA(k: number): number {
    return this.LT(k)?.type ?? Symbols.INVALID;
  }

  /** Whether this is the element that ends the stream. A node that was made from an EOF token is not. */
  isEOF(node: CommonTree | null): boolean {
    return node === this.#end;
  }

  /** At the end it does nothing. */
  consume(): void {
    if (this.get(this.#cursor) !== this.#end) this.#cursor++;
  }

  /** Consumes the next element, and returns it. */
  remove(): CommonTree {
    const node = this.get(this.#cursor);
    this.consume();
    return node;
  }

  /** @internal How many lists of children the element at `index` is in. DOWN is outside its list, and UP inside. */
  $levelAt(index: number): number {
    return this.get(index) === this.#end ? 0 : this.#levels[index];
  }

  /** @internal Moves forward to the next node, or UP, that is in no more than `level` lists of children. */
  $leave(level: number): void {
    while (this.$levelAt(this.#cursor) > level || this.LA(1) === DOWN) this.#cursor++;
  }

  // Moving about

  seek(index: number): void {
    this.#cursor = this.get(index) === this.#end ? this.#nodes.length : index;
  }

  /** The current index, for `rewind`, `seek` or `push`. */
  mark(): number {
    return (this.#lastMarker = this.#cursor);
  }

  release(_marker: number): void {}

  /** Goes back to a marker, by default the latest. */
  rewind(marker: number = this.#lastMarker): void {
    this.seek(marker);
  }

  /** Jumps to `index`, as a call does: `pop` comes back. */
  push(index: number): void {
    const from = this.#cursor;
    this.seek(index);
    this.#calls.push(from);
  }

  /** Goes back to where the latest `push` left from, and returns that index. */
  pop(): number {
    const index = this.#calls.pop();
    if (index === undefined) throw new RangeError("There is no push to return from.");
    this.seek(index);
    return index;
  }

  // Positions

  /** Whether a node has a token from the input. DOWN, UP and most imaginary nodes have none. */
  hasPositionInformation(node: CommonTree | null): boolean {
    return (node?.token?.line ?? 0) > 0;
  }

  /**
   * `LT(1)` if it has a position. Otherwise null or, if an approximation will do, the last node before it that has one,
   * or failing that the first after it.
   */
  getKnownPositionElement(allowApproximateLocation: boolean): CommonTree | null {
    if (allowApproximateLocation) return this.$placedNear(this.#cursor);
    return this.hasPositionInformation(this.LT(1)) ? this.LT(1) : null;
  }

  /** @internal */
  $placedNear(index: number): CommonTree | null {
    for (let at = index; at >= 0; at--) if (this.hasPositionInformation(this.get(at))) return this.get(at);
    for (let at = index; this.get(at) !== this.#end; at++) {
      if (this.hasPositionInformation(this.get(at))) return this.get(at);
    }
    return null;
  }

  // The tree

  getTreeSource(): CommonTree | null {
    return this.#root;
  }

  getSourceName(): string {
    return this.#tokens?.getSourceName() ?? "<unknown>";
  }

  /** The tokens that the tree was made from, which a rule's `$text` is taken from. */
  getTokenStream(): TokenStream | null {
    return this.#tokens;
  }

  setTokenStream(tokens: TokenStream | null): void {
    this.#tokens = tokens;
  }

  getTreeAdaptor(): CommonTreeAdaptor {
    return this.#adaptor;
  }

  setTreeAdaptor(adaptor: CommonTreeAdaptor): void {
    this.#adaptor = adaptor;
  }

  /** Whether each DOWN and UP that is read from now on is an object of its own. */
  setUniqueNavigationNodes(unique: boolean): void {
    this.#uniqueNavigationNodes = unique;
  }

  /**
   * Puts a tree, a list or nothing in the place of some children; without a parent it does nothing. Lists of children
   * that the stream has entered go on as they were, until `reset`.
   */
  replaceChildren(parent: CommonTree | null, start: number, stop: number, replacement: CommonTree | null): void {
    if (parent !== null) this.#adaptor.replaceChildren(parent, start, stop, replacement);
  }

  /**
   * The text from one node to another: that of their tokens if the token stream is known, and otherwise that of the
   * elements, with spaces between them. By default, all the elements.
   */
  toString(start?: CommonTree, stop?: CommonTree): string {
    if (this.#tokens !== null && start && stop) {
      const last = stop.type === UP ? start : stop;
      return this.#tokens.getTextFromInterval(new Interval(start.getTokenStartIndex(), last.getTokenStopIndex()));
    }
    const nodes = this.#all();
    const from = start ? nodes.indexOf(start) : 0;
    const to = stop ? nodes.indexOf(stop, from) : -1;
    return from < 0 ? "" : nodes.slice(from, to < 0 ? undefined : to + 1).join(" ");
  }

  /** The types of all elements, each after a space. */
  toTokenTypeString(): string {
    return this.#all().reduce((text, { type }) => `${text} ${type}`, "");
  }

  #all(): CommonTree[] {
    const { size } = this;
    return this.#nodes.slice(0, size);
  }

  #navigation(shared: CommonTree): CommonTree {
    return this.#uniqueNavigationNodes ? shared.dupNode() : shared;
  }
}
