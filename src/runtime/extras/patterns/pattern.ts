import { type ParseTree, TerminalNode } from "../../tree/nodes.js";
import { ruleIndexOf } from "../../tree/queries.js";
import { XPath } from "../xpath.js";
import type { ParseTreePatternMatcher } from "./matcher.js";
import { RuleTagToken, TokenTagToken } from "./tags.js";

/** A piece of source text with tags, such as `<ID> = <expr>;`, parsed into a tree that others are compared with. */
export class ParseTreePattern {
  constructor(
    private readonly matcher: ParseTreePatternMatcher,
    private readonly pattern: string,
    private readonly patternRuleIndex: number,
    private readonly patternTree: ParseTree,
  ) {}

  match(tree: ParseTree): ParseTreeMatch {
    const labels = new Map<string, ParseTree[]>();
    return new ParseTreeMatch(tree, this, labels, firstMismatch(tree, this.patternTree, labels));
  }

  matches(tree: ParseTree): boolean {
    return this.match(tree).succeeded();
  }

  /** The matches among the nodes that `xpath` finds. */
  findAll(tree: ParseTree, xpath: string): ParseTreeMatch[] {
    const nodes = XPath.findAll(tree, xpath, this.matcher.getParser()!);
    return Array.from(nodes, (node) => this.match(node)).filter((match) => match.succeeded());
  }

  getMatcher(): ParseTreePatternMatcher {
    return this.matcher;
  }

  getPattern(): string {
    return this.pattern;
  }

  getPatternRuleIndex(): number {
    return this.patternRuleIndex;
  }

  getPatternTree(): ParseTree {
    return this.patternTree;
  }
}

/** The outcome of comparing one tree with a pattern. */
export class ParseTreeMatch {
  constructor(
    private readonly tree: ParseTree,
    private readonly pattern: ParseTreePattern,
    private readonly labels: Map<string, ParseTree[]>,
    private readonly mismatchedNode?: ParseTree,
  ) {}

  succeeded(): boolean {
    return this.mismatchedNode === undefined;
  }

  /** The last of `getAll(label)`. */
  get(label: string): ParseTree | null {
    return this.getAll(label).at(-1) ?? null;
  }

  /** The nodes that tags stood for, by a tag's label or by its rule or token name. */
  getAll(label: string): ParseTree[] {
    return this.labels.get(label) ?? [];
  }

  getLabels(): Map<string, ParseTree[]> {
    return this.labels;
  }

  /** The first node of the tree that differs from the pattern. */
  getMismatchedNode(): ParseTree | undefined {
    return this.mismatchedNode;
  }

  getPattern(): ParseTreePattern {
    return this.pattern;
  }

  getTree(): ParseTree {
    return this.tree;
  }

  toString(): string {
    return `Match ${this.succeeded() ? "succeeded" : "failed"}; found ${this.labels.size} labels`;
  }
}

function firstMismatch(tree: ParseTree, pattern: ParseTree, labels: Map<string, ParseTree[]>): ParseTree | undefined {
  for (const pending = [[tree, pattern]]; pending.length > 0;) {
    const [node, model] = pending.pop()!;
    if (!isSameKind(node, model)) return node;
    const tag = tagOf(model);
    if (tag !== undefined) for (const name of tag.names) labels.set(name, [...(labels.get(name) ?? []), node]);
    else if (model instanceof TerminalNode) {
      if (node.getText() !== model.getText()) return node;
    } else if (node.getChildCount() !== model.getChildCount()) return node;
    else for (let i = node.getChildCount() - 1; i >= 0; i--) pending.push([node.getChild(i)!, model.getChild(i)!]);
  }
  return undefined;
}

function isSameKind(node: ParseTree, model: ParseTree): boolean {
  if (model instanceof TerminalNode) return node instanceof TerminalNode && node.symbol.type === model.symbol.type;
  return ruleIndexOf(node) === ruleIndexOf(model);
}

/** The tag that a node of a pattern stands for: a token tag is a leaf, and a rule tag is its node's only child. */
function tagOf(model: ParseTree): RuleTagToken | TokenTagToken | undefined {
  if (model instanceof TerminalNode) return model.symbol instanceof TokenTagToken ? model.symbol : undefined;
  const only = model.getChildCount() === 1 ? model.getChild(0)!.getPayload() : undefined;
  return only instanceof RuleTagToken ? only : undefined;
}
