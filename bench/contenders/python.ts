import { mkdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { python } from "../../conformance/drivers/python/environment.js";
import { buildFolder, cached, root } from "../cache.js";
import {
  antlrJar,
  type Contender,
  generateWithJar,
  grammarTexts,
  type Launch,
  packageVersion,
  runTool,
} from "../contender.js";
import type { Job } from "../job.js";
import type { Workload } from "../workloads.js";
import { runBrocket } from "./interpreter.js";

function describe(generator: string): string {
  return `Python from ${generator}, on ANTLR's runtime 4.13 and ${runTool(python(), ["--version"]).trim()}`;
}

/** The modules are compiled first, as they are in an installed package. */
function launch(folder: string, { lexer, parser }: Workload, job: Job): Launch {
  runTool(python(), ["-m", "compileall", "-q", folder]);
  const args = [join(root, "bench", "subjects", "subject.py")];
  return { command: python(), args, input: JSON.stringify({ ...job, folder, lexer, parser }) };
}

export const generatedPython: Contender = {
  name: "generated-python",
  family: "Brocket",
  rivals: ["python"],
  onRequest: true,
  describe: () => describe(`Brocket ${packageVersion("brocket")}`),
  async prepare(workload, job) {
    // Never cached: the generator is part of the working tree.
    const out = join(buildFolder, "generated-python", workload.name);
    rmSync(out, { recursive: true, force: true });
    mkdirSync(out, { recursive: true });
    const options = ["-Dlanguage=Python3", "-Xexact-output-dir", "-o", out];
    runBrocket(["generate", ...options, ...workload.grammars], workload.folder);
    return launch(out, workload, job);
  },
};

export const antlrPython: Contender = {
  name: "python",
  family: "Python",
  onRequest: true,
  describe() {
    runTool("java", ["--version"]);
    return describe(basename(antlrJar()));
  },
  async prepare(workload, job) {
    const ingredients = [basename(antlrJar()), ...grammarTexts(workload)];
    const out = await cached(`python/${workload.name}`, ingredients, (out) =>
      generateWithJar(workload, "Python3", out),
    );
    return launch(out, workload, job);
  },
};
