import { type Command, InvalidArgumentError, Option } from "commander";
import type { Grammar, ParseOptions } from "../../library/grammar.js";
import type { ProfiledDecision } from "../../library/profile/model.js";
import { handedOver, readForChildToo } from "../memory/elsewhere.js";
import { findFiles, STANDARD_INPUT } from "../files.js";
import { openGrammar } from "../grammars.js";
import { nameOf, readBytes, toText, whereItFits } from "../inputs.js";
import { isLarge, sizeOf } from "../memory/heap.js";
import { addInputOptions, examples } from "../options.js";
import { stdout } from "../output.js";
import { addRunOptions, type RunOptions, settingsFor } from "../parse/options.js";
import { printProfile } from "../print/profile.js";
import type { Reporter } from "../reporter.js";
import { toJson } from "../text.js";

const FORMATS = ["table", "json"] as const;
const COSTS = {
  time: ({ time }) => time,
  calls: ({ calls }) => calls,
  lookahead: ({ lookahead, fullLookahead }) => lookahead.total + fullLookahead.total,
  depth: ({ lookahead, fullLookahead }) => Math.max(lookahead.max, fullLookahead.max),
  fallbacks: ({ fallbacks }) => fallbacks,
  ambiguities: ({ ambiguities }) => ambiguities,
  predicates: ({ predicates }) => predicates,
} satisfies Record<string, (decision: ProfiledDecision) => number>;

const TABLE_ROWS = 20;
/** How many characters of the first input are parsed before the clock starts. */
const WARM_UP = 2000;

interface ProfileOptions extends RunOptions {
  readonly format: (typeof FORMATS)[number];
  readonly sort: keyof typeof COSTS;
  readonly top?: number;
  readonly examples: number;
}

export function define(command: Command, reporter: Reporter): void {
  command
    .description("Parses the inputs, ranks the grammar's decisions by what they cost, and shows each ambiguity.")
    .addOption(new Option("-f, --format <format>", "how to print the profile").choices(FORMATS).default("table"))
    .addOption(new Option("--sort <cost>", "what to rank by").choices(Object.keys(COSTS)).default("time"))
    .option("--top <count>", `how many decisions to list, or all (default: ${TABLE_ROWS} in a table, else all)`, toTop)
    .option("--examples <count>", "how many inputs to show for each ambiguity, with their trees", toNumber, 1)
    .addHelpText(
      "after",
      examples(
        "brocket profile Calc.g4 trip.calc",
        "brocket profile SqlLexer.g4 SqlParser.g4 'queries/*.sql' --sort fallbacks --top 5",
        "brocket profile Calc.g4 trip.calc --mode exact --format json",
      ),
    )
    .action((operands: string[], options: ProfileOptions) => profileAll(operands, options, reporter));
  addRunOptions(command);
  addInputOptions(command);
}

async function profileAll(operands: readonly string[], options: ProfileOptions, reporter: Reporter): Promise<void> {
  const { grammars, inputs = [STANDARD_INPUT] } = await findFiles(operands, reporter);
  const grammar = openGrammar(grammars, "parser", options, reporter);
  if (!grammar) return;
  const settings = settingsFor(grammar, options);
  reporter.severalInputs = inputs.length > 1;
  reporter.muted = false;
  if (handedOver) return measure(inputs, handedOver.bytes, grammar, settings, options, reporter);

  // A profile is one result, so if any input is large, a child process takes them all.
  const bytes = inputs.includes(STANDARD_INPUT) ? readBytes(STANDARD_INPUT, options, reporter) : new Uint8Array();
  const work = (): Promise<void> => measure(inputs, bytes, grammar, settings, options, reporter);
  if (bytes === undefined) return work();
  const needsRoom = isLarge(bytes.length) || inputs.some((path) => isLarge(sizeOf(path)));
  if (await whereItFits({ file: nameOf(STANDARD_INPUT), bytes }, needsRoom, work, reporter)) return;
  reporter.report({ severity: "error", message: "there is not enough memory to profile these inputs" });
}

async function measure(
  inputs: readonly string[],
  piped: Uint8Array | undefined,
  grammar: Grammar,
  settings: ParseOptions,
  options: ProfileOptions,
  reporter: Reporter,
): Promise<void> {
  const measured = grammar.profile(warmingUp(readAll(inputs, piped, options, reporter), grammar, settings), {
    ...settings,
    maxExamples: options.examples,
    onInput({ name, errors }, text) {
      reporter.inputErrors(name!, text, errors);
      reporter.flush();
    },
  });
  if (measured.inputs.length === 0) return;

  const cost = COSTS[options.sort];
  const ranked = measured.decisions.toSorted((a, b) => cost(b) - cost(a) || a.decision - b.decision);
  const profile = { ...measured, decisions: ranked };
  if (options.format === "table") printProfile(profile, options.top ?? TABLE_ROWS, await stdout.colors());
  else stdout.write(`${toJson({ ...profile, decisions: ranked.slice(0, options.top) })}\n`);
}

interface NamedText {
  readonly name: string;
  readonly text: string;
}

function* readAll(
  paths: readonly string[],
  piped: Uint8Array | undefined,
  options: ProfileOptions,
  reporter: Reporter,
): Generator<NamedText> {
  for (const path of paths) {
    const name = nameOf(path);
    const bytes = path === STANDARD_INPUT ? piped : readForChildToo(path, () => readBytes(path, options, reporter));
    const text = bytes && toText(name, bytes, options, reporter);
    if (text !== undefined) yield { name, text };
  }
}

/** Otherwise the first decisions would be charged for the time that Node takes to compile the engine. */
function* warmingUp(inputs: Iterable<NamedText>, grammar: Grammar, settings: ParseOptions): Generator<NamedText> {
  let isWarm = false;
  for (const input of inputs) {
    if (!isWarm) {
      grammar.profile(input.text.slice(0, WARM_UP), { ...settings, maxExamples: 0 });
      grammar.cache.clear();
      isWarm = true;
    }
    yield input;
  }
}

function toTop(text: string): number {
  return text === "all" ? Infinity : toNumber(text);
}

function toNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError("Expected a whole number.");
  return Number(text);
}
