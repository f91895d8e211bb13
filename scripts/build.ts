// Builds the package: `npm run build [-- --js-only] [-- --outdir FOLDER]`.
//
//     cli.js, cli/      the executable
//     esm/, cjs/        a file for each entry of the package, the chunks that they share, and their `types/`
//     standalone/       the runtime as `generate --standalone` copies it
//     doc/              the script and the style sheet that `doc` puts into a page
//     playground/       the page of `brocket playground`
import { cpSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { root, write } from "./build/common.js";
import { buildDocPage } from "./build/doc-page.js";
import { buildExecutable } from "./build/executable.js";
import { buildLibrary, bundleRuntime } from "./build/library.js";
import { licencesOf, ownLicence } from "./build/licences.js";
import { buildPlayground } from "./build/playground.js";
import { buildTypes, copyRuntimeTypes } from "./build/types.js";

const { values: options } = parseArgs({
  options: { outdir: { type: "string", default: join(root, "dist") }, "js-only": { type: "boolean" } },
});
const outdir = resolve(options.outdir);

async function buildStandalone(): Promise<void> {
  write(join(outdir, "standalone", "index.js"), `/* Brocket's runtime.\n\n${ownLicence()}*/\n${await bundleRuntime()}`);
}

for (const folder of ["cli", "esm", "cjs", "standalone", "doc", "playground"])
  rmSync(join(outdir, folder), { recursive: true, force: true });
const [library, executable] = await Promise.all([
  buildLibrary(outdir, {
    index: "src/library/index.ts",
    runtime: "src/runtime/index.ts",
    test: "src/tools/testing/index.ts",
    translate: "src/tools/translate/index.ts",
  }),
  buildExecutable(outdir),
  buildStandalone(),
  buildDocPage(outdir),
  buildPlayground(outdir),
]);
write(join(outdir, "THIRD-PARTY-LICENSES.txt"), licencesOf([library, ...executable]));

if (!options["js-only"]) {
  const types = join(outdir, "esm", "types");
  buildTypes(types);
  cpSync(types, join(outdir, "cjs", "types"), { recursive: true });
  copyRuntimeTypes(types, join(outdir, "standalone", "types"));
}
