import { basename, join } from "node:path";
import { build, type Metafile, transform } from "esbuild";
import { BUNDLE, markFolder, write } from "./common.js";
import { markClassesPure, restoreClassNames } from "./repairs.js";

/** Writes `esm/` and `cjs/`, each with a file for each entry. What several entries need goes into a chunk. */
export async function buildLibrary(outdir: string, entryPoints: Record<string, string>): Promise<Metafile> {
  const { outputFiles, metafile } = await build({ ...BUNDLE, entryPoints, splitting: true, outdir });
  for (const { path, text } of outputFiles) {
    const code = markClassesPure(restoreClassNames(text));
    write(join(outdir, "esm", basename(path)), code);
    // esbuild splits only ES modules, so CommonJS is made from those, file by file.
    // It loads a chunk with `require`, since Jest has no `import()` unless Node is given a flag.
    const supported = { "dynamic-import": false };
    const commonJs = await transform(code, { format: "cjs", platform: "node", target: "node20", supported });
    write(join(outdir, "cjs", basename(path)), restoreCommonJsNames(commonJs.code));
  }
  markFolder(join(outdir, "esm"), "module");
  markFolder(join(outdir, "cjs"), "commonjs");
  return metafile;
}

/** The second pass numbers a class whose name is also that of its variable: `var Token = class Token2`. */
function restoreCommonJsNames(code: string): string {
  const renamed = [...code.matchAll(/^var (\w+) = (?:\/\* @__PURE__ \*\/ \(\(\) => )?class (\1\d+)\b/gm)];
  return renamed.reduce(
    (text, [, name, alias]) => text.replace(new RegExp(`\\b${alias}\\b`, "g"), name),
    restoreClassNames(code),
  );
}

/** The runtime as one ES module. The neutral platform fails the build if it imports a module of Node's. */
export async function bundleRuntime(): Promise<string> {
  const entryPoints = ["src/runtime/index.ts"];
  const { outputFiles, metafile } = await build({
    ...BUNDLE,
    entryPoints,
    platform: "neutral",
    target: "es2022",
    external: [],
  });
  const stranger = Object.keys(metafile.inputs).find((path) => !path.startsWith("src/runtime/"));
  if (stranger !== undefined) throw new Error(`the runtime must stand alone, but it imports ${stranger}`);
  return markClassesPure(restoreClassNames(outputFiles[0].text));
}
