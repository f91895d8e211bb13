import { readdirSync, readFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { cached, root } from "../cache.js";
import { antlrJar, type Contender, generateWithJar, grammarTexts, runTool } from "../contender.js";

const SUBJECT = join(root, "bench", "subjects", "Subject.java");

function onJvm(name: string, strategy: "default" | "two-stage", description: string): Contender {
  return {
    name,
    family: "JVM",
    describe() {
      runTool("javac", ["--version"]);
      return `${basename(antlrJar())} on ${runTool("java", ["--version"]).split("\n")[0]}, ${description}`;
    },
    async prepare(workload, { inputs, rule, budget }) {
      const jar = antlrJar();
      const ingredients = [basename(jar), readFileSync(SUBJECT), ...grammarTexts(workload)];
      const out = await cached(`jvm/${workload.name}`, ingredients, (out) => {
        generateWithJar(workload, "Java", out);
        const sources = readdirSync(out).filter((file) => file.endsWith(".java"));
        runTool("javac", ["-encoding", "UTF-8", "-nowarn", "-cp", jar, "-d", ".", SUBJECT, ...sources], out);
      });
      const limits = [budget.minPasses, budget.maxPasses, budget.seconds, budget.maxSeconds].map(String);
      const args = [workload.lexer, workload.parser, rule, strategy, ...limits];
      return {
        command: "java",
        args: ["-Xss64m", "-cp", `${out}${delimiter}${jar}`, "Subject", ...args],
        input: inputs.join("\n"),
      };
    },
  };
}

export const jvm = onJvm("jvm", "default", "in its default LL mode");
export const jvmTwoStage = onJvm("jvm-two-stage", "two-stage", "with SLL first and LL only where that fails");
