/**
 * The HTML reference: one page that needs no other file. It touches no files itself.
 *
 *     recognizers --reference--> entries and links --rule, token-table, overview--> markup
 */
import type { Recognizer } from "../compiler.js";
import { DEFAULT_MODE, type Rule } from "../grammar/model.js";
import { linkTo } from "./highlight.js";
import { Html, markup } from "./html.js";
import { Lookahead } from "./lookahead.js";
import { renderOverview, titleOf } from "./overview.js";
import { Reference, type Part, type RuleEntry } from "./reference.js";
import { renderRule } from "./rule.js";
import { renderTokenTable } from "./token-table.js";

/** The build makes these from `page/`. */
export interface Assets {
  readonly script: string;
  readonly style: string;
}

export interface ReferenceOptions {
  /** The depth of lookahead. */
  readonly k: number;
  /** The start rule, for each parser that has a rule of this name. */
  readonly rule?: string;
  readonly assets: Assets;
}

/** The rules under one heading. */
interface Chapter {
  readonly title: string;
  readonly part: Part;
  readonly anchor: string;
  readonly entries: readonly RuleEntry[];
}

/** The browser then refuses to load anything, whatever the page holds. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** @param recognizers Those of a compilation without errors. */
export function renderReference(recognizers: readonly Recognizer[], { k, rule, assets }: ReferenceOptions): string {
  const reference = new Reference(recognizers);
  const isStart = ({ entries, recognizer }: Part, { name, kind }: Rule): boolean =>
    kind === "parser" && name.text === (rule !== undefined && entries.has(rule) ? rule : recognizer.startRule);
  const lookahead = new Lookahead(reference, k, isStart);
  const chapters = reference.parts.flatMap(chaptersOf);
  const starts = chapters.flatMap(({ entries }) => entries).filter((entry) => isStart(entry.part, entry.rule));

  const main = markup`
    ${renderOverview(reference, starts, k)}
    ${chapters.map(
      ({ title, part, anchor, entries }) => markup`
        <h2 id="${anchor}">${title} <small>${part.unit.name}</small></h2>
        ${entries.map((entry) => ["\n", renderRule(entry, lookahead, starts.includes(entry))])}`,
    )}
    ${reference.tables.map(renderTokenTable)}`;
  const data = new Html(JSON.stringify(lookahead.data).replaceAll("<", "\\u003c"));

  return markup`
    <!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="generator" content="Brocket">
        <meta http-equiv="Content-Security-Policy" content="${POLICY}">
        <title>${titleOf(reference)} grammar reference</title>
        <link rel="icon" href="data:,">
        <style>${new Html(assets.style)}</style>
        <script>${new Html(assets.script)}</script>
      </head>
      <body>
        ${renderBar(titleOf(reference), main.text.includes('<span class="action">'))}
        ${renderContents(reference, chapters)}
        <main>${main}</main>
        <script id="data" type="application/json">${data}</script>
      </body>
    </html>${"\n"}`.text;
}

function chaptersOf(part: Part): Chapter[] {
  const { kind, file } = part.unit;
  const own = kind === "lexer" ? "Lexer rules" : file.tree ? "Tree rules" : "Parser rules";
  return Array.from(part.modes, ([mode, anchor]) => ({
    title: mode === DEFAULT_MODE ? own : `Mode ${mode}`,
    part,
    anchor,
    entries: [...part.entries.values()].filter(({ rule }) => rule.mode === mode),
  }));
}

function renderBar(title: string, hasActions: boolean): Html {
  return markup`
    <header class="bar">
      <button id="menu" aria-controls="contents" aria-expanded="false" aria-label="Contents">☰</button>
      <a class="title" href="#overview">${title}</a>
      <div class="search" role="search">
        <input id="search" type="search" placeholder="Search" aria-label="Search rules and tokens"
          autocomplete="off" spellcheck="false" role="combobox" aria-controls="results" aria-expanded="false">
        <kbd>/</kbd>
        <div id="results" role="listbox" aria-label="Results" hidden></div>
      </div>
      ${hasActions && markup`<button id="actions" aria-pressed="true">Actions</button>`}
      <button id="theme" aria-pressed="false">Dark</button>
    </header>`;
}

function renderContents({ tables }: Reference, chapters: readonly Chapter[]): Html {
  const isAmbiguous = (title: string): boolean => chapters.filter((other) => other.title === title).length > 1;
  const lists = chapters
    .filter(({ entries }) => entries.length > 0)
    .map(
      ({ title, part, entries }) => markup`
        <details open>
          <summary>${title}${isAmbiguous(title) && ` of ${part.unit.name}`} <small>${entries.length}</small></summary>
          <div style="--rows:${entries.length}">${entries.map((entry) => linkTo(entry, entry.rule.name.text))}</div>
        </details>`,
    );
  return markup`
    <nav id="contents" aria-label="Contents">
      <a href="#overview">Overview</a>
      ${tables.map(({ name, anchor }) => markup`<a href="#${anchor}">Tokens${tables.length > 1 && ` of ${name}`}</a>`)}
      ${lists}
    </nav>`;
}
