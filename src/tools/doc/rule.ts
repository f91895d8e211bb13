/** A rule's entry. */
import { DEFAULT_MODE } from "../../grammar/model.js";
import { isLeftRecursive } from "../../grammar/operators.js";
import { baseName } from "../../syntax/source.js";
import { renderComment } from "./comments.js";
import { drawRule } from "./diagram.js";
import { highlight, linkTo } from "./highlight.js";
import { joined, markup, type Html } from "./html.js";
import type { LookaheadTables } from "./lookahead.js";
import type { RuleEntry } from "./reference.js";

/** In pixels, after the style sheet: an entry's fixed parts, a line of text, a table's row, and the tallest that scrolls. */
const HEIGHT = { frame: 220, line: 21, row: 33, panel: 1400 };

export function renderRule(entry: RuleEntry, lookahead: LookaheadTables, isStart: boolean): Html {
  const { rule, part, kind, anchor, pieces, usedBy } = entry;
  const { span } = rule.name;
  const tags = [
    kind !== "rule" && kind,
    isStart && "start rule",
    isLeftRecursive(rule) && "left-recursive",
    rule.mode !== DEFAULT_MODE && `mode ${rule.mode}`,
  ].filter(Boolean);
  const diagram = drawRule(entry);
  const { tables, rows } = lookahead.tables(entry);

  // The browser lays out only the entries in view, and takes this for the height of the others.
  const lines = pieces.reduce((sum, { text }) => sum + text.split("\n").length - 1, 1);
  const panels = [lines * HEIGHT.line, rows * HEIGHT.row];
  const height = panels.reduce((sum, panel) => sum + Math.min(panel, HEIGHT.panel), HEIGHT.frame + diagram.height);

  return markup`
    <section class="entry" id="${anchor}" style="--height:${height}px">
      <header>
        <h3>${linkToRule(entry)}</h3>
        ${tags.map((tag) => markup`<span class="tag">${tag}</span>`)}
        <span class="place">${baseName(span.source.name)}:${span.source.lineOf(span.start)}</span>
      </header>
      ${renderComment(rule.doc, part)}
      <div class="card">${highlight(pieces, part)}${diagram.svg}</div>
      <dl>
        <dt>Used by</dt><dd>${usedBy.size > 0 ? listRules([...usedBy]) : markup`<i>no rule</i>`}</dd>
        <dt>FIRST</dt><dd>${lookahead.first(entry)}</dd>
        <dt>FOLLOW</dt><dd>${lookahead.follow(entry)}</dd>
      </dl>
      ${tables}
    </section>`;
}

export function listRules(entries: readonly RuleEntry[]): Html {
  return markup`<span class="members">${joined(entries.map(linkToRule), " ")}</span>`;
}

/** With its grammar, if another has a rule of that name. */
function linkToRule(entry: RuleEntry): Html {
  const { rule, part, hasNamesake } = entry;
  return linkTo(entry, [rule.name.text, hasNamesake && markup`<small> in ${part.name}</small>`]);
}
