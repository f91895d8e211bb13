import { Command, CommanderError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { hasGrammarEnding, messageFormatIn, normalize, withVerb } from "./arguments.js";
import { handedOver, isChild, isPoolThread, OUT_OF_MEMORY, runInChild } from "./memory/elsewhere.js";
import { isLarge, isRefusedAllocation, sizeOf, withinHeap } from "./memory/heap.js";
import { MESSAGE_FORMATS } from "./messages/formats.js";
import { addGrammarOptions } from "./options.js";
import { OutputError, stderr, stdout } from "./output.js";
import { Reporter, UsageError } from "./reporter.js";
import { verbs } from "./verbs.js";

const EXAMPLES = [
  "brocket check Calc.g4",
  "brocket parse Calc.g4 trip.calc",
  "brocket parse JavaLexer.g4 JavaParser.g4 'src/**/*.java' --quiet",
  "brocket generate Calc.g4 -o src/generated",
  "brocket help parse",
];

/** Runs a command line and returns its exit status. Every failure becomes a message in the chosen format. */
export async function run(commandLine: readonly string[]): Promise<number> {
  const args = withVerb(normalize(commandLine));
  const reporter = new Reporter(messageFormatIn(args), await stderr.colors());
  try {
    try {
      if (!(await dispatchWhereItFits(args, reporter))) reporter.failure({ message: "there is not enough memory" });
    } finally {
      stdout.flush();
    }
  } catch (error) {
    if (handedOver && isRefusedAllocation(error)) return OUT_OF_MEMORY;
    if (error instanceof UsageError) reporter.failure({ message: error.message, hint: error.hint });
    else if (!(error instanceof OutputError)) reporter.failure(describeBug(error));
    else if (!error.readerLeft) reporter.failure({ message: error.message });
  }
  reporter.flush();
  return reporter.status;
}

/** False if there is not enough memory. */
async function dispatchWhereItFits(args: readonly string[], reporter: Reporter): Promise<boolean> {
  const work = (): Promise<void> => dispatch(args, reporter);
  // An input's child may use its heap to the last byte.
  if (handedOver) return work().then(() => true);
  // Compiling cannot be stopped short of a full heap, as a parse can.
  const size = args.filter(hasGrammarEnding).reduce((sum, path) => sum + sizeOf(path), 0);
  if (isChild || isPoolThread || !isLarge(size)) return (await withinHeap(work, () => false)) === undefined;
  const status = await runInChild();
  reporter.status = status ?? reporter.status;
  return status !== undefined;
}

async function dispatch(args: readonly string[], reporter: Reporter): Promise<void> {
  const program = new Command("brocket")
    .description("Runs ANTLR grammars unchanged, with the same results and no JVM.")
    .usage("<verb> [options] <files...>")
    .version(manifest.version, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [verb]", "print a verb's options and examples")
    .addOption(messageFormatOption().hideHelp())
    .enablePositionalOptions()
    .hook("preAction", (_program, verb) => reporter.capErrors(verb.opts<{ maxErrors?: number }>().maxErrors))
    .exitOverride()
    .configureOutput({ writeOut: (text) => stdout.write(text), writeErr: () => {} })
    .addHelpText("after", listExamples(EXAMPLES));

  for (const { name, summary, load } of verbs) {
    const command = program.command(name).summary(summary);
    if (!args.includes(name)) continue;
    const verb = await load();
    verb.define(command);
    addGrammarOptions(command);
    command
      .addOption(messageFormatOption())
      .addHelpText("after", listExamples(verb.examples))
      .action((operands: string[], options: object) => verb.run(operands, options, reporter, command));
  }

  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) throw usageError(error, program.args[0]);
  }
}

function listExamples(commands: readonly string[]): string {
  return `\nExamples:\n${commands.map((command) => `  ${command}`).join("\n")}`;
}

/** For help and validation. The reporter gets the value earlier, so that it applies to faults in other options. */
function messageFormatOption(): Option {
  return new Option("--message-format <format>", "how to write errors and warnings")
    .choices(MESSAGE_FORMATS)
    .default("terminal");
}

function usageError(error: CommanderError, verb: string | undefined): UsageError {
  const names = verbs.map(({ name }) => name);
  const help = `see 'brocket ${verb !== undefined && names.includes(verb) ? `${verb} ` : ""}--help'`;
  if (error.code === "commander.help") return new UsageError(`name a verb: ${names.join(", ")}`, help);
  const [, message, suggestion] = /^(?:error: )?(.*?)(?:\n\(Did (you mean .*)\))?$/s.exec(error.message)!;
  return new UsageError(message, suggestion ? `did ${suggestion}` : help);
}

function describeBug(error: unknown): { message: string; hint: string } {
  const detail = error instanceof Error ? (process.env.BROCKET_DEBUG ? error.stack : error.message) : String(error);
  return { message: `internal error: ${detail}`, hint: "this is a bug in Brocket; BROCKET_DEBUG=1 shows where" };
}
