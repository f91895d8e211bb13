import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { root } from "./cache.js";
import type { Findings } from "./suite.js";

const PAGE = join(root, "docs", "reference", "performance.md");

/** Puts each section between its `<!-- bench:NAME -->` and `<!-- /bench -->` in the manual, and its charts among the pictures. */
export async function publish(findings: ReadonlyMap<string, Findings>, setting: string): Promise<void> {
  const sections = new Map(findings);
  // Only that suite runs all the contenders that the setting lists.
  if (findings.has("parse")) sections.set("setting", { markdown: setting, data: undefined });
  let page = readFileSync(PAGE, "utf8");
  for (const [name, { markdown, charts = {} }] of sections) {
    const place = new RegExp(`(<!-- bench:${name} -->)[^]*?(<!-- /bench -->)`);
    if (!place.test(page)) throw new Error(`${PAGE} has no place for '${name}'`);
    page = page.replace(place, (_, open: string, close: string) => `${open}\n\n${markdown}\n\n${close}`);
    for (const [file, svg] of Object.entries(charts)) writeFileSync(join(root, "docs", "pictures", file), `${svg}\n`);
  }
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}
