import { type Command, Option } from "commander";
import { hasGrammarEnding } from "../arguments.js";
import { timeoutOption } from "../options.js";
import { stdout } from "../output.js";
import { type Reporter, UsageError } from "../reporter.js";
import { isTestFile, searchedFolders, select } from "../test/find.js";
import { Run, type TestOptions } from "../test/run.js";

export const examples = [
  "brocket test",
  "brocket test Calc.g4 --filter precedence --watch",
  "brocket test Calc.test.txt --update",
  "brocket test grammars --coverage --junit results.xml",
];

export function define(command: Command): void {
  command
    .description("Runs the tests in files named *.test.txt, and shows a diff for each that fails.")
    .argument("[paths...]", "test files, folders to search, grammars, or globs (default: the current folder)")
    .option("-u, --update", "write the actual results in place of the expectations that differ")
    .option(
      "-t, --filter <pattern>",
      "run only the tests whose title has this text, or matches this regular expression",
    )
    .option("-w, --watch", "run again whenever a test or a grammar changes")
    .option("--junit <file>", "also write the results as JUnit XML")
    .option("--coverage", "name the rules, alternatives and tokens that no test reached, and write lcov")
    .addOption(
      new Option("--lcov <file>", "where to write lcov (default: coverage/lcov.info)").implies({ coverage: true }),
    )
    .option("--ignore-code", "take predicates as true and skip actions, without a warning")
    .addOption(timeoutOption());
}

export async function run(operands: readonly string[], options: TestOptions, reporter: Reporter): Promise<void> {
  if (options.update && options.watch) {
    throw new UsageError("--update cannot be used with --watch", "each half-finished edit would replace expectations");
  }
  for (const report of [options.junit, options.lcov]) {
    if (report === undefined || !(isTestFile(report) || hasGrammarEnding(report))) continue;
    throw new UsageError(`a report would overwrite ${report}`, "--junit and --lcov take the name of the file to write");
  }
  const selection = await select(operands);
  const colors = await stdout.colors();
  const run = (): Promise<string> => new Run(selection, options, reporter, colors).all();
  if (!options.watch) return void (await run());

  const { watch } = await import("../watch.js");
  const folders = (): string[] => [...searchedFolders(selection), ...(options.lib ?? [])];
  // ANTLR 2 looks into every old grammar nearby, so a new one can matter.
  await watch({ folders, isWanted: (name) => isTestFile(name) || /\.g$/i.test(name) }, reporter, run);
}
