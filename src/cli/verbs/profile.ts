import { type Command, Option } from "commander";
import type { Grammar, ParseOptions } from "../../library/grammar.js";
import type { Profile, ProfiledDecision } from "../../library/profile/model.js";
import { handedOver, readForChildToo } from "../memory/elsewhere.js";
import { findFiles, STANDARD_INPUT } from "../files.js";
import { openGrammar } from "../grammars.js";
import { readBytes, toText, whereItFits } from "../inputs.js";
import { isLarge, sizeOf } from "../memory/heap.js";
import { addInputOptions, wholeNumber } from "../options.js";
import { stdout } from "../output.js";
import { addRunOptions, type RunOptions, settingsFor } from "../parse/options.js";
import { printProfile } from "../print/profile.js";
import { nameOf } from "../reads.js";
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

const toNumber = wholeNumber(/^\d{1,15}$/, "a whole number");
const toTop = wholeNumber(/^(all|\d{1,15})$/, "a whole number");

const TABLE_ROWS = 20;
/** How many characters of the first input are parsed before the clock starts. */
const WARM_UP = 2000;

interface ProfileOptions extends RunOptions {
  readonly format: (typeof FORMATS)[number];
  readonly sort: keyof typeof COSTS;
  readonly top?: number;
  readonly examples: number;
}

export const examples = [
  "brocket profile Calc.g4 trip.calc",
  "brocket profile SqlLexer.g4 SqlParser.g4 'queries/*.sql' --sort fallbacks --top 5",
  "brocket profile Calc.g4 trip.calc --mode exact --format json",
];

export function define(command: Command): void {
  command
    .description("Parses the inputs, ranks the grammar's decisions by what they cost, and shows each ambiguity.")
    .addOption(new Option("-f, --format <format>", "how to print the profile").choices(FORMATS).default("table"))
    .addOption(new Option("--sort <cost>", "what to rank by").choices(Object.keys(COSTS)).default("time"))
    .option("--top <count>", `how many decisions to list, or all (default: ${TABLE_ROWS} in a table, else all)`, toTop)
    .option("--examples <count>", "how many inputs to show for each ambiguity, with their trees", toNumber, 1);
  addRunOptions(command);
  addInputOptions(command);
}

export async function run(operands: readonly string[], options: ProfileOptions, reporter: Reporter): Promise<void> {
  const { grammars, inputs = [STANDARD_INPUT] } = await findFiles(operands, reporter);
  const grammar = openGrammar(grammars, "parser", options, reporter);
  if (!grammar) return;
  const settings = settingsFor(grammar, options);
  reporter.severalInputs = inputs.length > 1;
  reporter.muted = false;

  const measure = async (piped: Uint8Array | undefined): Promise<void> => {
    const measured = grammar.profile(warmingUp(readAll(inputs, piped, options, reporter), grammar, settings), {
      ...settings,
      maxExamples: options.examples,
      onInput({ name, errors }, text) {
        reporter.inputErrors(name!, text, errors);
        reporter.flush();
      },
    });
    if (measured.inputs.length > 0) await print(measured, options);
  };
  if (handedOver) return measure(handedOver.bytes);

  // A profile is one result, so if any input is large, a child process takes them all.
  const bytes = inputs.includes(STANDARD_INPUT) ? readBytes(STANDARD_INPUT, options, reporter) : new Uint8Array();
  if (bytes === undefined) return measure(bytes);
  const needsRoom = isLarge(bytes.length) || inputs.some((path) => isLarge(sizeOf(path)));
  if (await whereItFits({ file: nameOf(STANDARD_INPUT), bytes }, needsRoom, () => measure(bytes), reporter)) return;
  reporter.report({ severity: "error", message: "there is not enough memory to profile these inputs" });
}

async function print(measured: Profile, options: ProfileOptions): Promise<void> {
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
