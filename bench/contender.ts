import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { buildFolder, root } from "./cache.js";
import type { Job } from "./job.js";
import type { Workload } from "./workloads.js";

/** A program to start, with the text for its standard input. It prints a `Sample`. */
export interface Launch {
  readonly command: string;
  readonly args: readonly string[];
  readonly input: string;
}

/** One way to run a grammar. To add one, write a file in `contenders/` and list it in `contenders/index.ts`. */
export interface Contender {
  readonly name: string;
  readonly family: "Brocket" | "JavaScript" | "JVM" | "Python";
  /** What the report compares it with: a contender, or the best of a family on each workload. */
  readonly rivals?: readonly string[];
  /** Whether it runs only if it is named, because it is too slow for the large workloads. */
  readonly onRequest?: boolean;
  /** What is measured, with its version. Throws if a toolchain is missing. */
  describe(): string;
  /** Generates and compiles whatever is needed, outside the measured time. */
  prepare(workload: Workload, job: Job): Promise<Launch>;
}

export function packageVersion(name: string): string {
  const folder = name === "brocket" ? root : join(root, "node_modules", name);
  return (JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as { version: string }).version;
}

/** All that a generated parser depends on: the grammars, and those beside them that they may import. */
export function grammarTexts({ folder, grammars, lexer, parser, rule }: Workload): string[] {
  const files = readdirSync(folder).filter((file) => /\.(g4|tokens)$/.test(file));
  return [
    [...grammars, lexer, parser, rule].join(),
    ...files.sort().map((file) => readFileSync(join(folder, file), "utf8")),
  ];
}

/** Runs a tool, and shows what it printed only if it fails. */
export function runTool(command: string, args: readonly string[], cwd = root): string {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });
}

export function antlrJar(): string {
  const folder = join(root, "node_modules", "antlr4ng-cli");
  return join(
    folder,
    readdirSync(folder).find((file) => file.endsWith(".jar"))!,
  );
}

/** Has ANTLR's own tool generate a workload's parser into `out`. */
export function generateWithJar({ folder, grammars }: Workload, language: string, out: string): void {
  const options = [`-Dlanguage=${language}`, "-encoding", "UTF-8", "-Xexact-output-dir", "-o", out];
  runTool("java", ["-jar", antlrJar(), ...options, ...grammars], folder);
}

/** Makes one plain module, `folder/parser.mjs`, of generated files. It exports `Lexer` and `Parser`. */
export function bundleParser(
  folder: string,
  { lexer, parser }: Pick<Workload, "lexer" | "parser">,
  exportName?: "default",
): void {
  const contents = `export { ${exportName ?? lexer} as Lexer } from "./${lexer}.js";
    export { ${exportName ?? parser} as Parser } from "./${parser}.js";`;
  const stdin = { contents, resolveDir: folder };
  buildSync({ ...PLAIN_MODULE, stdin, outfile: join(folder, "parser.mjs"), tsconfigRaw: {}, logLevel: "error" });
}

const PLAIN_MODULE = { bundle: true, packages: "external", format: "esm", platform: "node", target: "node20" } as const;

/** Launches a file of `subjects/` in a fresh Node, as plain JavaScript so that no loader costs it time or memory. */
export function launchSubject(subject: string, job: Job): Launch {
  const outfile = join(buildFolder, "subjects", `${subject}.mjs`);
  buildSync({ ...PLAIN_MODULE, entryPoints: [join(root, "bench", "subjects", `${subject}.ts`)], outfile });
  const args = ["--stack-size=4000", "--max-old-space-size=8192", outfile];
  return { command: process.execPath, args, input: JSON.stringify(job) };
}
