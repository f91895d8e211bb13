/** Checks the links of a reference by its text alone. Quotes in a grammar's text are escaped, so none passes for one. */
import type { PageData } from "../../../src/tools/doc/choices.js";

export function idsOf(page: string): string[] {
  return attributes(page, "id");
}

/** Dead links, links that leave the page, and ids that are used twice. */
export function linkFaults(page: string): string[] {
  const ids = new Set<string>();
  const faults = idsOf(page).flatMap((id) => (ids.size === ids.add(id).size ? `duplicate id ${id}` : []));

  // The script makes more links from these.
  const { legends } = JSON.parse(/<script id="data"[^>]*>([^<]*)<\/script>/.exec(page)![1]) as PageData;
  const anchors = legends
    .flatMap((legend) => ("tokens" in legend ? Object.values(legend.tokens) : []))
    .flatMap(([, anchor]) => (anchor === undefined ? [] : `#${anchor}`));

  for (const link of new Set([...attributes(page, "href"), ...attributes(page, "src"), ...anchors])) {
    if (!link.startsWith("#") || !ids.has(link.slice(1))) faults.push(`dead link ${link}`);
  }
  return faults;
}

function attributes(page: string, name: string): string[] {
  const body = page.slice(page.indexOf("<body>"));
  return Array.from(body.matchAll(new RegExp(` ${name}="([^"]*)"`, "g")), ([, value]) => value);
}
