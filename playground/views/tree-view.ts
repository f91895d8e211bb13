import type { Span } from "brocket/runtime";
import type { Nodes } from "../engine/protocol.js";
import { element, span } from "./dom.js";
import {
  firstWhere,
  isAlike,
  labelAt,
  nodeCovering,
  openDefinition,
  type PieceListener,
  spanAt,
  textAt,
} from "./pieces.js";
import { RowList } from "./row-list.js";
import { excerpt, figure } from "./text.js";

/** Deep in a tree, indentation starts anew, and ends after so many levels or where the room does. Rows then say how deep. */
const MAX_INDENT = 36;
/** In pixels: the widths that a level may take, and what indentation leaves of a row. */
const [MIN_STEP, MAX_STEP, LABEL_WIDTH] = [7, 16, 220];
/** How many ancestors the path below the tree names. */
const PATH_LENGTH = 6;

/** A parse tree or an AST as an outline, with the path to the selected node below it. */
export class TreeView {
  readonly #list: RowList;
  #nodes!: Nodes;
  #input = "";
  #maxDepth = 0;
  readonly #folded = new Set<number>();
  /** The node in each row, in ascending order. */
  #rows: Int32Array = new Int32Array();

  constructor(
    private readonly box: HTMLElement,
    private readonly path: HTMLElement,
    private readonly listener: PieceListener,
  ) {
    box.addEventListener("keydown", (event) => this.#press(event));
    box.addEventListener("mousedown", (event) => {
      if (!(event.target as Element).matches("[aria-expanded] > .twisty")) return;
      event.preventDefault();
      this.#toggle(this.#rows[this.#list.rowOf(event)]);
    });
    this.#list = new RowList(box, {
      draw: (first, end) => this.#drawRows(this.#rows.subarray(first, end)),
      selected: (row) => this.#selected(this.#rows[row]),
      opened: (row) => openDefinition(this.#nodes, this.#rows[row], listener),
    });
  }

  show(nodes: Nodes, input: string): void {
    const isKnown = isAlike(this.#nodes, nodes);
    const selection = isKnown ? this.#selection : -1;
    if (!isKnown) this.#folded.clear();
    this.#nodes = nodes;
    this.#input = input;
    this.#maxDepth = nodes.depth.reduce((max, depth) => Math.max(max, depth), 0);
    this.#layOut(selection);
    this.#drawPath(selection);
  }

  /** Selects the smallest node that covers a span, and unfolds what hides it. */
  reveal(span: Span): void {
    const node = nodeCovering(this.#nodes, span);
    const hiding = [...this.#folded].filter((above) => this.#contains(above, node));
    for (const above of hiding) this.#folded.delete(above);
    if (hiding.length > 0) this.#layOut(-1);
    this.#list.select(this.#rowOf(node));
    this.#drawPath(node);
  }

  /** The selected node, or -1. */
  get #selection(): number {
    return this.#rows[this.#list.selection] ?? -1;
  }

  #contains(above: number, node: number): boolean {
    return above < node && node < this.#nodes.next[above];
  }

  #rowOf(node: number): number {
    return node < 0 ? -1 : firstWhere(this.#rows.length, (row) => this.#rows[row] >= node);
  }

  #layOut(selection: number): void {
    const { next } = this.#nodes;
    const rows = new Int32Array(next.length);
    let count = 0;
    for (let node = 0; node < next.length; node = this.#folded.has(node) ? next[node] : node + 1) rows[count++] = node;
    this.#rows = rows.subarray(0, count);
    this.#list.reset(count, this.#rowOf(selection));
  }

  #toggle(node: number): void {
    const selection = this.#selection;
    if (!this.#folded.delete(node)) this.#folded.add(node);
    this.#layOut(selection);
    if (this.#contains(node, selection)) this.#list.choose(this.#rowOf(node));
  }

  /** Right unfolds a node or enters it. Left folds it or leaves it. */
  #press(event: KeyboardEvent): void {
    const node = this.#selection;
    if (node < 0 || event.altKey || event.metaKey || (event.key !== "ArrowLeft" && event.key !== "ArrowRight")) return;
    event.preventDefault();
    const { next, parent } = this.#nodes;
    const [inwards, hasChildren] = [event.key === "ArrowRight", next[node] > node + 1];
    if (hasChildren && this.#folded.has(node) === inwards) this.#toggle(node);
    else if (inwards ? hasChildren : parent[node] >= 0)
      this.#list.choose(this.#rowOf(inwards ? node + 1 : parent[node]));
  }

  #selected(node: number): void {
    this.#drawPath(node);
    this.listener.selected(spanAt(this.#nodes, node));
  }

  #drawRows(nodes: Int32Array): HTMLElement[] {
    const { depth, next } = this.#nodes;
    const room = Math.max(this.box.clientWidth - LABEL_WIDTH, 3 * MAX_STEP);
    const step = Math.max(MIN_STEP, Math.min(MAX_STEP, Math.floor(room / Math.min(this.#maxDepth, MAX_INDENT))));
    const levels = Math.min(MAX_INDENT, Math.floor(room / step));
    this.box.style.setProperty("--step", `${step}px`);
    const shallowest = Math.min(...nodes.map((node) => depth[node]));
    const base = this.#maxDepth <= levels ? 0 : shallowest - (shallowest % Math.floor(levels / 3));
    return Array.from(nodes, (node) => {
      const indent = Math.min(depth[node] - base, levels);
      const ariaExpanded = next[node] > node + 1 ? String(!this.#folded.has(node)) : null;
      const row = element(
        "div",
        { className: "row", role: "treeitem", ariaLevel: String(depth[node] + 1), ariaExpanded },
        span("twisty"),
        ...this.#describe(node),
        indent !== depth[node] && span("depth", `depth ${figure(depth[node])}`),
      );
      row.style.setProperty("--indent", String(indent));
      return row;
    });
  }

  #describe(node: number): (HTMLElement | false)[] {
    const { style, name, alternative } = labelAt(this.#nodes, node);
    const text = textAt(this.#nodes, node, this.#input);
    if (style === "rule") {
      const preview = this.#folded.has(node) && span("aside", excerpt(text, 80));
      return [span("is-rule", name), alternative !== undefined && span("is-other", `#${alternative}`), preview];
    }
    const lexeme = text !== "" && span(`lexeme is-${style}`, excerpt(text));
    if (name === `'${text}'`) return [lexeme];
    return [span(style === "error" ? "is-error" : "is-token", excerpt(name)), name !== text && lexeme];
  }

  #drawPath(node: number): void {
    const steps: (HTMLElement | string)[] = [];
    for (; node >= 0 && steps.length < PATH_LENGTH; node = this.#nodes.parent[node]) {
      const target = node;
      const onclick = (): void => this.#list.choose(this.#rowOf(target));
      steps.unshift(element("button", { onclick, tabIndex: -1 }, excerpt(labelAt(this.#nodes, node).name)));
    }
    if (node >= 0) steps.unshift(span("", "…"));
    this.path.replaceChildren(
      ...(steps.length > 0 ? steps : [span("", "Select a node to see its text, or text to see its node.")]),
    );
  }
}
