/**
 * Lowers a tree grammar to an ordinary parser grammar over a stream of nodes, DOWNs and UPs:
 *
 *     as written     exact                         prefix, where the stream gives every node a DOWN and an UP
 *     A              A                             A children
 *     .              node children                 node children
 *     ^(A b c)       A DOWN b c UP                 A DOWN b c (node children)* UP
 *     ^(A b*)        A (DOWN b* UP)?               A DOWN b* (~B children (node children)*)? UP
 *
 * Here `node` is `~(DOWN | UP)`, and `children : (DOWN (node children)* UP)? ;` is a helper rule, the grammar's last.
 */
import type { Block, Element, ElementSet, Literal, Unit, Vocabulary } from "../grammar/model.js";
import { helperRule, NONE, sequenceOf } from "../grammar/build.js";
import type { Span } from "../syntax/source.js";
import { isSingleNode } from "../grammar/tree-patterns.js";
import { Marker } from "../runtime/ast/parsing/markers.js";
import { treeEdges, type Edges } from "./tree-edges.js";
import type { Firsts } from "../grammar/lookahead/firsts.js";

/** No rule of an author's can have this name. Generated code finds a method of this name in its base class. */
const CHILDREN_RULE = "$children";

/** Markers are matched as literals. Without quotes, these are none of the author's. */
const DOWN = "<DOWN>";
const UP = "<UP>";
const EOF_NODE = "<EOF node>";
const MARKERS = new Map([
  [Marker.Other, "<other node>"],
  [Marker.EofNode, EOF_NODE],
  [Marker.Down, DOWN],
  [Marker.Up, UP],
]);

/** The unit must have passed its checks. Any but a tree grammar's is returned as it is. */
export function lowerTrees(unit: Unit): Unit {
  return unit.file.tree ? new Lowering(unit).run() : unit;
}

class Lowering {
  private readonly edges: Firsts<Element, Edges>;
  private readonly isPrefix: boolean;
  /** For the elements that have no text. */
  private readonly span: Span;

  constructor(private readonly unit: Unit) {
    this.edges = treeEdges(unit);
    this.isPrefix = unit.file.tree === "prefix";
    this.span = unit.file.name.span.source.span(0, 0);
  }

  run(): Unit {
    const list = this.repeated("?", [this.marker(DOWN), this.subtrees(), this.marker(UP)]);
    const rules = [
      ...this.unit.rules.map((rule) => ({ ...rule, body: this.block(rule.body) })),
      helperRule("parser", CHILDREN_RULE, list),
    ];
    const ruleByName = new Map(rules.map((rule) => [rule.name.text, rule]));
    return { ...this.unit, rules, ruleByName, vocabulary: withMarkers(this.unit.vocabulary) };
  }

  private block(block: Block): Block {
    const alternatives = block.alternatives.map((alternative) => ({
      ...alternative,
      elements: block.pattern ? this.pattern(alternative.elements) : this.sequence(alternative.elements),
    }));
    return { ...block, alternatives };
  }

  private sequence(elements: readonly Element[]): Element[] {
    return elements.flatMap((element) => {
      if (!isSingleNode(element)) return element.kind === "block" ? this.block(element) : element;
      const takesSubtree = this.isPrefix || element.kind === "wildcard";
      return takesSubtree ? [this.node(element), this.children()] : this.node(element);
    });
  }

  private pattern([root, ...rest]: readonly Element[]): Element[] {
    // Code right after the root runs even if there are no children.
    const firstChild = rest.findIndex(({ kind }) => kind !== "action" && kind !== "predicate");
    const code = firstChild < 0 ? rest : rest.slice(0, firstChild);
    const { nullable, more } = this.edges.ofSequence(rest);
    const children = this.sequence(rest.slice(code.length));
    const list = [this.marker(DOWN), ...children, ...(this.isPrefix ? this.ignored(more) : []), this.marker(UP)];
    const top = isSingleNode(root) ? [this.node(root)] : this.sequence([root]);
    return [...top, ...code, ...(nullable && !this.isPrefix ? [this.repeated("?", list)] : list)];
  }

  /** Matches one node, and never a DOWN or an UP. */
  private node(element: Element): Element {
    const { span, label, ast } = element;
    if (element.kind === "wildcard") return { ...this.anyNode(), span, label, ast, wildcard: !this.isPrefix };
    if (element.kind === "set" && element.negated) {
      return { ...element, members: [...element.members, ...this.anyNode().members] };
    }
    if (element.kind !== "token" || element.name !== "EOF") return element;
    // ANTLR 2 does not take the end of the tree for EOF.
    const members = [...(this.isPrefix ? [] : [{ ...element, label: undefined }]), this.marker(EOF_NODE)];
    return { kind: "set", span, label, ast, options: NONE, negated: false, members };
  }

  /**
   * The children that a pattern does not mention. They cannot start with a type that could prolong the pattern: that
   * would need unbounded lookahead, and would let a faulty child pass as one to ignore.
   */
  private ignored(claimed: bigint): Element[] {
    if (claimed === 0n) return [this.subtrees()];
    const { names, literals } = this.unit.vocabulary;
    const typesIn = (types: ReadonlyMap<string, number>, mask: bigint): string[] =>
      [...types].filter(([, type]) => type > 0 && (mask >> BigInt(type)) & 1n).map(([name]) => name);
    // A wildcard or a negated set claims all types but a few.
    const negated = claimed > 0n;
    const listed = negated ? claimed : ~claimed;
    const { span } = this;
    const members = [
      ...typesIn(names, listed).map((name) => ({ kind: "token", span, options: NONE, name }) as const),
      ...typesIn(literals, listed).map((text) => this.marker(text)),
      ...(negated ? this.anyNode().members : []),
    ];
    if (members.length === 0) return [];
    return [this.repeated("?", [{ ...this.anyNode(), negated, members }, this.children(), this.subtrees()])];
  }

  private subtrees(): Block {
    return this.repeated("*", [this.anyNode(), this.children()]);
  }

  private anyNode(): ElementSet {
    const members = [this.marker(DOWN), this.marker(UP)];
    return { kind: "set", span: this.span, options: NONE, ast: "!", negated: true, members };
  }

  private children(): Element {
    return { kind: "rule", span: this.span, options: NONE, ast: "!", name: CHILDREN_RULE };
  }

  private marker(text: string): Literal {
    return { kind: "literal", span: this.span, options: NONE, ast: "!", text, value: text };
  }

  private repeated(quantifier: Block["quantifier"], elements: readonly Element[]): Block {
    return { ...sequenceOf(this.span, elements), quantifier };
  }
}

function withMarkers(vocabulary: Vocabulary): Vocabulary {
  const maxTokenType = vocabulary.maxTokenType + Marker.Count;
  const literals = new Map(vocabulary.literals);
  const literalNames = [...vocabulary.literalNames];
  for (const [marker, text] of MARKERS) {
    literals.set(text, maxTokenType - marker);
    literalNames[maxTokenType - marker] = text;
  }
  const symbolicNames = literalNames.map((_, type) => vocabulary.symbolicNames[type] ?? null);
  return { ...vocabulary, maxTokenType, literals, literalNames, symbolicNames };
}
