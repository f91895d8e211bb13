// The playground's files, as the build left them, with the user's grammar and input written into the page.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeAll } from "../generate/write.js";
import { UsageError } from "../reporter.js";
import type { Given } from "./given.js";

export const PAGE = "index.html";

/** All that a site has, with the media types. */
export const SITE_FILES: ReadonlyMap<string, string> = new Map([
  [PAGE, "text/html"],
  ["playground.js", "text/javascript"],
  ["playground.css", "text/css"],
  ["playground.LICENSE.txt", "text/plain"],
]);

const GENERATOR = '<meta name="generator" content="Brocket playground"';
const SLOT = /(<script id="given" type="application\/json">)[^<]*/;

/** `given` is asked only for the page. It goes there rather than into a script, which any other site could include. */
export function siteFile(name: string, given: () => Given | null): string {
  const text = readFileSync(join(dirname(fileURLToPath(import.meta.url)), "..", "playground", name), "utf8");
  if (name !== PAGE) return text;
  // Without `<`, no text can end the element.
  return text.replace(SLOT, (_, tag: string) => tag + JSON.stringify(given()).replaceAll("<", "\\u003c"));
}

/** Throws a `WriteError`. */
export function writeSite(folder: string, given: Given | null): void {
  const page = join(folder, PAGE);
  if (existsSync(page) && !isOurs(page)) {
    throw new UsageError(`${page} exists, and is not a playground's page`, "remove it, or name another folder");
  }
  const names = [...SITE_FILES.keys()];
  writeAll(names.map((name) => ({ path: join(folder, name), text: siteFile(name, () => given), source: name })));
}

function isOurs(page: string): boolean {
  try {
    return readFileSync(page, "utf8").includes(GENERATOR);
  } catch {
    return false;
  }
}
