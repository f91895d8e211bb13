import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./common.js";

/** A module that holds the text of the files in a target's `support/` folder. */
export interface Embedding {
  readonly target: string;
  readonly path: string;
  readonly text: string;
}

const TARGETS = join(root, "src", "targets");

/** What the modules must hold, for each target that has a `support/` folder. */
export function embeddings(): Embedding[] {
  return readdirSync(TARGETS)
    .filter((target) => existsSync(join(TARGETS, target, "support")))
    .map((target) => ({
      target,
      path: join(TARGETS, target, "support.generated.ts"),
      text: moduleOf(join(TARGETS, target, "support")),
    }));
}

function moduleOf(folder: string): string {
  const names = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? [entry.name] : []));
  const entries = names.sort().map((name) => {
    const text = readFileSync(join(folder, name), "utf8").replaceAll("\r\n", "\n");
    return `  ${JSON.stringify(name)}: ${JSON.stringify(text)},\n`;
  });
  return `// Written by \`npm run embed-support\` from the files in support/. Edit those.
export const SUPPORT: Readonly<Record<string, string>> = {
${entries.join("")}};
`;
}
