/** The top of the page: what the grammar is, and what its files say before their rules. */
import type { GrammarFile } from "../../grammar/model.js";
import { baseName, type Span } from "../../syntax/source.js";
import { renderComment } from "./comments.js";
import { highlight, linkTo } from "./highlight.js";
import { counted, joined, markup, type Html } from "./html.js";
import { piecesOf, type Piece } from "./pieces.js";
import type { Part, Reference, RuleEntry } from "./reference.js";
import { syntaxOf } from "../../dialects/detect.js";

const NOUNS = { rule: "parser rule", token: "lexer rule", fragment: "fragment" };

/** The name of the first grammar, without the suffix that only tells it from its lexer. */
export function titleOf({ parts: [{ unit, lexer }] }: Reference): string {
  const { text } = unit.file.name;
  const stem = text.replace(/(?<=.)Parser$/, "");
  return lexer?.unit.file.name.text === `${stem}Lexer` ? stem : text;
}

/** Each grammar with the first part that it goes into. */
function filesOf({ parts }: Reference): Map<GrammarFile, Part> {
  const files = new Map<GrammarFile, Part>();
  for (const part of parts) {
    for (const file of [part.unit.file, ...part.unit.imported]) if (!files.has(file)) files.set(file, part);
  }
  return files;
}

function headingPieces(file: GrammarFile): Piece[] {
  const pieces = piecesOf(headingOf(file), file.name.span);
  const isToken = ({ role }: Piece): boolean => role !== "space" && role !== "comment";
  return pieces.slice(pieces.findIndex(isToken), pieces.findLastIndex(isToken) + 1);
}

export function renderOverview(reference: Reference, starts: readonly RuleEntry[], k: number): Html {
  const entries = reference.parts.flatMap((part) => [...part.entries.values()]);
  const nouns = entries.map(({ kind, part }) => (part.unit.file.tree ? "tree rule" : NOUNS[kind]));
  const facts = [
    ...Array.from(new Set(nouns), (noun) => counted(nouns.filter((other) => other === noun).length, noun)),
    ...starts.slice(0, 1).map((start) => markup`starts at <code>${linkTo(start, start.rule.name.text)}</code>`),
  ];
  const files = [...filesOf(reference)].map(
    ([file, part]) => markup`
      ${renderComment(file.doc, part)}
      <div class="card heading">
        <div class="file">${baseName(file.name.span.source.name)}<span>ANTLR ${file.dialect ?? 4}</span></div>
        ${highlight(headingPieces(file), part)}
      </div>`,
  );
  return markup`
    <section id="overview">
      <h1>${titleOf(reference)}</h1>
      <p class="facts">${joined(facts, " · ")}</p>
      ${files}
      <details>
        <summary>How to read the sets</summary>
        <dl class="guide">
          <dt>FIRST</dt><dd>The tokens or characters that a rule can start with.</dd>
          <dt>FOLLOW</dt><dd>Those that can come right after it.</dd>
          <dt>Lookahead</dt>
          <dd>
            <p>For each alternative, what can come at each position up to ${k}, including what follows the rule.</p>
            <p><mark>Marked</mark> members are shared with an alternative that no earlier position has ruled out.</p>
            <p>Alternatives that share some at every position <span class="overlap">overlap</span>.</p>
            <p>That is no error: the sets do not say which members go together, and a parser reads as far as it must.</p>
          </dd>
        </dl>
      </details>
    </section>`;
}

/** The text before a grammar's first rule, comments at either end included. */
function headingOf({ name }: GrammarFile): Span {
  const { source, start } = name.span;
  const { root } = syntaxOf(source);
  const classes = root.all("Class").filter((node) => node.start <= start);
  const owner = classes.at(-1) ?? root;
  return source.span(classes.at(-2)?.end ?? 0, owner.child("Rule")?.start ?? owner.end);
}
