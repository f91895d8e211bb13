// Compares the public API of generated Java with that of ANTLR's own output, by reflection.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { compileOptions, readGrammar } from "../../../src/library/files/load.js";
import { antlrJar } from "../antlr4/run-tool.js";
import type { GeneratedFile } from "../typescript/modules.js";
import { generateFiles } from "../../support/suite.js";
import { javaFile, type Program, QUICK_JVM, runJava } from "./run.js";

const HARNESS = ["ListApi.java", "Recognizers.java"].map((name) => javaFile(new URL(name, import.meta.url)));

/** ANTLR's scratch fields for `xs+=(A|B)`. Their numbers change with any edit above them in the grammar. */
const SCRATCH_FIELD = /\._tset\d+$/;

export interface Comparison {
  /** How many classes and members ANTLR's output has. */
  readonly members: number;
  readonly faults: readonly string[];
}

/** Each project is the paths of grammars in one folder. */
export function compareApis(projects: readonly (readonly string[])[]): Comparison[] {
  const theirs = generateWithAntlr(projects);
  const programs = projects.flatMap((paths, i): Program[] => {
    const args = theirs[i].map(({ name }) => name.replace(/\.java$/, ""));
    const ours = generateFiles(
      paths.map((path) => readGrammar(path)),
      "Java",
      compileOptions({}),
    ).files;
    return [theirs[i], ours].map((files) => ({ files: [...files, ...HARNESS], main: "ListApi", args }));
  });
  const answers = runJava(programs);
  return projects.map((_, i) => {
    const [expected, actual] = answers.slice(2 * i, 2 * i + 2);
    const present = new Set(actual.values);
    const missing = expected.values.filter((member) => !present.has(member) && !SCRATCH_FIELD.test(member));
    const faults = [
      ...(theirs[i].length === 0 ? ["ANTLR generated nothing"] : []),
      ...expected.faults.map((fault) => `ANTLR's output: ${fault}`),
      ...actual.faults,
      ...missing.map((member) => `missing: ${member.slice(0, 300)}`),
    ];
    return { members: expected.values.length, faults };
  });
}

function generateWithAntlr(projects: readonly (readonly string[])[]): GeneratedFile[][] {
  const scratch = mkdtempSync(join(tmpdir(), "brocket-java-api-"));
  try {
    const folders = projects.map((_, i) => join(scratch, `${i}`));
    const commands = projects.map((paths, i) => {
      mkdirSync(folders[i]);
      const flags = ["-lib", dirname(paths[0]), "-Xexact-output-dir", "-encoding", "UTF-8", "-visitor"];
      return ["-o", folders[i], ...flags, "-Dlanguage=Java", ...paths].join("\t");
    });
    const driver = fileURLToPath(new URL("../antlr4/RunTool.java", import.meta.url));
    execFileSync("java", [...QUICK_JVM, "-cp", antlrJar(), driver], { input: commands.join("\n") });
    return folders.map((folder) =>
      readdirSync(folder)
        .filter((name) => name.endsWith(".java"))
        .map((name) => ({ name, text: readFileSync(join(folder, name), "utf8") })),
    );
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
