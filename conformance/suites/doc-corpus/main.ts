/**
 * Writes the reference of each grammar in some corpora, one to a folder, in memory. No link may be dead and no id used
 * twice; each rule must have its anchor, and each name in a rule its link.
 *
 *     npm run conformance -- doc-corpus CORPUS…
 */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "../../../src/compiler/index.js";
import { renderReference } from "../../../src/tools/doc/index.js";
import { compileOptions, readGrammar } from "../../../src/library/files/load.js";
import { bundleDocPage } from "../../../scripts/build/doc-page.js";
import { idsOf, linkFaults } from "./links.js";
import type { Entry } from "../../support/corpus.js";
import { dataAt, Tally } from "../../support/suite.js";

const assets = await bundleDocPage();
const tally = new Tally();
for (const corpus of process.argv.slice(2).map(dataAt)) {
  for (const entry of readdirSync(corpus, { withFileTypes: true })) {
    if (entry.isDirectory()) tally.add(entry.name, faultsOf(join(corpus, entry.name)));
  }
}
tally.finish();

function faultsOf(folder: string): string[] {
  const about = join(folder, "about.json");
  const files = existsSync(about)
    ? (JSON.parse(readFileSync(about, "utf8")) as Entry).grammars
    : readdirSync(folder).filter((file) => /\.g4?$/.test(file));
  const sources = files.map((file) => readGrammar(join(folder, file), "windows-1252"));
  const { recognizers, diagnostics } = compile(sources, compileOptions({}));
  if (recognizers.length === 0) return ["it does not compile", ...diagnostics.map(({ message }) => message)];

  const page = renderReference(recognizers, { k: 2, assets });
  const ids = new Set(idsOf(page));
  const rules = recognizers.flatMap(({ unit }) => unit.rules);
  const misplaced = rules.filter(
    ({ name, helper, implicit }) => ids.has(`rule-${name.text}`) === !!(helper || implicit),
  );
  const unlinked = page.slice(page.indexOf('<section class="entry"')).matchAll(/<span class="reference">([^<]*)/g);
  return [
    ...linkFaults(page),
    ...misplaced.map(({ name }) => `${name.text} is missing, or is not the author's`),
    ...Array.from(unlinked, ([, name]) => `${name} is not linked`),
  ];
}
