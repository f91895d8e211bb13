import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildFolder } from "../cache.js";
import { type Contender, launchSubject, packageVersion, runTool } from "../contender.js";
import type { InterpreterJob } from "../subjects/interpreter.js";

let built: string | undefined;

/** The folder with `index.js` and `runtime.js`, built from the working tree once in each run. */
export function buildBrocket(): string {
  const outdir = join(buildFolder, "brocket");
  if (!built) runTool(process.execPath, ["--import", "tsx", "scripts/build.ts", "--js-only", "--outdir", outdir]);
  return (built = join(outdir, "esm"));
}

/** Runs the command, built likewise. */
export function runBrocket(args: readonly string[], cwd?: string): string {
  return runTool(process.execPath, [join(buildBrocket(), "..", "cli.js"), ...args], cwd);
}

export const interpreter: Contender = {
  name: "interpreter",
  family: "Brocket",
  rivals: ["antlr4ng", "generated"],
  describe: () => `Brocket ${packageVersion("brocket")}, interpreting; cold includes compiling the grammar`,
  async prepare({ folder, grammars }, job) {
    const url = (file: string): string => pathToFileURL(join(buildBrocket(), file)).href;
    const details: InterpreterJob = {
      ...job,
      library: url("index.js"),
      runtime: url("runtime.js"),
      grammars: grammars.map((file) => join(folder, file)),
    };
    return launchSubject("interpreter", details);
  },
};
