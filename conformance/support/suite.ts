// What the suites share.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { root } from "../../scripts/build/common.js";
import { type Compilation, compile, type CompileOptions, type GrammarSource } from "../../src/compiler/index.js";
import { generate } from "../../src/targets/index.js";
import type { GeneratedFile } from "../drivers/typescript/modules.js";

/** Throws if the grammars have errors. */
export function generateFiles(
  sources: readonly GrammarSource[],
  language: string,
  options: CompileOptions = {},
): { compilation: Compilation; files: readonly GeneratedFile[] } {
  const compilation = compile(sources, options);
  const { files, diagnostics } = generate(compilation, { language, listener: true, visitor: true });
  const error = [...compilation.diagnostics, ...diagnostics].find(({ severity }) => severity === "error");
  if (error) throw new Error(`${error.file}:${error.line}:${error.column}: ${error.message}`);
  return { compilation, files };
}

/** Shows where two texts part. Empty if they are equal. */
export function difference(title: string, actual: string, expected: string): string[] {
  if (actual === expected) return [];
  let at = 0;
  while (actual[at] === expected[at]) at++;
  const near = (text: string): string => JSON.stringify(text.slice(Math.max(0, at - 60), at + 120));
  return [`${title}:\n    expected ${near(expected)}\n    actual   ${near(actual)}`];
}

/** Prints each case's faults as it comes, and at the end the counts. A run of no cases fails too. */
export class Tally {
  private passed = 0;
  private failed = 0;

  add(name: string, faults: readonly string[]): void {
    if (faults.length === 0) return void this.passed++;
    this.failed++;
    const more = faults.length > 5 ? [`and ${faults.length - 5} more`] : [];
    console.log([`FAIL ${name}`, ...faults.slice(0, 5), ...more].join("\n  "));
  }

  finish(): void {
    console.log(`${this.passed} passed, ${this.failed} failed`);
    process.exitCode = this.failed > 0 || this.passed === 0 ? 1 : 0;
  }
}

/** npm runs scripts in the package's folder, but paths are meant from where it was called. */
export function fromCaller(path: string): string {
  return resolve(process.env.INIT_CWD ?? ".", path);
}

/** A path in the folder of test data, which lies beside the clone. */
export function shared(path: string): string {
  return resolve(root, "../shared", path);
}

/** Ends a run that cannot start. */
export function refuse(message: string): never {
  console.error(`error: ${message}`);
  process.exit(2);
}

/** The full path of the test data that an argument names. Ends the run if there is none. */
export function dataAt(path: string | undefined): string {
  if (path === undefined) refuse("this suite needs the path of its test data; see docs/contributing/testing.md");
  if (!existsSync(fromCaller(path))) refuse(`there is no test data at ${path}; see docs/contributing/testing.md`);
  return fromCaller(path);
}
