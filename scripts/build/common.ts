import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { BuildOptions } from "esbuild";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as {
  readonly version: string;
  readonly license: string;
  readonly engines: object;
  readonly dependencies?: object;
};

/** What `package.json` lists under `dependencies` is loaded from there; any other package is bundled. */
export const BUNDLE = {
  absWorkingDir: root,
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(manifest.dependencies ?? {}),
  write: false,
  metafile: true,
  logLevel: "warning",
} as const satisfies BuildOptions;

export function write(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** The library needs these only to read files. A bundler for browsers leaves them out, and has no cause to warn. */
const NOT_IN_BROWSERS = { "node:fs": false, "node:path": false, "node:url": false };

/** Tells Node and bundlers what a folder holds, wherever it lies. */
export function markFolder(folder: string, type: "module" | "commonjs"): void {
  write(join(folder, "package.json"), `${JSON.stringify({ type, sideEffects: false, browser: NOT_IN_BROWSERS })}\n`);
}
