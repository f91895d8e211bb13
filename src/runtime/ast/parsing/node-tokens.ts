/** Shows a stream of nodes to the parser and the predictor as a stream of tokens. */
import type { CommonTree } from "../common-tree.js";
import type { CharStream } from "../../streams/char-stream.js";
import type { Interval } from "../../interval.js";
import { ListTokenSource } from "../../streams/list-source.js";
import { Symbols } from "../../symbols.js";
import type { TokenStream } from "../../streams/token-stream.js";
import { CommonToken, dataOf, type Span, type Token, type TokenSource } from "../../streams/token.js";
import type { ParserRuleContext } from "../../tree/nodes.js";
import { Marker } from "./markers.js";
import { CommonTreeNodeStream } from "./node-stream.js";

/** What a tree parser's labels and contexts hold. `tokenIndex` is the node's index in its stream. */
export class NodeToken implements Token {
  /** @internal Where the node was when the parser came to it. A rewrite may since have moved it. */
  parent: CommonTree | null = null;
  /** @internal */
  childIndex: number = -1;
  /** @internal What is in that place now: the node, or what a rule that began with it was rewritten to. */
  current: CommonTree | null;

  constructor(
    readonly node: CommonTree,
    readonly type: number,
    readonly tokenIndex: number,
  ) {
    this.current = node;
  }

  get text(): string | undefined {
    return this.node.text;
  }

  get line(): number {
    return this.node.getLine();
  }

  get column(): number {
    return this.node.getCharPositionInLine();
  }

  get span(): Span {
    return this.node.span;
  }

  get channel(): number {
    return this.node.token?.channel ?? 0;
  }

  get start(): number {
    return this.node.token?.start ?? -1;
  }

  get stop(): number {
    return this.node.token?.stop ?? -1;
  }

  get tokenSource(): TokenSource | null {
    return this.node.token?.tokenSource ?? null;
  }

  get inputStream(): CharStream | null {
    return this.node.token?.inputStream ?? null;
  }

  clone(): CommonToken {
    return CommonToken.fromToken(this);
  }

  toJSON(): object {
    return dataOf(this);
  }

  toString(): string {
    return this.node.toString();
  }
}

/** The node behind a token of a tree parser's, or null for a label that has not matched. */
export function nodeOf(token: Token): CommonTree;
export function nodeOf(token: Token | null | undefined): CommonTree | null;
export function nodeOf(token: Token | null | undefined): CommonTree | null {
  return token instanceof NodeToken ? token.node : null;
}

/** It has no cursor of its own, so actions may move that of the nodes. Types are those of one tree grammar. */
export class NodeTokens implements TokenStream {
  #maxTokenType: number = 0;
  #source: TokenSource | undefined = undefined;
  /** By index. An entry is stale if the stream has since been reset and has another node there. */
  #tokens: (NodeToken | undefined)[] = [];

  constructor(readonly nodes: CommonTreeNodeStream) {}

  /** Says which automaton the types are for, and whether it takes a list of children after every node. */
  adaptTo(maxTokenType: number, bracketsLeaves: boolean): void {
    this.#maxTokenType = maxTokenType;
    if (this.nodes.$bracketsLeaves === bracketsLeaves) return;
    this.nodes.$bracketsLeaves = bracketsLeaves;
    this.nodes.reset();
  }

  /** Starts again, on another tree. */
  open(tree: CommonTree | null): void {
    this.nodes.$open(tree);
    this.#tokens = [];
  }

  typeOf(marker: Marker): number {
    return this.#maxTokenType - marker;
  }

  get tokenSource(): TokenSource {
    return (this.#source ??= this.nodes.getTokenStream()?.tokenSource ?? new ListTokenSource([]));
  }

  get index(): number {
    return this.nodes.index;
  }

  get size(): number {
    return this.nodes.size;
  }

  LA(k: number): number {
    const node = this.nodes.LT(k);
    return node === null ? Symbols.INVALID : this.typeOfNode(node);
  }

  LT(k: number): NodeToken | null {
    const index = this.nodes.index + (k > 0 ? k - 1 : k);
    if (k === 0 || index < 0) return null;
    const token = this.get(index);
    if (k === 1) {
      token.parent = token.node.parent;
      token.childIndex = token.node.childIndex;
    }
    return token;
  }

  get(index: number): NodeToken {
    const node = this.nodes.get(index);
    const tokens = this.#tokens;
    while (tokens.length <= index) tokens.push(undefined);
    const known = tokens[index];
    return known?.node === node ? known : (tokens[index] = new NodeToken(node, this.typeOfNode(node), index));
  }

  consume(): void {
    this.nodes.consume();
  }

  seek(index: number): void {
    this.nodes.seek(index);
  }

  mark(): number {
    return 0;
  }

  release(_marker: number): void {}

  getSourceName(): string {
    return this.nodes.getSourceName();
  }

  getText(): string {
    return this.nodes.toString();
  }

  /** As in ANTLR 3, the text of some nodes is the source of the first one's subtree. */
  getTextFromRange(start: Token | null, stop: Token | null): string {
    const node = nodeOf(start);
    if (node === null || stop === null || stop.tokenIndex < start!.tokenIndex) return "";
    return this.nodes.getTokenStream() === null ? node.toStringTree() : this.nodes.toString(node, node);
  }

  getTextFromInterval({ start, stop }: Interval): string {
    return start < 0 || stop < start ? "" : this.getTextFromRange(this.get(start), this.get(stop));
  }

  getTextFromContext({ start, stop }: ParserRuleContext): string {
    return this.getTextFromRange(start, stop);
  }

  setLine(line: number): void {
    this.tokenSource.line = line;
  }

  setColumn(column: number): void {
    this.tokenSource.column = column;
  }

  typeOfNode(node: CommonTree): number {
    const { type } = node;
    if (type > 0 && type <= this.#maxTokenType - Marker.Count) return type;
    if (type === CommonTreeNodeStream.DOWN) return this.typeOf(Marker.Down);
    if (type === CommonTreeNodeStream.UP) return this.typeOf(Marker.Up);
    if (type !== Symbols.EOF) return this.typeOf(Marker.Other);
    return this.nodes.isEOF(node) ? Symbols.EOF : this.typeOf(Marker.EofNode);
  }
}
