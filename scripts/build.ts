// Builds the package: `npm run build [-- --js-only] [-- --outdir FOLDER]`.
//
//     cli.js, cli/      the executable, with a chunk for each verb
//     esm/, cjs/        `index.js` and `runtime.js`, which share one chunk with the runtime, and their `types/`
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build, type BuildOptions, type Metafile, transform } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const { values: options } = parseArgs({
  options: { outdir: { type: "string", default: join(root, "dist") }, "js-only": { type: "boolean" } },
});
const outdir = resolve(options.outdir);
const { dependencies = {} } = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as { dependencies?: object };

/** What `package.json` lists under `dependencies` is loaded from there; any other package is bundled. */
const common = {
  absWorkingDir: root,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(dependencies),
  write: false,
  metafile: true,
  logLevel: "warning",
} as const satisfies BuildOptions;

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Tells Node and bundlers what a folder holds, wherever it lies. */
function markFolder(folder: string, type: "module" | "commonjs"): void {
  write(join(folder, "package.json"), `${JSON.stringify({ type, sideEffects: false })}\n`);
}

/**
 * esbuild writes a class that mentions itself as `var Token = class _Token`, which changes its `name`. Its `keepNames`
 * option would repair that with a call for each class and function, which stops users' bundlers from dropping them.
 */
function restoreClassNames(code: string): string {
  const names = [...code.matchAll(/^var (\w+) = class _\1\b/gm)].map(([, name]) => name);
  return names.length === 0 ? code : code.replace(new RegExp(`\\b_(${names.join("|")})\\b`, "g"), "$1");
}

async function buildLibrary(): Promise<Metafile> {
  const { outputFiles, metafile } = await build({
    ...common,
    entryPoints: { index: "src/index.ts", runtime: "src/runtime/index.ts" },
    outdir: join(outdir, "esm"),
  });
  for (const { path, text } of outputFiles) {
    const code = restoreClassNames(text);
    write(path, code);
    // esbuild splits only ES modules, so CommonJS is made from those, file by file.
    const commonJs = await transform(code, { format: "cjs", platform: "node", target: "node20" });
    write(join(outdir, "cjs", basename(path)), restoreClassNames(commonJs.code));
  }
  markFolder(join(outdir, "esm"), "module");
  markFolder(join(outdir, "cjs"), "commonjs");
  return metafile;
}

async function buildExecutable(): Promise<Metafile> {
  const { outputFiles, metafile } = await build({
    ...common,
    entryPoints: { cli: "src/cli/main.ts" },
    outdir,
    chunkNames: "cli/[name]-[hash]",
    // The bundled CommonJS packages require Node's modules.
    banner: {
      js: 'import { createRequire as __require_in } from "node:module"; const require = __require_in(import.meta.url);',
    },
  });
  for (const { path, text } of outputFiles) write(path, restoreClassNames(text));
  chmodSync(join(outdir, "cli.js"), 0o755);
  markFolder(outdir, "module");
  return metafile;
}

function buildTypes(): void {
  const types = join(outdir, "esm", "types");
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", join(root, "tsconfig.types.json"), "--outDir", types], {
    stdio: "inherit",
  });
  cpSync(types, join(outdir, "cjs", "types"), { recursive: true });
}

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

for (const folder of ["cli", "esm", "cjs"]) rmSync(join(outdir, folder), { recursive: true, force: true });
writeNotices(await Promise.all([buildLibrary(), buildExecutable()]));
if (!options["js-only"]) buildTypes();
