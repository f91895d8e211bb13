// Builds the package: `npm run build [-- --js-only] [-- --outdir FOLDER]`.
//
//     cli.js, cli/      the executable
//     esm/, cjs/        `index.js` and `runtime.js`, which share one chunk with the runtime, and their `types/`
//     standalone/       the runtime as `generate --standalone` copies it
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Metafile } from "esbuild";
import { root, write } from "./build/common.js";
import { buildExecutable } from "./build/executable.js";
import { buildLibrary, bundleRuntime } from "./build/library.js";
import { buildTypes, copyRuntimeTypes } from "./build/types.js";

const { values: options } = parseArgs({
  options: { outdir: { type: "string", default: join(root, "dist") }, "js-only": { type: "boolean" } },
});
const outdir = resolve(options.outdir);

/** The licences of bundled packages go wherever their code goes. */
function writeNotices(metafiles: readonly Metafile[]): void {
  const inputs = metafiles.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const licence = readdirSync(join(root, folder)).find((file) => /^licen[cs]e/i.test(file));
    if (licence === undefined) throw new Error(`${folder} has no licence file, so it cannot be bundled`);
    return `# ${folder.replace(/.*node_modules\//, "")}\n\n${readFileSync(join(root, folder, licence), "utf8").trim()}\n`;
  });
  write(join(outdir, "THIRD-PARTY-LICENSES.txt"), notices.join("\n"));
}

async function buildStandalone(): Promise<void> {
  const licence = readFileSync(join(root, "LICENSE"), "utf8").trim();
  write(join(outdir, "standalone", "index.js"), `/* Brocket's runtime.\n\n${licence}\n*/\n${await bundleRuntime()}`);
}

for (const folder of ["cli", "esm", "cjs", "standalone"])
  rmSync(join(outdir, folder), { recursive: true, force: true });
const [library, executable] = await Promise.all([
  buildLibrary(outdir, { index: "src/index.ts", runtime: "src/runtime/index.ts" }),
  buildExecutable(outdir),
  buildStandalone(),
]);
writeNotices([library, executable]);

if (!options["js-only"]) {
  const types = join(outdir, "esm", "types");
  buildTypes(types);
  cpSync(types, join(outdir, "cjs", "types"), { recursive: true });
  copyRuntimeTypes(types, join(outdir, "standalone", "types"));
}
