// References on disk, with their script and style sheet, for the tests in browsers.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundleDocPage } from "../../scripts/build/doc-page.js";
import { folderWith } from "../support/folders.js";
import { pageOf } from "./support.js";

const assets = await bundleDocPage();

/** The `file:` address of the grammars' reference. */
export function siteOf(files: Record<string, string>) {
  return pathToFileURL(join(folderWith({ "index.html": pageOf(files, { assets }) }), "index.html")).href;
}

export const times = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => make(i));

/**
 * Rules `r0` to `r299`, each of which calls the one 100 further on, in a circle. Their comments make them far higher than
 * the page estimates, so that a position in pixels leads elsewhere.
 */
export const LARGE = [
  "grammar Large;",
  ...times(300, (i) => {
    const comment = times(1 + (i % 7) * 3, () => "A paragraph.").join("\n\n");
    return `/** ${comment} */\nr${i} : 'w${i}' r${(i + 100) % 300} | größe ;`;
  }),
  "größe : 'size' ;",
].join("\n");
