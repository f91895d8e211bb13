/** Runs the ANTLR jar on sets of grammars, and keeps its output in the temporary folder for the next time. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { GrammarSource } from "../../../src/syntax/source.js";

/** Grammars that are compiled together. Names are bare file names. */
export interface Job {
  /** The files on the command line. */
  readonly roots: readonly GrammarSource[];
  /** The files that lie beside them, to be imported. */
  readonly library: readonly GrammarSource[];
}

export interface ToolOutput {
  /** Errors and warnings, one a line. */
  readonly log: string;
  /** The `.interp` and `.tokens` files, by name. */
  readonly files: ReadonlyMap<string, string>;
}

export function antlrJar(): string {
  const folder = dirname(createRequire(import.meta.url).resolve("antlr4ng-cli/package.json"));
  const jar = readdirSync(folder).find((name) => name.endsWith(".jar"));
  if (!jar) throw new Error(`no jar in ${folder}`);
  return join(folder, jar);
}

export function runTool(jobs: readonly Job[]): ToolOutput[] {
  const commands = new Set<string>();
  const outputs = jobs.map((job) => {
    const key = createHash("sha256").update(JSON.stringify(job)).digest("hex").slice(0, 20);
    const folder = join(tmpdir(), "brocket-antlr-output", key);
    const output = join(folder, "out");
    if (!existsSync(join(output, "log"))) {
      mkdirSync(output, { recursive: true });
      for (const { name, text } of [...job.roots, ...job.library]) writeFileSync(join(folder, name), text);
      const flags = ["-o", output, "-lib", folder, "-encoding", "UTF-8", "-no-listener", "-Dlanguage=Java"];
      commands.add([...flags, ...job.roots.map(({ name }) => join(folder, name))].join("\t"));
    }
    return output;
  });
  if (commands.size > 0) {
    const driver = fileURLToPath(new URL("RunTool.java", import.meta.url));
    execFileSync("java", ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", antlrJar(), driver], {
      input: [...commands].join("\n"),
      stdio: ["pipe", "ignore", "inherit"],
    });
  }
  return outputs.map((output) => {
    const read = (name: string): string => readFileSync(join(output, name), "utf8");
    const names = readdirSync(output).filter((name) => /\.(interp|tokens)$/.test(name));
    return { log: read("log"), files: new Map(names.map((name) => [name, read(name)])) };
  });
}
