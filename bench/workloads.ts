import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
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

export function readWorkloads(parent: string): Workload[] {
  const names = readdirSync(parent).filter((name) => existsSync(join(parent, name, "about.json")));
  return names.sort().map((name) => {
    const folder = join(parent, name);
    const { grammars, lexer, parser, rule } = JSON.parse(readFileSync(join(folder, "about.json"), "utf8")) as About;
    const inputs = readdirSync(join(folder, "inputs"))
      .sort()
      .map((file) => join(folder, "inputs", file));
    const bytes = inputs.reduce((sum, input) => sum + statSync(input).size, 0);
    return { name, folder, grammars, lexer, parser, rule, inputs, bytes };
  });
}

/** Lays out the eight standard workloads if the test data lies beside the checkout, else one of our own. */
export async function defaultWorkloadFolder(): Promise<string> {
  const tool = join(root, "..", "shared", "tools", "bench-workloads");
  if (!existsSync(tool)) return layOutCalc(join(buildFolder, "own-workloads"));
  return cached("workloads", [readFileSync(tool)], (folder) => void execFileSync(tool, [folder], { stdio: "inherit" }));
}

function layOutCalc(parent: string): string {
  const folder = join(parent, "calc");
  const about: About = { grammars: ["Calc.g4"], lexer: "CalcLexer", parser: "CalcParser", rule: "program" };
  mkdirSync(join(folder, "inputs"), { recursive: true });
  writeFileSync(join(folder, "about.json"), JSON.stringify(about));
  copyFileSync(join(root, "examples", "Calc.g4"), join(folder, "Calc.g4"));
  for (let seed = 1; seed <= 20; seed++) writeFileSync(join(folder, "inputs", `${seed}.calc`), calcProgram(seed, 500));
  return parent;
}
