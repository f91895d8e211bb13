import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { root, write } from "./common.js";

/** Writes the declarations of all entries, laid out as `src/` is. */
export function buildTypes(outdir: string): void {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", join(root, "tsconfig.types.json"), "--outDir", outdir], {
    stdio: "inherit",
  });
}

/** Copies the runtime's `index.d.ts` and the declarations that it leads to. The rest are the engine's own business. */
export function copyRuntimeTypes(types: string, outdir: string): void {
  const names = new Set(["index.d.ts"]);
  for (const name of names) {
    const text = readFileSync(join(types, "runtime", name), "utf8");
    write(join(outdir, name), text);
    for (const [, stem] of text.matchAll(/(?:from |import\()"(\.[^"]*)\.js"/g)) {
      names.add(join(dirname(name), `${stem}.d.ts`));
    }
  }
}
