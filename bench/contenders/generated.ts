import { mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildFolder } from "../cache.js";
import { bundleParser, type Contender, launchSubject, packageVersion } from "../contender.js";
import type { GeneratedJob } from "../subjects/generated.js";
import type { Workload } from "../workloads.js";
import { buildBrocket, runBrocket } from "./interpreter.js";

/** The lexer and the parser as one module, once the contender has been prepared. */
export function generatedFile(contender: string, workload: Workload): string {
  return join(buildFolder, contender, workload.name, "parser.mjs");
}

export function generatedWith(name: string, flags: readonly string[]): Contender {
  return {
    name,
    family: "Brocket",
    rivals: ["JavaScript", "jvm", "JVM"],
    describe: () => `Brocket ${packageVersion("brocket")}, generated TypeScript`,
    async prepare(workload, job) {
      // Never cached: the generator is part of the working tree.
      const file = generatedFile(name, workload);
      const out = dirname(file);
      rmSync(out, { recursive: true, force: true });
      mkdirSync(out, { recursive: true });
      const runtime = pathToFileURL(join(buildBrocket(), "runtime.js")).href;
      const options = ["-Dlanguage=TypeScript", "-Xexact-output-dir", "-o", out, "--runtime", runtime];
      runBrocket(["generate", ...options, ...workload.grammars, ...flags], workload.folder);
      bundleParser(out, workload);
      const details: GeneratedJob = { ...job, runtime, parser: pathToFileURL(file).href };
      return launchSubject("generated", details);
    },
  };
}

export const generated = generatedWith("generated", []);
