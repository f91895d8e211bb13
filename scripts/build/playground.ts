import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, type BuildOptions } from "esbuild";
import { BUNDLE, root, write } from "./common.js";
import { licencesOf, ownLicence } from "./licences.js";

/** Plain scripts, since browsers load no modules from a `file:` page. */
const FOR_BROWSERS = {
  ...BUNDLE,
  platform: "browser",
  format: "iife",
  target: "es2022",
  minify: true,
  tsconfig: "playground/tsconfig.json",
  // Only `loadGrammar` needs Node's modules, and it is dropped as unused.
  external: ["node:*"],
} as const satisfies BuildOptions;

/** Writes `playground/`, which is a whole site. */
export async function buildPlayground(outdir: string): Promise<void> {
  const folder = join(outdir, "playground");
  const worker = await build({ ...FOR_BROWSERS, entryPoints: ["playground/engine/worker.ts"] });
  const page = await build({
    ...FOR_BROWSERS,
    entryPoints: ["playground/main.ts", "playground/styles/index.css"].map((path) => ({ in: path, out: "playground" })),
    loader: { ".g4": "text", ".g": "text" },
    define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
    outdir: folder,
  });
  for (const { path, contents } of page.outputFiles) write(join(folder, basename(path)), contents);
  write(join(folder, "index.html"), readFileSync(join(root, "playground", "index.html")));
  const own = `# brocket\n\n${ownLicence()}\n`;
  write(join(folder, "playground.LICENSE.txt"), own + licencesOf([worker.metafile, page.metafile]));
}
