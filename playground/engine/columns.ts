// From tokens and trees to the columns that `protocol.ts` describes. Nothing here recurses.
import type { Grammar } from "brocket";
import {
  CommonErrorNode,
  type CommonTree,
  ErrorNode,
  type ParserRuleContext,
  type ParseTree,
  type Span,
  TerminalNode,
  Token,
  type Vocabulary,
} from "brocket/runtime";
import type { Label, Nodes, Pieces, Tokens } from "./protocol.js";
import { labelOf } from "./token-style.js";

export interface Names {
  readonly grammar: Grammar;
  /** A tree grammar's may have more tokens than the grammar's own. */
  readonly vocabulary: Vocabulary;
}

class PieceWriter {
  readonly #labels: Label[] = [];
  readonly #indexes = new Map<string | number, number>();
  readonly #label: number[] = [];
  readonly #start: number[] = [];
  readonly #end: number[] = [];
  readonly #texts = new Map<number, string>();

  constructor(
    private readonly input: string,
    private readonly names: Names,
  ) {}

  /** `describe` is called once for each `key`. */
  add(key: string | number, describe: () => Label, { start, end }: Span, text?: string): void {
    if (!this.#indexes.has(key)) this.#indexes.set(key, this.#labels.push(describe()) - 1);
    if (text !== undefined && text !== this.input.slice(start, end)) this.#texts.set(this.#label.length, text);
    this.#label.push(this.#indexes.get(key)!);
    this.#start.push(start);
    this.#end.push(end);
  }

  addToken(token: Token, span: Span): void {
    const describe = (): Label => ({ ...labelOf(token, this.names.vocabulary), definition: this.#definitionOf(token) });
    this.add(token.type, describe, span, token.type === Token.EOF ? "" : token.text);
  }

  addError(span: Span, text: string | undefined, token?: Token): void {
    const describe = (): Label => ({ style: "error", name: "error", definition: token && this.#definitionOf(token) });
    this.add(`error ${token?.type}`, describe, span, text);
  }

  /** By name where there is one, since two tree grammars may give one type to different tokens. */
  #definitionOf({ type }: Token): Label["definition"] {
    return this.names.grammar.definitionOf(this.names.vocabulary.getSymbolicName(type) ?? type);
  }

  finish(): Pieces {
    const [label, start, end] = [this.#label, this.#start, this.#end].map((column) => Int32Array.from(column));
    return { labels: this.#labels, label, start, end, texts: this.#texts };
  }
}

export function tokenColumns(tokens: readonly Token[], input: string, names: Names): Tokens {
  const writer = new PieceWriter(input, names);
  for (const token of tokens) writer.addToken(token, token.span);
  const field = (name: "line" | "column" | "channel"): Int32Array => Int32Array.from(tokens, (token) => token[name]);
  return { ...writer.finish(), line: field("line"), column: field("column"), channel: field("channel") };
}

export function treeColumns(tree: ParseTree, input: string, names: Names): Nodes {
  const writer = new PieceWriter(input, names);
  const shape = preorder([tree], (node) => {
    if (node instanceof ErrorNode) writer.addError(node.span, node.getText(), node.symbol);
    else if (node instanceof TerminalNode) writer.addToken(node.symbol, node.span);
    else {
      const { ruleIndex, altLabel: alternative, span } = node as ParserRuleContext;
      const name = names.grammar.ruleNames[ruleIndex];
      const describe = (): Label => ({
        style: "rule",
        name,
        alternative,
        definition: names.grammar.definitionOf(name),
      });
      writer.add(`${ruleIndex}#${alternative}`, describe, span);
    }
  });
  return { ...writer.finish(), ...shape };
}

export function astColumns(ast: CommonTree | null, input: string, names: Names): Nodes {
  const writer = new PieceWriter(input, names);
  const shape = preorder(ast === null ? [] : ast.isNil() ? ast.children : [ast], (node) => {
    if (node instanceof CommonErrorNode || node.token === null) writer.addError(node.span, node.text);
    else writer.addToken(node.token, node.span);
  });
  return { ...writer.finish(), ...shape };
}

function preorder<Node extends { getChildCount(): number; getChild(i: number): Node | null }>(
  roots: readonly Node[],
  visit: (node: Node) => void,
): Omit<Nodes, keyof Pieces> {
  const parents: number[] = [];
  const pending = roots.toReversed();
  const pendingParents = pending.map(() => -1);
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    const index = parents.push(pendingParents.pop()!) - 1;
    visit(node);
    for (let i = node.getChildCount() - 1; i >= 0; i--) {
      pending.push(node.getChild(i)!);
      pendingParents.push(index);
    }
  }

  const parent = Int32Array.from(parents);
  const depth = new Int32Array(parent.length);
  const next = parent.map((_, i) => i + 1);
  for (let i = 0; i < parent.length; i++) if (parent[i] >= 0) depth[i] = depth[parent[i]] + 1;
  for (let i = parent.length - 1; i >= 0; i--) if (parent[i] >= 0) next[parent[i]] = Math.max(next[parent[i]], next[i]);
  return { parent, depth, next };
}
