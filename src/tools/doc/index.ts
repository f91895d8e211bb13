/**
 * The HTML reference: one page that needs no other file. It touches no files itself.
 *
 *     recognizers --reference--> entries and links --rule, token-table, overview--> markup
 */
import type { Recognizer } from "../../compiler/index.js";
import { DEFAULT_MODE, type Rule } from "../../grammar/model.js";
import { Html, markup } from "./html.js";
import { LookaheadTables } from "./lookahead.js";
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
  /** If the lexer has more than one. */
  readonly mode?: string;
  readonly anchor: string;
  readonly entries: readonly RuleEntry[];
}

/** The browser then refuses to load anything, whatever the page holds. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/**
 * With the focus nowhere, Chromium answers the first Tab by laying out every entry in search of a `tabindex`, which takes
 * a minute for a large grammar. So the focus starts just before the first link, unless the address names a place.
 */
const START = markup`
  <span class="start" tabindex="-1" autofocus></span>
  <a class="skip" href="#overview">Skip to the grammar</a>`;

/** @param recognizers Those of a compilation without errors. */
export function renderReference(recognizers: readonly Recognizer[], { k, rule, assets }: ReferenceOptions): string {
  const reference = new Reference(recognizers);
  const isStart = ({ entries, recognizer }: Part, { name, kind }: Rule): boolean =>
    kind === "parser" && name.text === (rule !== undefined && entries.has(rule) ? rule : recognizer.startRule);
  const lookahead = new LookaheadTables(reference, k, isStart);
  const chapters = reference.parts.flatMap(chaptersOf);
  const starts = chapters.flatMap(({ entries }) => entries).filter((entry) => isStart(entry.part, entry.rule));

  const main = markup`
    ${renderOverview(reference, starts, k)}
    ${chapters.map(
      ({ title, part, mode, anchor, entries }) => markup`
        <h2 id="${anchor}" data-grammar="${part.name}"${mode !== undefined && markup` data-mode="${mode}"`}>${title} <small>${part.unit.name}</small></h2>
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
        ${START}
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
  const byMode = new Map(Array.from(part.modes.keys(), (mode) => [mode, new Array<RuleEntry>()]));
  for (const entry of part.entries.values()) byMode.get(entry.rule.mode)!.push(entry);
  return Array.from(part.modes, ([mode, anchor]) => ({
    title: mode === DEFAULT_MODE ? own : `Mode ${mode}`,
    part,
    mode: part.modes.size > 1 ? mode : undefined,
    anchor,
    entries: byMode.get(mode)!,
  }));
}

function renderBar(title: string, hasActions: boolean): Html {
  return markup`
    <header class="bar">
      <button id="menu" aria-controls="contents" aria-expanded="false" aria-label="Contents">☰</button>
      <a class="title" title="${title}" href="#overview">${title}</a>
      <div class="search" role="search">
        <input id="search" type="search" placeholder="Search" aria-label="Search the grammar"
          autocomplete="off" spellcheck="false" role="combobox" aria-controls="results" aria-expanded="false">
        <kbd>/</kbd>
        <div id="results" role="listbox" aria-label="Results" hidden></div>
      </div>
      ${hasActions && markup`<button id="actions" aria-pressed="true">Actions</button>`}
      <button id="theme" aria-pressed="false">Dark</button>
    </header>`;
}

function renderContents({ tables }: Reference, chapters: readonly Chapter[]): Html {
  const uses = new Map<string, number>();
  for (const { title } of chapters) uses.set(title, (uses.get(title) ?? 0) + 1);
  // The list cuts a long name off, so each has a tooltip.
  const link = (anchor: string, text: string, kind?: string): Html =>
    markup`<a${kind !== undefined && markup` class="${kind}"`} title="${text}" href="#${anchor}">${text}</a>`;
  const lists = chapters
    .filter(({ entries }) => entries.length > 0)
    .map(
      ({ title, part, entries }) => markup`
        <details open>
          <summary>${title}${uses.get(title)! > 1 && ` of ${part.unit.name}`} <small>${entries.length}</small></summary>
          <div style="--rows:${entries.length}">${entries.map(({ anchor, rule, kind }) => link(anchor, rule.name.text, kind))}</div>
        </details>`,
    );
  return markup`
    <nav id="contents" aria-label="Contents">
      <a href="#overview">Overview</a>
      ${tables.map(({ name, anchor }) => link(anchor, tables.length > 1 ? `Tokens of ${name}` : "Tokens"))}
      ${lists}
    </nav>`;
}
