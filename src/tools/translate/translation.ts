/**
 * One tree's translation. Nodes are rendered from the leaves up, so a template finds its descendants' output ready and
 * nothing recurses. A node without a template costs nothing until its text is asked for: that is then its source, with
 * the output of the nearest rendered descendants spliced in.
 */
import { traverse } from "../../library/traverse.js";
import { countLeading } from "../../syntax/source.js";
import { CommonErrorNode } from "../../runtime/ast/errors.js";
import { CommonTree } from "../../runtime/ast/common-tree.js";
import { type Span, spanOf, Token } from "../../runtime/streams/token.js";
import { ErrorNode, ParserRuleContext, type ParseTree, TerminalNode } from "../../runtime/tree/nodes.js";
import type { Kind, Kinds } from "./kinds.js";
import { childrenOf, Node } from "./node.js";
import type { Refusals } from "./refusals.js";
import type { NodeTemplate } from "./template-set.js";
import { Block, flatten, type Piece } from "./text.js";

export type Tree = ParseTree | CommonTree;

interface Replacement extends Span {
  readonly output: Piece;
}

export class Translation {
  private readonly outputs = new Map<Tree, Piece>();
  /** The rendered tokens of other channels, in order. */
  private readonly hidden: Replacement[] = [];
  /** Set if the root stands for more text than its tokens cover. */
  private whole: { readonly root: Tree; readonly span: Span } | undefined;

  constructor(
    readonly kinds: Kinds,
    private readonly templates: ReadonlyMap<Kind, NodeTemplate>,
    private readonly source: string,
    readonly refusals?: Refusals,
  ) {}

  /** Renders the tokens that are not in the tree, such as comments. */
  renderHidden(tokens: Iterable<Token>): void {
    for (const token of tokens) {
      if (token.channel === Token.DEFAULT_CHANNEL) continue;
      const leaf = new TerminalNode(token);
      const output = this.templateOf(leaf)?.(new Node(this, leaf, true));
      if (output !== undefined) this.hidden.push({ ...spanOf(token), output });
    }
  }

  /** The output for the whole source. With `span`, the root's template replaces that, and not just the root's tokens. */
  render(root: Tree | null, span?: Span): Piece {
    if (root && span) this.whole = { root, span };
    if (root) traverse([root], childrenOf, (tree) => this.renderNode(tree));
    return this.splice({ start: 0, end: this.source.length }, root ? [root] : []);
  }

  kindOf(tree: Tree): Kind {
    const { byName, rules, tokens, anyToken } = this.kinds;
    if (!(tree instanceof ParserRuleContext)) {
      return tokens[tree instanceof CommonTree ? tree.type : (tree as TerminalNode).symbol.type] ?? anyToken;
    }
    const { altLabel, ruleIndex } = tree;
    const kind = altLabel === undefined ? rules.at(ruleIndex) : byName.get(altLabel);
    if (!kind) throw new TypeError("The tree does not fit the grammar.");
    return kind;
  }

  templateOf(tree: Tree): NodeTemplate | undefined {
    const template = this.templates.get(this.kindOf(tree));
    return (
      template ?? (tree instanceof ParserRuleContext ? this.templates.get(this.kinds.rules[tree.ruleIndex]) : undefined)
    );
  }

  sourceOf(tree: Tree): string {
    const { start, end } = this.spanOf(tree);
    return this.source.slice(start, end);
  }

  outputOf(tree: Tree, isBare: boolean): Piece {
    const rendered = isBare ? undefined : this.outputs.get(tree);
    if (rendered !== undefined) return rendered;
    const span = this.spanOf(tree);
    if (tree.getChildCount() > 0 || tree === this.whole?.root) return this.splice(span, childrenOf(tree));
    // A rewrite's `INT["0"]` has a text but no source. A bare `BLOCK` has neither.
    const isMadeUp = tree instanceof CommonTree && span.start === span.end && tree.type !== Token.EOF;
    return isMadeUp && tree.text !== this.kindOf(tree).name ? (tree.text ?? "") : this.sourceOf(tree);
  }

  spanOf(tree: Tree): Span {
    if (tree === this.whole?.root) return this.whole.span;
    const { span } = tree;
    if (span.start < span.end || !(tree instanceof ParserRuleContext)) return span;
    // A rule that matched nothing lies at the next token, which can be past the end of its parent.
    let above = tree.parent;
    while (above !== null && above.span.start === above.span.end) above = above.parent;
    const at = Math.min(span.start, above?.span.end ?? Infinity);
    return { start: at, end: at };
  }

  private renderNode(tree: Tree): void {
    const isFaulty =
      tree instanceof ParserRuleContext ? tree.exception : tree instanceof ErrorNode || tree instanceof CommonErrorNode;
    if (isFaulty) throw new TypeError("A tree with syntax errors cannot be translated.");
    const template = this.templateOf(tree);
    if (template) this.outputs.set(tree, template(new Node(this, tree, true)));
  }

  /** The source of `span`, with the outputs of `trees` or of their nearest rendered descendants in their places. */
  private splice(span: Span, trees: Tree[]): Piece {
    const replacements: Replacement[] = [];
    for (const pending = trees.reverse(); pending.length > 0;) {
      const tree = pending.pop()!;
      const output = this.outputs.get(tree);
      if (output === undefined) for (let i = tree.getChildCount() - 1; i >= 0; i--) pending.push(tree.getChild(i)!);
      else {
        const { start, end } = this.spanOf(tree);
        replacements.push({ start, end, output });
      }
    }

    const block = new Block();
    let at = span.start;
    for (const { start, end, output } of this.kinds.isAst ? inSourceOrder(replacements) : replacements) {
      this.copy(block, at, Math.min(start, span.end));
      block.add(output);
      at = Math.max(at, Math.min(end, span.end));
    }
    this.copy(block, at, span.end);
    return block.pieces.length === 1 ? block.pieces[0] : block;
  }

  private copy(block: Block, from: number, to: number): void {
    const { hidden, source } = this;
    const first = countLeading(hidden, ({ start }) => start < from);
    for (let i = first; i < hidden.length && hidden[i].end <= to; from = hidden[i++].end) {
      block.add(source.slice(from, hidden[i].start)).add(hidden[i].output);
    }
    if (from < to) block.add(source.slice(from, to));
  }
}

/** A rewrite can reorder nodes, and use one several times. The source has one place for it. */
function inSourceOrder(replacements: Replacement[]): Replacement[] {
  replacements.sort((a, b) => a.start - b.start || a.end - b.end);
  const isRepeat = ({ start, end, output }: Replacement, before: Replacement | undefined): boolean =>
    start < end && before?.start === start && before.end === end && flatten(before.output) === flatten(output);
  return replacements.filter((replacement, i) => !isRepeat(replacement, replacements[i - 1]));
}
