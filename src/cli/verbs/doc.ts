import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { Recognizer } from "../../compiler/index.js";
import { type Assets, renderReference } from "../../tools/doc/index.js";
import { findFiles } from "../files.js";
import { acceptWarnings, compileFiles } from "../grammars.js";
import type { GrammarOptions } from "../options.js";
import { type Reporter, UsageError } from "../reporter.js";
import { namesFile, STANDARD_OUTPUT } from "../write/destination.js";
import { writeFiles } from "../write/writer.js";

interface DocOptions extends GrammarOptions {
  readonly output: string;
  readonly lookahead: number;
  readonly rule?: string;
}

/** Each position is a column of a table. */
const MAX_DEPTH = 10;

const SIGNATURE = { text: '<meta name="generator" content="Brocket"', of: "a grammar's reference" };

export const examples = [
  "brocket doc Calc.g4 -o reference",
  "brocket doc SqlLexer.g4 SqlParser.g4 -o site/grammar -k 3",
];

export function define(command: Command): void {
  command
    .description("Writes a cross-linked HTML reference that works offline. A grammar with errors writes nothing.")
    .argument("[grammars...]", "files that end in .g4 or .g, or globs, in any order")
    .usage("[options] <grammars...> -o <folder>")
    .requiredOption("-o, --output <folder>", "write index.html into this folder; or the page's own .html file")
    .option("-k, --lookahead <depth>", `how many tokens of lookahead to show, up to ${MAX_DEPTH}`, toDepth, 2)
    .option("-r, --rule <name>", "the start rule, which EOF can follow");
}

export async function run(operands: readonly string[], options: DocOptions, reporter: Reporter): Promise<void> {
  const { grammars, inputs } = await findFiles(operands, reporter);
  if (inputs?.length) throw new UsageError(`'${inputs[0]}' is not a grammar`, "a grammar's name ends in .g4 or .g");
  const recognizers = compileFiles(grammars, options, reporter)?.recognizers ?? [];
  if (inputs || recognizers.length === 0 || !acceptWarnings(options, reporter)) return;
  const { output, lookahead: k, rule } = options;
  if (rule !== undefined) checkStartRule(rule, recognizers);
  const isPage = output === STANDARD_OUTPUT || namesFile(output, [".html", ".htm"], "the reference is a web page");
  const path = isPage ? output : join(output, "index.html");

  const text = renderReference(recognizers, { k, rule, assets: readAssets() });
  await writeFiles([{ path, text, signature: SIGNATURE }], reporter);
}

function checkStartRule(name: string, recognizers: readonly Recognizer[]): void {
  const parsers = recognizers.filter(({ kind, dependency }) => kind === "parser" && !dependency);
  const rules = parsers.flatMap(({ unit }) => unit.rules).filter(({ helper }) => !helper);
  if (!rules.some((rule) => rule.name.text === name)) throw new UsageError(`there is no parser rule '${name}'`);
}

function toDepth(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_DEPTH) return Number(text);
  throw new InvalidArgumentError(`Expected a whole number from 1 to ${MAX_DEPTH}.`);
}

/** The build puts this module in `cli/`, and these in `doc/` beside that. */
function readAssets(): Assets {
  const read = (name: string): string => readFileSync(new URL(`../doc/${name}`, import.meta.url), "utf8");
  return { script: read("page.js"), style: read("page.css") };
}
