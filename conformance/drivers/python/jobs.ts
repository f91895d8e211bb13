/** Runs generated Python, Brocket's or ANTLR's, for many grammars in one process. `jobs.py` is the other side. */
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { TargetFile } from "../../../src/targets/target.js";
import { antlrJar } from "../antlr4/run-tool.js";
import { python } from "./environment.js";

export interface Job {
  readonly files: readonly TargetFile[];
}

/** What the script's function returned, or else the exception that it raised. */
export interface Answer<Value> {
  readonly value?: Value;
  readonly faults: readonly string[];
}

/** `script` is a Python file that calls `jobs.serve`. The answers are in the order of the jobs. */
export function runJobs<Value, J extends Job = Job>(script: URL, jobs: readonly J[]): Answer<Value>[] {
  const output = execFileSync(python(), ["-B", fileURLToPath(script)], {
    input: jobs.map((job) => `${JSON.stringify(job)}\n`).join(""),
    env: { ...process.env, PYTHONUTF8: "1", PYTHONPATH: fileURLToPath(new URL(".", import.meta.url)) },
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  return output.split("\n", jobs.length).map((line) => JSON.parse(line) as Answer<Value>);
}

/** Grammars that are generated together. */
export interface Grammars {
  /** The files on the command line. */
  readonly roots: readonly string[];
  /** Those and all that they import. */
  readonly sources: readonly TargetFile[];
}

/** The Python files that ANTLR's own tool writes for each set of grammars. Throws if it reports an error. */
export function generateWithAntlr(sets: readonly Grammars[]): TargetFile[][] {
  if (sets.length === 0) return [];
  const scratch = mkdtempSync(join(tmpdir(), "brocket-python-"));
  try {
    const commands = sets.map(({ roots, sources }, i) => {
      const folder = join(scratch, `${i}`);
      mkdirSync(folder);
      for (const { name, text } of sources) writeFileSync(join(folder, name), text);
      const flags = ["-o", folder, "-lib", folder, "-encoding", "UTF-8", "-visitor", "-Dlanguage=Python3"];
      return [...flags, ...roots.map((name) => join(folder, name))].join("\t");
    });
    const driver = fileURLToPath(new URL("../antlr4/RunTool.java", import.meta.url));
    const options = ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", antlrJar()];
    execFileSync("java", [...options, driver], { input: commands.join("\n") });
    return sets.map((_, i) => {
      const read = (name: string): TargetFile => ({ name, text: readFileSync(join(scratch, `${i}`, name), "utf8") });
      const error = /^error.*/m.exec(read("log").text);
      if (error) throw new Error(`ANTLR: ${error[0]}`);
      return readdirSync(join(scratch, `${i}`))
        .filter((name) => name.endsWith(".py"))
        .map(read);
    });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
