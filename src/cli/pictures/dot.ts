// Writes a tree for Graphviz, which does the layout.
import { escapeMarkup } from "../../tools/doc/html.js";
import { type Box, COLORS, type Picture, STYLES } from "./picture.js";

export function drawDot({ title, root, errors }: Picture, write: (text: string) => void): void {
  const lines = errors.map((error) => `<font color="${COLORS.error}">${markup(error)}</font>`);
  const caption = [markup(title), ...lines].map((line) => `${line}<br align="left"/>`).join("");
  write("digraph tree {\n");
  write("  graph [ordering=out, nodesep=0.1, ranksep=0.35, pad=0.2, splines=false, labeljust=l,\n");
  write(`    fontname=monospace, fontsize=11, fontcolor="${COLORS.title}", label=<${caption}>];\n`);
  write('  node [shape=box, width=0.3, height=0.3, margin="0.08,0.04", fontname=monospace, fontsize=12];\n');
  write(`  edge [arrowhead=none, color="${COLORS.edge}", tailport=s, headport=n];\n`);

  const pending: { box: Box; parent?: number }[] = root ? [{ box: root }] : [];
  for (let id = 0; pending.length > 0; id++) {
    const { box, parent } = pending.pop()!;
    write(`  n${id} [${attributesOf(box)}];\n`);
    if (parent !== undefined) write(`  n${parent} -> n${id};\n`);
    for (const child of box.children.toReversed()) pending.push({ box: child, parent: id });
  }
  write("}\n");
}

function attributesOf({ kind, label, detail }: Box): string {
  const { fill, stroke, ink, isDashed } = STYLES[kind];
  const text = markup(label) + (detail && `<br/><font point-size="9">${markup(detail)}</font>`);
  const style = `filled${kind === "rule" || kind === "failed" ? ",rounded" : ""}${isDashed ? ",dashed" : ""}`;
  return `label=<${text}>, class="${kind}", style="${style}", fillcolor="${fill}", color="${stroke}", fontcolor="${ink}"`;
}

/** In an HTML-like label, Graphviz still reads `\N` and its kin as names, and some versions stumble over `]`. */
function markup(text: string): string {
  return escapeMarkup(text).replaceAll("\\", "\\\\").replaceAll("]", "&#93;");
}
