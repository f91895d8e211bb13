// Draws a tree from the top down, with a row for each level. The file needs no script, and no font but a monospaced one.
import { hierarchy, type HierarchyPointNode, tree } from "d3-hierarchy";
import { cells } from "../messages/terminal.js";
import { escapeMarkup } from "../../tools/doc/html.js";
import { type Box, COLORS, type Picture, STYLES } from "./picture.js";

// In pixels.
const [LABEL_SIZE, DETAIL_SIZE, NOTE_SIZE] = [13, 10, 12];
const [ONE_LINE, TWO_LINES, NOTE_LINE] = [22, 34, 18];
const [PADDING, SIBLING_GAP, COUSIN_GAP, ROW_GAP, CORNER, MARGIN] = [7, 6, 12, 20, 5, 16];
/** The width of a character as a share of the font's size, in the widest of the usual monospaced fonts. */
const ADVANCE = 0.61;

type Node = HierarchyPointNode<Box>;

export function drawSvg({ title, root, errors }: Picture, write: (text: string) => void): void {
  const nodes = root ? layOut(root) : [];
  const treeBottom = nodes.reduce((most, { y, data }) => Math.max(most, y + heightOf(data)), MARGIN + NOTE_LINE);
  const textWidth = Math.max(...[title, ...errors].map((line) => cells(line) * NOTE_SIZE * ADVANCE));
  const right = nodes.reduce((most, { x, data }) => Math.max(most, x + widthOf(data) / 2), MARGIN + textWidth);
  const width = Math.ceil(right) + MARGIN;
  const height = treeBottom + (errors.length > 0 ? ROW_GAP / 2 + errors.length * NOTE_LINE : 0) + MARGIN;

  write(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`);
  write(` font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="${LABEL_SIZE}"`);
  write(` xml:space="preserve">\n<title>${escapeMarkup(title)}</title>\n`);
  write(`<rect width="${width}" height="${height}" fill="#ffffff"/>\n`);
  write(note(title, MARGIN + NOTE_SIZE - 2, COLORS.title));
  // Half a pixel makes lines sharp.
  write(`<g transform="translate(.5 .5)">\n<g fill="none" stroke="${COLORS.edge}">\n`);
  for (const node of nodes) if (node.children) write(`<path d="${branches(node, node.children)}"/>\n`);
  write(`</g>\n<g text-anchor="middle">\n`);
  for (const node of nodes) write(drawBox(node));
  write("</g>\n</g>\n");
  errors.forEach((error, i) => write(note(error, treeBottom + ROW_GAP / 2 + (i + 1) * NOTE_LINE, COLORS.error)));
  write("</svg>\n");
}

/** The nodes in the order of the input, each with `x` at its middle and `y` at its top. None of d3's steps recurses. */
function layOut(root: Box): Node[] {
  const distance = (a: Node, b: Node): number =>
    (widthOf(a.data) + widthOf(b.data)) / 2 + (a.parent === b.parent ? SIBLING_GAP : COUSIN_GAP);
  const nodes: Node[] = [];
  const layout = tree<Box>().nodeSize([1, 1]).separation(distance);
  layout(hierarchy(root)).eachBefore((node) => nodes.push(node));

  const heights: number[] = [];
  for (const { depth, data } of nodes) heights[depth] = Math.max(heights[depth] ?? 0, heightOf(data));
  const tops = [MARGIN + NOTE_LINE + ROW_GAP / 2];
  heights.forEach((height, depth) => tops.push(tops[depth] + height + ROW_GAP));
  const left = nodes.reduce((least, { x, data }) => Math.min(least, x - widthOf(data) / 2), Infinity);
  for (const node of nodes) [node.x, node.y] = [Math.round(node.x - left) + MARGIN, tops[node.depth]];
  return nodes;
}

/** Even, so that a box's sides fall on whole pixels. */
function widthOf({ label, detail }: Box): number {
  return 2 * Math.ceil((ADVANCE * Math.max(cells(label) * LABEL_SIZE, cells(detail) * DETAIL_SIZE)) / 2 + PADDING);
}

function heightOf({ detail }: Box): number {
  return detail ? TWO_LINES : ONE_LINE;
}

/** A stem, a bar and a drop to each child. Straight lines to children that lie far apart would run into each other. */
function branches(parent: Node, children: readonly Node[]): string {
  const [first, last] = [children[0], children.at(-1)!];
  const [top, bar] = [first.y, first.y - ROW_GAP / 2];
  const stem = `M${parent.x} ${parent.y + heightOf(parent.data)}`;
  if (first === last) return `${stem}V${top}`;
  const left = `M${first.x} ${top}V${bar + CORNER}q0 -${CORNER} ${CORNER} -${CORNER}`;
  const right = `H${last.x - CORNER}q${CORNER} 0 ${CORNER} ${CORNER}V${top}`;
  const drops = children.slice(1, -1).map(({ x }) => `M${x} ${bar}V${top}`);
  return `${stem}V${bar}${left}${right}${drops.join("")}`;
}

function drawBox({ x, y, data: box }: Node): string {
  const { fill, stroke, ink, isDashed } = STYLES[box.kind];
  const width = widthOf(box);
  const radius = box.kind === "rule" || box.kind === "failed" ? 9 : 2;
  const outline = `fill="${fill}" stroke="${stroke}"${isDashed ? ' stroke-dasharray="3 2"' : ""}`;
  return [
    `<g class="${box.kind}" fill="${ink}"><title>${escapeMarkup(box.tooltip)}</title>`,
    `<rect x="${x - width / 2}" y="${y}" width="${width}" height="${heightOf(box)}" rx="${radius}" ${outline}/>`,
    `<text x="${x}" y="${y + 15}">${escapeMarkup(box.label)}</text>`,
    box.detail &&
      `<text x="${x}" y="${y + 28}" font-size="${DETAIL_SIZE}" opacity="0.8">${escapeMarkup(box.detail)}</text>`,
    "</g>\n",
  ].join("");
}

function note(text: string, y: number, color: string): string {
  return `<text x="${MARGIN}" y="${y}" font-size="${NOTE_SIZE}" fill="${color}">${escapeMarkup(text)}</text>\n`;
}
