import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { build, type Metafile, type Plugin, transform } from "esbuild";
import { bytecodeFile, loadProgram, PROGRAM_FILE } from "../../src/cli/launch.js";
import { BUNDLE, markFolder, root, write } from "./common.js";
import { restoreClassNames } from "./repairs.js";

/** Few runs parse JavaScript, so that parser is a file of its own, which the others neither read nor scan. */
const JS_PARSER_FILE = "javascript-parser.js";
const DEFER_JS_PARSER: Plugin = {
  name: "defer",
  setup(plugin) {
    plugin.onResolve({ filter: /^@babel\/parser$/ }, ({ path }) => ({ path, namespace: "deferred" }));
    plugin.onResolve({ filter: /./, namespace: "deferred" }, ({ path }) => ({ path, external: true }));
    plugin.onLoad({ filter: /./, namespace: "deferred" }, () => ({
      contents: `export const parse = (...values) => require("./${JS_PARSER_FILE}").parse(...values);`,
    }));
  },
};

/** Writes `cli.js`, the program that it launches, and V8's bytecode for that program. */
export async function buildExecutable(outdir: string): Promise<Metafile[]> {
  const [launcher, jsParser, program] = await Promise.all([
    build({ ...BUNDLE, format: "cjs", entryPoints: ["src/cli/main.ts"] }),
    build({ ...BUNDLE, format: "cjs", entryPoints: ["@babel/parser"], minifyWhitespace: true, lineLimit: 200 }),
    build({
      ...BUNDLE,
      format: "cjs",
      entryPoints: ["src/cli/program.ts"],
      // A script has neither of these. A verb's modules are still not run until it is used.
      supported: { "dynamic-import": false },
      define: { "import.meta.url": "__url" },
      plugins: [DEFER_JS_PARSER],
    }),
  ]);
  write(join(outdir, "cli.js"), launcher.outputFiles[0].text);
  chmodSync(join(outdir, "cli.js"), 0o755);
  // Without comments the text is ASCII, which Node reads several times faster. The names stay, for stack traces.
  const compact = await transform(restoreClassNames(program.outputFiles[0].text), {
    minifyWhitespace: true,
    lineLimit: 200,
    target: BUNDLE.target,
  });
  write(join(outdir, PROGRAM_FILE), compact.code);
  write(join(outdir, dirname(PROGRAM_FILE), JS_PARSER_FILE), jsParser.outputFiles[0].text);
  markFolder(outdir, "commonjs");
  write(join(outdir, bytecodeFile()), await warmUp(outdir));
  return [program.metafile, jsParser.metafile];
}

/** V8 compiles a function when it is first called, so the cache holds what these commands use. */
async function warmUp(outdir: string): Promise<Uint8Array> {
  const { script, run } = loadProgram(outdir);
  const [grammar, input] = ["Calc.g4", "trip.calc"].map((file) => join(root, "examples", file));
  const scratch = mkdtempSync(join(tmpdir(), "brocket-"));
  try {
    await run(["check", grammar]);
    await run(["parse", grammar, input, "--quiet"]);
    await run(["generate", grammar, "-o", scratch]);
  } finally {
    rmSync(scratch, { recursive: true });
  }
  return script.createCachedData();
}
