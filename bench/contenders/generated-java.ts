import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildFolder } from "../cache.js";
import { type Contender, packageVersion } from "../contender.js";
import { runBrocket } from "./interpreter.js";
import { compileSubject, jvm, launchOnJvm } from "./jvm.js";

/** Differs from `jvm` only in who generated the code. */
export const generatedJava: Contender = {
  name: "generated-java",
  family: "Brocket",
  rivals: ["jvm"],
  describe: () => `Brocket ${packageVersion("brocket")}, generated Java, on the runtime of ${jvm.describe()}`,
  async prepare(workload, job) {
    // Never cached: the generator is part of the working tree.
    const out = join(buildFolder, "generated-java", workload.name);
    rmSync(out, { recursive: true, force: true });
    mkdirSync(out, { recursive: true });
    const options = ["-Dlanguage=Java", "-Xexact-output-dir", "-o", out];
    runBrocket(["generate", ...options, ...workload.grammars], workload.folder);
    compileSubject(out);
    return launchOnJvm(out, workload, job, "default");
  },
};
