// Runs lexers, parsers and tree parsers as generated Java, many grammars to one compilation.
import { compile, type GrammarSource } from "../../../src/compiler/index.js";
import { generate } from "../../../src/targets/index.js";
import { supportFiles } from "../../../src/targets/java/support.js";
import type { GeneratedFile } from "../typescript/modules.js";
import { javaFile, type Program } from "./run.js";

export interface Job {
  readonly sources: readonly GrammarSource[];
  readonly lexer: string;
  readonly parser?: string;
  readonly rule?: string;
  /** It is run unless there has been an error. A filter needs no rule. */
  readonly walker?: string;
  readonly walkerRule?: string;
  readonly inputs: readonly string[];
}

export interface Node {
  readonly type: number;
  readonly text: string | null;
  readonly isNil: boolean;
  /** The indexes of the first and last tokens. */
  readonly tokens: readonly [number, number];
  readonly span: readonly [start: number, end: number];
  readonly children: readonly Node[];
}

export interface Tree {
  /** From `toStringTree`. */
  readonly text: string;
  readonly root: Node;
}

export interface Run {
  /** The last is EOF. */
  readonly tokens: readonly { type: number; text: string; channel: number; start: number }[];
  readonly ast?: Tree | null;
  readonly walked?: Tree | null;
  /** The class of a rewrite's exception. */
  readonly thrown?: string;
  readonly errors: readonly {
    stage: "lexer" | "parser" | "walker";
    start: number;
    line: number;
    column: number;
    message: string;
  }[];
  readonly output: string;
}

const DRIVER = ["Stages.java", "Recognizers.java"].map((name) => javaFile(new URL(name, import.meta.url)));
const DRIVER_NEEDS = ["RuleReturnScope", "TreeFilterParser"];
const IMPORT = /^import .*/gm;

/**
 * The jobs share a package, so that the support classes are compiled once. Their grammars may have the same names, so
 * each job's classes are nested in one of its own.
 */
export function programOf(jobs: readonly Job[]): Program {
  const shared = new Map(supportFiles(DRIVER_NEEDS, undefined).map((file) => [file.name, file]));
  const holders = jobs.map(({ sources }, i): GeneratedFile => {
    const compilation = compile(sources);
    const { files, diagnostics } = generate(compilation, { language: "Java", listener: false });
    const error = [...compilation.diagnostics, ...diagnostics].find(({ severity }) => severity === "error");
    if (error) throw new Error(`${error.file}:${error.line}:${error.column}: ${error.message}`);
    const own = new Set(compilation.recognizers.map(({ unit }) => `${unit.name}.java`));
    for (const file of files) if (!own.has(file.name)) shared.set(file.name, file);
    const text = files.flatMap(({ name, text }) => (own.has(name) ? text : [])).join("");
    const classes = text.replace(IMPORT, "").replace(/^public class /gm, "public static class ");
    return { name: `Job${i}.java`, text: `${text.match(IMPORT)!.join("")} public class Job${i} {\n${classes}}` };
  });
  const args = jobs.flatMap(({ lexer, parser, rule = "", walker, walkerRule = "", inputs }, i) => {
    const nested = (name: string | undefined): string => (name ? `Job${i}$${name}` : "");
    return inputs.flatMap((input) => [nested(lexer), nested(parser), rule, nested(walker), walkerRule, input]);
  });
  return { files: [...DRIVER, ...shared.values(), ...holders], main: "Stages", args };
}

/** Sorts what that program returned by job. */
export function runsOf(jobs: readonly Job[], values: readonly string[]): Run[][] {
  let next = 0;
  return jobs.map(({ inputs }) => inputs.map(() => JSON.parse(values[next++]) as Run));
}
