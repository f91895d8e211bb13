import type { Command } from "commander";
import { compile } from "../../compiler/index.js";
import { findFiles } from "../files.js";
import { acceptWarnings, readGrammars, reportingFaults, toCompileOptions } from "../grammars.js";
import type { GrammarOptions } from "../options.js";
import { type Reporter, UsageError } from "../reporter.js";

export const examples = [
  "brocket check Calc.g4",
  "brocket check 'grammar/*.g4' -lib grammar/common -Werror",
  "brocket check Calc.g4 --message-format json",
];

export function define(command: Command): void {
  command
    .description("Reports all errors and warnings of the grammars, and prints nothing if there are none.")
    .argument("[grammars...]", "files that end in .g4 or .g, or globs")
    .usage("[options] <grammars...>");
}

export async function run(operands: readonly string[], options: GrammarOptions, reporter: Reporter): Promise<void> {
  const { grammars, inputs } = await findFiles(operands, reporter);
  if (inputs?.length) {
    throw new UsageError(`'${inputs[0]}' is not a grammar`, "to check an input, use 'brocket parse --quiet'");
  }
  const sources = readGrammars(grammars, options, reporter);
  const result = reportingFaults(reporter, () => compile(sources, { ...toCompileOptions(options), lint: true }));
  reporter.grammarDiagnostics(result?.diagnostics ?? []);
  acceptWarnings(options, reporter);
}
