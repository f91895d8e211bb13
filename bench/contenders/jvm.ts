import { readdirSync, readFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { cached, root } from "../cache.js";
import { antlrJar, type Contender, generateWithJar, grammarTexts, type Launch, runTool } from "../contender.js";
import type { Job } from "../job.js";
import type { Workload } from "../workloads.js";

const SUBJECT = join(root, "bench", "subjects", "Subject.java");

type Strategy = "default" | "two-stage";

function onJvm(name: string, strategy: Strategy, description: string): Contender {
  return {
    name,
    family: "JVM",
    describe() {
      runTool("javac", ["--version"]);
      return `${basename(antlrJar())} on ${runTool("java", ["--version"]).split("\n")[0]}, ${description}`;
    },
    async prepare(workload, job) {
      const ingredients = [basename(antlrJar()), readFileSync(SUBJECT), ...grammarTexts(workload)];
      const out = await cached(`jvm/${workload.name}`, ingredients, (out) => {
        generateWithJar(workload, "Java", out);
        compileSubject(out);
      });
      return launchOnJvm(out, workload, job, strategy);
    },
  };
}

/** Compiles the generated Java in `out`, and the program that measures it. */
export function compileSubject(out: string): void {
  const sources = readdirSync(out).filter((file) => file.endsWith(".java"));
  runTool("javac", ["-encoding", "UTF-8", "-nowarn", "-cp", antlrJar(), "-d", ".", SUBJECT, ...sources], out);
}

export function launchOnJvm(
  out: string,
  workload: Workload,
  { inputs, rule, budget }: Job,
  strategy: Strategy,
): Launch {
  const limits = [budget.minPasses, budget.maxPasses, budget.seconds, budget.maxSeconds].map(String);
  const args = [workload.lexer, workload.parser, rule, strategy, ...limits];
  return {
    command: "java",
    args: ["-Xss64m", "-cp", `${out}${delimiter}${antlrJar()}`, "Subject", ...args],
    input: inputs.join("\n"),
  };
}

export const jvm = onJvm("jvm", "default", "in its default LL mode");
export const jvmTwoStage = onJvm("jvm-two-stage", "two-stage", "with SLL first and LL only where that fails");
