import { join } from "node:path";
import { build } from "esbuild";
import type { Assets } from "../../src/tools/doc/index.js";
import { BUNDLE, write } from "./common.js";

/** The script and the style sheet that `brocket doc` puts into each page. */
export async function bundleDocPage(): Promise<Assets> {
  const [script, style] = await Promise.all(
    ["src/tools/doc/page/main.ts", "src/tools/doc/page/style.css"].map(async (entry) => {
      const settings = { format: "iife", platform: "browser", target: "es2022", minify: true } as const;
      return (await build({ ...BUNDLE, ...settings, entryPoints: [entry] })).outputFiles[0].text;
    }),
  );
  return { script, style };
}

export async function buildDocPage(outdir: string): Promise<void> {
  const { script, style } = await bundleDocPage();
  write(join(outdir, "doc", "page.js"), script);
  write(join(outdir, "doc", "page.css"), style);
}
