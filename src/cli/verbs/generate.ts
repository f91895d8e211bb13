import { dirname } from "node:path";
import { type Command, Option } from "commander";
import { IMPORT_EXTENSIONS } from "../../targets/target.js";
import { findFiles } from "../files.js";
import { type GenerateOptions, planOutput } from "../generate/plan.js";
import { stdout } from "../output.js";
import { type Reporter, Status, UsageError } from "../reporter.js";
import { writeFiles } from "../write/writer.js";

/** These only debug ANTLR's own tool. A build script may pass them. */
const IGNORED_FLAGS = ["--long-messages", "--Xlog", "--XdbgST", "--XdbgSTWait"];

export const examples = [
  "brocket generate Calc.g4 -o src/generated -visitor",
  "brocket generate 'grammar/*.g4' -o src/generated -Xexact-output-dir --watch",
  "brocket generate -Dlanguage=JavaScript --standalone Calc.g4",
  "brocket generate Sql.g4 --train 'samples/*.sql'",
];

export function define(command: Command): void {
  command
    .description("Writes a lexer, a parser and a listener as source code. A grammar with errors writes nothing.")
    .argument("[grammars...]", "files that end in .g4 or .g, or globs, in any order")
    .usage("[options] <grammars...>")
    .option("-o, --output <folder>", "write under this folder, not beside each grammar")
    .option("--exact-output-dir", "leave the grammar's own folder out of that path (or -Xexact-output-dir)")
    .option("--listener", "write a listener, which is the default (or -listener)")
    .option("--no-listener", "write no listener (or -no-listener)")
    .option("--visitor", "write a visitor (or -visitor)")
    .option("--no-visitor", "write no visitor, which is the default (or -no-visitor)")
    .option("--package <name>", "the package of the generated code, in languages that have them (or -package)")
    .option("--runtime <specifier>", "import the runtime from here, not from brocket/runtime")
    .addOption(new Option("--standalone", "write the runtime beside the parser").conflicts("runtime"))
    .addOption(
      new Option("--import-extension <ending>", "how TypeScript's relative imports end; js by default").choices(
        Object.keys(IMPORT_EXTENSIONS),
      ),
    )
    .option("--train <files...>", "ship a cache that was warmed on these sample inputs, or globs")
    .option("-r, --rule <name>", "the start rule for those samples")
    .option("--force-atn", "leave even one-token decisions to the predictor (or -Xforce-atn)")
    .option("--atn", "also write each rule's automaton as a Graphviz file (or -atn)")
    .option("--depend", "write nothing, and print the files' dependencies for make (or -depend)")
    .addOption(new Option("-w, --watch", "generate again whenever a grammar changes").conflicts("depend"));
  for (const flag of IGNORED_FLAGS) command.addOption(new Option(flag).hideHelp());
}

export async function run(operands: readonly string[], given: GenerateOptions, reporter: Reporter): Promise<void> {
  // As for any verb, a file's ending tells grammars from inputs, so the grammars may also come after the samples.
  const { grammars, inputs } = await findFiles([...operands, ...(given.train ?? [])], reporter);
  if (given.train && !inputs) throw new UsageError("--train needs sample inputs", "name files or globs after it");
  if (!given.train && inputs?.length) {
    throw new UsageError(`'${inputs[0]}' is not a grammar`, "a grammar's name ends in .g4 or .g");
  }
  if (!given.train && given.rule !== undefined) throw new UsageError("--rule has a meaning only with --train");
  if (reporter.status !== Status.Clean) return;

  const options = { ...given, train: inputs };
  if (!options.watch) return void (await generateOnce(grammars, options, reporter));
  const { watch } = await import("../watch.js");
  // ANTLR 2 looks into every old grammar nearby, so a new one can matter.
  const folders = (): string[] => [...grammars.map((path) => dirname(path)), ...(options.lib ?? [])];
  await watch({ folders, isWanted: (name) => /\.g$/i.test(name) }, reporter, async () =>
    (await generateOnce(grammars, options, reporter)) ? "generated" : "nothing was written",
  );
}

/** Returns whether all went well. */
async function generateOnce(
  grammars: readonly string[],
  options: GenerateOptions,
  reporter: Reporter,
): Promise<boolean> {
  const plan = planOutput(grammars, options, reporter);
  if (!plan) return false;
  // `make` goes by the time of writing, while a file watcher downstream should hear only of real changes.
  if (!options.depend) return writeFiles(plan.files, reporter, { skipUnchanged: options.watch });
  stdout.write(plan.dependencies.format(plan.files));
  return true;
}
