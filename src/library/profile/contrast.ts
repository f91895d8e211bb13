/** Prints trees of one input so that their differences stand out. */
import { escapeWhitespace } from "../../runtime/escape.js";
import { nodeText, ParserRuleContext, type ParseTree, TerminalNode } from "../../runtime/tree/nodes.js";
import { childrenOf, descendantsOf } from "../../runtime/tree/queries.js";
import { shorten } from "./decisions.js";

/** A subtree that all the trees have is printed in full up to this many nodes. */
const MAX_SHARED_NODES = 4;
const MAX_SHARED_TEXT = 40;
/** How many shared siblings are kept at each end of a run of them. */
const CONTEXT = 3;
const MAX_LENGTH = 4000;

/** Equal subtrees have one of these between them. */
interface Shape {
  readonly id: number;
  readonly size: number;
  /** How many of the trees, from the first on, have it. */
  trees: number;
}

/** Each tree as `(rule child child …)`, with the parts that all have abridged. */
export function contrast(roots: readonly ParserRuleContext[], ruleNames: readonly string[]): string[] {
  const shapes = shapesOf(roots);
  const isShared = (node: ParseTree): boolean => shapes.get(node)!.trees === roots.length;
  const nameOf = (node: ParseTree): string => shorten(escapeWhitespace(nodeText(node, ruleNames)), MAX_SHARED_TEXT);

  return roots.map((root) => {
    let text = "";
    const pending: (ParseTree | ")" | " …")[] = [root];
    for (let node = pending.pop(); node !== undefined && text.length <= MAX_LENGTH; node = pending.pop()) {
      if (typeof node === "string") text += node;
      else if (node.getChildCount() === 0) text += ` ${nameOf(node)}`;
      else if (node !== root && isShared(node) && shapes.get(node)!.size > MAX_SHARED_NODES) {
        const words = descendantsOf(node).filter((below) => below instanceof TerminalNode);
        text += ` (${nameOf(node)} ‹${shorten(words.map(nameOf).join(" "), MAX_SHARED_TEXT)}›)`;
      } else {
        text += ` (${nameOf(node)}`;
        pending.push(")");
        for (const child of withoutLongRuns(childrenOf(node), isShared).reverse()) pending.push(child);
      }
    }
    return shorten(text.slice(1), MAX_LENGTH - 1);
  });
}

function shapesOf(roots: readonly ParserRuleContext[]): Map<ParseTree, Shape> {
  const byKey = new Map<string, Shape>();
  const shapes = new Map<ParseTree, Shape>();
  roots.forEach((root, index) => {
    for (const node of descendantsOf(root).reverse()) {
      const parts = childrenOf(node).map((child) => shapes.get(child)!);
      const rule = node instanceof ParserRuleContext ? node.ruleIndex : "";
      const key = `${rule} ${node.getSourceInterval().start} ${parts.map(({ id }) => id).join()}`;
      const shape = byKey.get(key) ?? {
        id: byKey.size,
        size: parts.reduce((sum, { size }) => sum + size, 1),
        trees: 0,
      };
      if (shape.trees === index) shape.trees++;
      byKey.set(key, shape);
      shapes.set(node, shape);
    }
  });
  return shapes;
}

/** Keeps the children that are near one that is not shared, or near either end if all are. */
function withoutLongRuns(children: readonly ParseTree[], isShared: (node: ParseTree) => boolean): (ParseTree | " …")[] {
  if (children.length <= 4 * CONTEXT) return [...children];
  const marks = children.map((child) => !isShared(child));
  if (!marks.includes(true)) marks[0] = marks[marks.length - 1] = true;
  const isKept = (i: number): boolean => marks.slice(Math.max(0, i - CONTEXT), i + CONTEXT + 1).includes(true);
  return children.flatMap<ParseTree | " …">((child, i) => (isKept(i) ? child : i === 0 || isKept(i - 1) ? " …" : []));
}
