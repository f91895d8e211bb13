import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { calcProgram } from "./calc-programs.js";
import { buildFolder, cached, root } from "./cache.js";

/** A folder with `about.json`, grammars, and `inputs/`. */
export interface Workload {
  readonly name: string;
  readonly folder: string;
  /** File names in `folder`, a lexer grammar before its parser grammar. */
  readonly grammars: readonly string[];
  /** Class names of the generated recognizers. */
  readonly lexer: string;
  readonly parser: string;
  readonly rule: string;
  readonly inputs: readonly string[];
  readonly bytes: number;
}

type About = Pick<Workload, "grammars" | "lexer" | "parser" | "rule">;

export const CALC = readFileSync(join(root, "examples", "Calc.g4"), "utf8");

export function readWorkloads(parent: string): Workload[] {
  const folders = readdirSync(parent).map((name) => join(parent, name));
  return folders
    .filter((folder) => existsSync(join(folder, "about.json")))
    .sort()
    .map(readWorkload);
}

function readWorkload(folder: string): Workload {
  const { grammars, lexer, parser, rule } = JSON.parse(readFileSync(join(folder, "about.json"), "utf8")) as About;
  const inputs = readdirSync(join(folder, "inputs"))
    .sort()
    .map((file) => join(folder, "inputs", file));
  const bytes = inputs.reduce((sum, input) => sum + statSync(input).size, 0);
  return { name: basename(folder), folder, grammars, lexer, parser, rule, inputs, bytes };
}

/** Lays out the eight standard workloads if the test data lies beside the checkout, else one of our own. */
export async function defaultWorkloadFolder(): Promise<string> {
  const tool = join(root, "..", "shared", "tools", "bench-workloads");
  if (existsSync(tool)) {
    return cached(
      "workloads",
      [readFileSync(tool)],
      (folder) => void execFileSync(tool, [folder], { stdio: "inherit" }),
    );
  }
  const parent = join(buildFolder, "own-workloads");
  layOut(
    join(parent, "calc"),
    CALC,
    Array.from({ length: 20 }, (_, i) => calcProgram(i + 1, 500)),
  );
  return parent;
}

/** Writes a workload for a combined grammar whose start rule is `program`. */
export function layOut(folder: string, grammar: string, inputs: readonly string[]): Workload {
  const name = /grammar (\w+);/.exec(grammar)![1];
  const about: About = { grammars: [`${name}.g4`], lexer: `${name}Lexer`, parser: `${name}Parser`, rule: "program" };
  mkdirSync(join(folder, "inputs"), { recursive: true });
  writeFileSync(join(folder, "about.json"), JSON.stringify(about));
  writeFileSync(join(folder, about.grammars[0]), grammar);
  inputs.forEach((text, i) => writeFileSync(join(folder, "inputs", `${i + 1}.txt`), text));
  return readWorkload(folder);
}
