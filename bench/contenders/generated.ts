import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildFolder } from "../cache.js";
import { bundleParser, type Contender, launchSubject, packageVersion, runTool } from "../contender.js";
import type { GeneratedJob } from "../subjects/generated.js";
import { buildBrocket } from "./interpreter.js";

export const generated: Contender = {
  name: "generated",
  family: "Brocket",
  describe: () => `Brocket ${packageVersion("brocket")}, generated TypeScript`,
  async prepare({ name, folder, grammars, lexer, parser }, job) {
    // Never cached: the generator is part of the working tree.
    const out = join(buildFolder, "generated", name);
    rmSync(out, { recursive: true, force: true });
    mkdirSync(out, { recursive: true });
    const runtime = pathToFileURL(join(buildBrocket(), "runtime.js")).href;
    const options = ["-Dlanguage=TypeScript", "-Xexact-output-dir", "-o", out, "--runtime", runtime];
    runTool(process.execPath, [join(buildBrocket(), "..", "cli.js"), "generate", ...options, ...grammars], folder);
    bundleParser(
      out,
      `export { ${lexer} as Lexer } from "./${lexer}.js"; export { ${parser} as Parser } from "./${parser}.js";`,
    );
    const details: GeneratedJob = { ...job, runtime, parser: pathToFileURL(join(out, "parser.mjs")).href };
    return launchSubject("generated", details);
  },
};
