import { expect } from "vitest";
import { linkFaults } from "../../conformance/suites/doc-corpus/links.js";
import { compile } from "../../src/compiler/index.js";
import { renderChoice } from "../../src/tools/doc/choices.js";
import { renderReference } from "../../src/tools/doc/index.js";
import { Sets } from "../../src/tools/doc/sets.js";

/** The page for the files that are `given`, all by default. The others are found by name. Its links must be sound. */
export function pageOf(
  files: Record<string, string>,
  { k = 2, rule = undefined, given = Object.keys(files), assets = { script: "", style: "" } } = {},
) {
  const source = (name) => (name in files ? { name, text: files[name] } : undefined);
  const { recognizers, diagnostics } = compile(given.map(source), { resolve: source });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  const page = renderReference(recognizers, { k, rule, assets });
  expect(linkFaults(page)).toEqual([]);
  return page;
}

export function textOf(markup: string) {
  const entities = { lt: "<", gt: ">", quot: '"', amp: "&" };
  return markup.replace(/<[^>]*>/g, "").replace(/&(\w+);/g, (_, name) => entities[name]);
}

/** The content of each element of this name. They must not nest. */
export function elements(markup: string, name: string) {
  return Array.from(
    markup.matchAll(new RegExp(`<(?:${name})(?: [^>]*)?>([^]*?)</(?:${name})>`, "g")),
    ([, inner]) => inner,
  );
}

/** A table's rows, each as its cells with `|` between them and marked members in `[…]`. */
export function rowsOf(markup: string) {
  const marked = markup.replaceAll("<mark>", "[").replaceAll("</mark>", "]");
  return elements(marked, "tbody")
    .flatMap((body) => elements(body, "tr"))
    .map((row) =>
      elements(row, "t[dh]")
        .map((cell) => textOf(cell).trim())
        .join(" | "),
    );
}

export function linksOf(markup: string) {
  return Array.from(markup.matchAll(/<a [^>]*href="#([^"]*)">(.*?)<\/a>/g), ([, to, text]) => `${textOf(text)} ${to}`);
}

export function rulesOf(page: string) {
  return Array.from(page.matchAll(/<section class="entry" id="rule-([^"]*)"/g), ([, name]) => name);
}

export function entryOf(page: string, name: string) {
  const start = page.indexOf(`<section class="entry" id="rule-${name}"`);
  expect(start).toBeGreaterThan(0);
  const markup = page.slice(start, page.indexOf("</section>", start));
  const source = /<pre class="source">([^]*?)<\/pre>/.exec(markup)[1];
  const diagram = elements(markup, "svg").join("");
  const [usedBy, first, follow] = elements(markup, "dd").map(textOf);
  const data = JSON.parse(elements(page, "script").at(-1));
  const fold = data.folds[/data-choices="(\d+)"/.exec(markup)?.[1]] ?? [];
  return {
    markup,
    text: textOf(source),
    withoutActions: textOf(source.replace(/<span class="action">(?:[^<]*|<span[^>]*>[^<]*<\/span>)<\/span>/g, "")),
    links: linksOf(source),
    diagram,
    boxes: elements(diagram, "text").map(textOf),
    usedBy,
    first,
    follow,
    rows: rowsOf(markup),
    /** What the script would show on opening the fold. */
    folded: fold.map((choice) => rowsOf(renderChoice(choice, new Sets(data)).text)),
  };
}
