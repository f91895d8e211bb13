// The playground's files, as the build left them, with the user's grammar and input written into the page.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Reporter } from "../reporter.js";
import { namesFile } from "../write/destination.js";
import { writeFiles } from "../write/writer.js";
import type { Given } from "./given.js";

export const PAGE = "index.html";

/** All that a site has, with the media types. */
export const SITE_FILES: ReadonlyMap<string, string> = new Map([
  [PAGE, "text/html"],
  ["playground.js", "text/javascript"],
  ["playground.css", "text/css"],
  ["playground.LICENSE.txt", "text/plain"],
]);

const SIGNATURE = { text: '<meta name="generator" content="Brocket playground"', of: "a playground's page" };
const SLOT = /(<script id="given" type="application\/json">)[^<]*/;

/** `given` is asked only for the page. It goes there rather than into a script, which any other site could include. */
export function siteFile(name: string, given: () => Given | null): string {
  const text = readFileSync(join(dirname(fileURLToPath(import.meta.url)), "..", "playground", name), "utf8");
  if (name !== PAGE) return text;
  // Without `<`, no text can end the element.
  return text.replace(SLOT, (_, tag: string) => tag + JSON.stringify(given()).replaceAll("<", "\\u003c"));
}

export async function writeSite(folder: string, given: Given | null, reporter: Reporter): Promise<void> {
  namesFile(folder, [], "the site is several files");
  const hasPage = existsSync(join(folder, PAGE));
  const files = [...SITE_FILES.keys()].map((name) => {
    const text = siteFile(name, () => given);
    // The page vouches for the files beside it, which may be another release's.
    const signature = name === PAGE ? SIGNATURE : hasPage ? undefined : { text, of: "part of a playground" };
    return { path: join(folder, name), text, signature };
  });
  await writeFiles(files, reporter);
}
