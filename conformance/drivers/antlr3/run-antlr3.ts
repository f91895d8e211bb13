/** Runs grammars through Debian's ANTLR 3, all in one JVM, and keeps the results in the temporary folder. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const JARS = ["antlr3", "antlr3-runtime", "stringtemplate4"].map((name) => `/usr/share/java/${name}.jar`);
const DRIVER = fileURLToPath(new URL("RunAntlr3.java", import.meta.url));

export interface Antlr3Job {
  /** By file name: grammars, and any Java classes that they need. */
  readonly files: Readonly<Record<string, string>>;
  /** The grammars to generate, in order. Default: all. */
  readonly roots?: readonly string[];
  /** The names of the classes. Default: `TLexer` and `TParser`. */
  readonly lexer?: string;
  readonly parser?: string;
  /** Without it, inputs are only split into tokens. */
  readonly rule?: string;
  /** A tree parser's class, to run on the AST from `walkerRule`, which for a filter is `downup`. */
  readonly walker?: string;
  readonly walkerRule?: string;
  readonly inputs: readonly string[];
}

export interface Antlr3Run {
  /** Of all channels, with EOF. */
  readonly tokens: { name: string | null; type: number; text: string; channel: number; line: number; column: number }[];
  /** As `toStringTree` gives it. */
  readonly ast?: string | null;
  /** `start:stop` token indexes of each node of the AST, in preorder. */
  readonly boundaries?: string | null;
  /** The tree parser's AST. */
  readonly walked?: string | null;
  /** The simple name of an exception that ended the run. */
  readonly thrown?: string;
  /** What went to standard output and standard error. */
  readonly output: string;
  readonly errors: string;
}

export interface Antlr3Result {
  /** False if the tool or the Java compiler found errors. There are then no runs. */
  readonly built: boolean;
  readonly log: string;
  readonly runs: Antlr3Run[];
}

export function runAntlr3(jobs: readonly Antlr3Job[]): Antlr3Result[] {
  const driver = readFileSync(DRIVER, "utf8");
  const pending = new Set<string>();
  const results = jobs.map((job) => {
    const key = createHash("sha256").update(driver).update(JSON.stringify(job)).digest("hex").slice(0, 20);
    const folder = join(tmpdir(), "brocket-antlr3-output", key);
    const result = join(folder, "result.json");
    if (!existsSync(result)) pending.add(writeJob(job, folder));
    return result;
  });
  if (pending.size > 0) {
    const flags = ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Dfile.encoding=UTF-8", "-cp", JARS.join(delimiter)];
    execFileSync("java", [...flags, DRIVER, ...pending], { stdio: ["ignore", "ignore", "inherit"] });
  }
  return results.map((path) => JSON.parse(readFileSync(path, "utf8")) as Antlr3Result);
}

function writeJob({ files, inputs, roots, ...names }: Antlr3Job, folder: string): string {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  inputs.forEach((input, i) => writeFileSync(join(folder, `${i}.in`), input));
  const grammars = roots ?? Object.keys(files).filter((name) => name.endsWith(".g"));
  const given = Object.entries(names).filter(([, value]) => value !== undefined);
  const properties = [["lexer", "TLexer"], ["parser", "TParser"], ["roots", grammars.join(" ")], ...given];
  writeFileSync(join(folder, "job.properties"), properties.map(([name, value]) => `${name}=${value}\n`).join(""));
  return folder;
}
