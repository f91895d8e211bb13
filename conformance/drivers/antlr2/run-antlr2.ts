/** Runs grammars through ANTLR 2.7.7, and keeps the results in the temporary folder for the next time. */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** Where Debian's package `antlr` puts it. */
export const ANTLR2_JAR = process.env.ANTLR2_JAR ?? "/usr/share/java/antlr.jar";

export interface Trial {
  /** By name: grammars, token-types files and Java sources. */
  readonly files: Readonly<Record<string, string>>;
  /** The grammars, in the order in which ANTLR must see them, each with the file of its supergrammar. */
  readonly order: readonly { readonly name: string; readonly glib?: string }[];
  /** The names of the classes to run. Without a lexer, nothing is. */
  readonly lexer?: string;
  readonly parser?: string;
  readonly rule?: string;
  readonly walker?: string;
  readonly walkerRule?: string;
  readonly nodeClass?: string;
  readonly inputs: readonly string[];
}

export interface Outcome {
  /** What ANTLR said, if it rejects a grammar. */
  readonly rejection?: string;
  /** The token-types files that it wrote or was given, without their first line, which has a date. */
  readonly tokenTypes: Record<string, string>;
  /** One for each input; see `transcript.ts`. */
  readonly transcripts: string[];
}

const TIMED_OUT = 124;

/** @param seconds How long one trial may take: ANTLR 2's lexers and parsers can loop for ever. */
export function runAntlr2(trials: readonly Trial[], seconds: number = 90): Outcome[] {
  const driver = fileURLToPath(new URL("RunAntlr2.java", import.meta.url));
  const driverText = readFileSync(driver);
  const jobs = new Set<string>();
  const folders = trials.map((trial) => {
    const key = createHash("sha256").update(driverText).update(JSON.stringify(trial)).digest("hex").slice(0, 20);
    const folder = join(tmpdir(), "brocket-antlr2", key);
    if (!isDone(folder)) jobs.add(prepare(trial, folder));
    return folder;
  });
  if (jobs.size > 0) {
    const flags = ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xmx1g", "-cp", ANTLR2_JAR];
    const { status, error } = spawnSync("java", [...flags, driver, String(seconds)], {
      input: [...jobs].join("\n"),
      stdio: ["pipe", "ignore", "inherit"],
      cwd: tmpdir(),
    });
    const at = folders.findIndex((folder) => !isDone(folder));
    if (at >= 0) {
      const fault = status === TIMED_OUT ? `took more than ${seconds} s` : `failed (${error?.message ?? status})`;
      throw new Error(`ANTLR 2 ${fault} on ${trials[at].order.map(({ name }) => name).join(", ")} in ${folders[at]}`);
    }
  }
  return folders.map(outcomeIn);
}

function isDone(folder: string): boolean {
  return existsSync(join(folder, "results"));
}

function prepare(trial: Trial, folder: string): string {
  const { files, order, lexer, parser, rule, walker, walkerRule, nodeClass, inputs } = trial;
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  writeFileSync(join(folder, "inputs"), inputs.map((text) => `${Buffer.from(text).toString("base64")}\n`).join(""));
  const commands = order.map(({ name, glib }) => [...(glib ? ["-glib", join(folder, glib)] : []), join(folder, name)]);
  return [
    folder,
    lexer,
    parser,
    rule,
    walker,
    walkerRule,
    nodeClass,
    ...commands.map((command) => command.join()),
  ].join("\t");
}

function outcomeIn(folder: string): Outcome {
  const names = readdirSync(folder).sort();
  const read = (name: string): string => readFileSync(join(folder, name), "utf8");
  const listings = names.filter((name) => name.endsWith("TokenTypes.txt"));
  const lines = read("results").split("\n").slice(0, -1);
  return {
    rejection: names.includes("rejected") ? read("rejected") : undefined,
    tokenTypes: Object.fromEntries(listings.map((name) => [name, read(name).replace(/^\/\/.*\n/, "")])),
    transcripts: lines.map((line) => Buffer.from(line, "base64").toString()),
  };
}
