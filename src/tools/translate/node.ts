/** The attributes of a node. One child is given as itself, several as a list, and none as undefined. */
import { CommonTree } from "../../runtime/ast/common-tree.js";
import { Token } from "../../runtime/streams/token.js";
import { ParserRuleContext, TerminalNode } from "../../runtime/tree/nodes.js";
import { type BuiltIn, BUILT_INS, builtInNamed, type Kind } from "./kinds.js";
import type { Piece } from "./text.js";
import type { Translation, Tree } from "./translation.js";

/** What a property lookup gives for a name that means nothing. A property that merely has no value is undefined. */
export const NO_SUCH_PROPERTY = Symbol("no such property");

/** A node as templates see it. */
export class Node {
  private readonly kind: Kind;
  // Kept, because a template may ask again for each item of a long list.
  private values: Map<string, unknown> | undefined;
  private childNodes: Node[] | undefined;
  private labels: Map<string, number[]> | undefined;
  private piece: Piece | undefined;

  /** @param isBare Whether the node's own template is left out. */
  constructor(
    private readonly translation: Translation,
    private readonly tree: Tree,
    private readonly isBare: boolean,
  ) {
    this.kind = translation.kindOf(tree);
  }

  /** What writing it gives. */
  get output(): Piece {
    return (this.piece ??= this.translation.outputOf(this.tree, this.isBare));
  }

  /** For messages: what it is, and where in the input. */
  get description(): string {
    return `${this.kind.name || "a token"} at ${this.token?.line ?? 1}:${this.token?.column ?? 0} of the input`;
  }

  get propertyNames(): string[] {
    return [...this.kind.attributes.keys(), ...BUILT_INS];
  }

  property(name: string): unknown {
    const values = (this.values ??= new Map());
    if (!values.has(name)) values.set(name, this.find(name));
    return values.get(name);
  }

  childrenBetween(start: number, end: number): unknown {
    return asValue(this.children.slice(start, end));
  }

  /** Makes the node an error of the input. Returns false if the caller has no way to be told of those. */
  refuse(message: string): boolean {
    const { refusals } = this.translation;
    refusals?.add(this.translation.spanOf(this.tree), message);
    return refusals !== undefined;
  }

  private find(name: string): unknown {
    const attribute = this.kind.attributes.get(name);
    if (attribute?.label) {
      const indexes = this.labelled(name);
      return asValue((attribute.label === "all" ? indexes : indexes.slice(-1)).map((i) => this.children[i]));
    }
    if (attribute) return asValue(this.children.filter((child) => child.name === name));
    // Another alternative of the rule may have it, or another rule of which the list has items.
    const { kinds } = this.translation;
    const isElsewhere = this.tree instanceof ParserRuleContext && kinds.rules[this.tree.ruleIndex].attributes.has(name);
    const builtIn = builtInNamed(name);
    if (builtIn && !isElsewhere) return this.builtIn(builtIn);
    return kinds.attributeNames.has(name) ? undefined : NO_SUCH_PROPERTY;
  }

  private builtIn(name: BuiltIn): unknown {
    const { tree, translation } = this;
    switch (name) {
      case "text":
        if (tree instanceof ParserRuleContext || this.isEof) return translation.sourceOf(tree);
        return tree.getText() ?? "";
      case "sourceText":
        return translation.sourceOf(tree);
      case "self":
        return this.isBare ? this : new Node(translation, tree, true);
      case "children":
        return asValue(this.children.filter((child) => !child.isEof));
      case "kind":
        return this.kind.name || tree.getText();
      case "line":
        return tree instanceof CommonTree ? tree.getLine() : this.token?.line;
      case "column":
        return tree instanceof CommonTree ? tree.getCharPositionInLine() : this.token?.column;
    }
  }

  private labelled(label: string): number[] {
    this.labels ??= this.kind.pattern!.match(
      this.children.map((child) => (child.tree instanceof TerminalNode ? child.tree.symbol.type : child.name)),
    );
    if (!this.labels) throw new TypeError(`The tree does not fit the grammar: see ${this.description}.`);
    return this.labels.get(label) ?? [];
  }

  private get children(): Node[] {
    return (this.childNodes ??= childrenOf(this.tree).map((child) => new Node(this.translation, child, false)));
  }

  /** By which its parent knows it: that of the rule, whatever the alternative. */
  private get name(): string {
    return (this.tree instanceof ParserRuleContext ? this.translation.kinds.rules[this.tree.ruleIndex] : this.kind)
      .name;
  }

  private get token(): Token | null {
    const { tree } = this;
    if (tree instanceof ParserRuleContext) return tree.start;
    return tree instanceof CommonTree ? tree.token : (tree as TerminalNode).symbol;
  }

  private get isEof(): boolean {
    return !(this.tree instanceof ParserRuleContext) && this.token?.type === Token.EOF;
  }
}

/** Asking a node for its `children` would leave it with an array that it does not need. */
export function childrenOf(tree: Tree): Tree[] {
  const children: Tree[] = [];
  for (let i = 0, count = tree.getChildCount(); i < count; i++) children.push(tree.getChild(i)!);
  return children;
}

function asValue(nodes: Node[]): Node | Node[] | undefined {
  return nodes.length > 1 ? nodes : nodes[0];
}
