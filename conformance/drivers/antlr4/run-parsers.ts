/** Runs inputs through the Java that ANTLR generates, and keeps the results in the temporary folder for the next time. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { antlrJar, type Job } from "./run-tool.js";

export interface Trial {
  readonly name: string;
  readonly job: Job;
  /** The names of the generated classes. */
  readonly lexer: string;
  readonly parser?: string;
  readonly rule?: string;
  /** Values of `PredictionMode`. */
  readonly modes: readonly number[];
  readonly inputs: readonly string[];
}

/** For each trial, a transcript for each input and mode in turn; none if ANTLR rejects the grammar. */
export function runParsers(trials: readonly Trial[]): string[][] {
  const driver = fileURLToPath(new URL("RunParsers.java", import.meta.url));
  const driverText = readFileSync(driver);
  const commands = new Set<string>();
  const results = trials.map((trial) => {
    const { job, lexer, parser = "", rule = "", modes, inputs } = trial;
    const key = createHash("sha256").update(driverText).update(JSON.stringify(trial)).digest("hex").slice(0, 20);
    const folder = join(tmpdir(), "brocket-antlr-parses", key);
    if (!existsSync(join(folder, "results"))) {
      mkdirSync(folder, { recursive: true });
      for (const { name, text } of [...job.roots, ...job.library]) writeFileSync(join(folder, name), text);
      writeFileSync(join(folder, "inputs"), inputs.map((text) => `${Buffer.from(text).toString("base64")}\n`).join(""));
      const files = job.roots.map(({ name }) => name);
      commands.add([folder, `p${key}`, lexer, parser, rule, modes.join(""), ...files].join("\t"));
    }
    return join(folder, "results");
  });
  if (commands.size > 0) {
    execFileSync("java", ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xmx1g", "-cp", antlrJar(), driver], {
      input: [...commands].join("\n"),
      stdio: ["pipe", "ignore", "inherit"],
    });
  }
  return results.map((file) =>
    readFileSync(file, "utf8")
      .split("\n")
      .slice(0, -1)
      .map((line) => Buffer.from(line, "base64").toString()),
  );
}
