import { once } from "node:events";
import { resolve } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { compile } from "../../compiler/index.js";
import { listGrammars } from "../../library/grammar.js";
import { distinctFiles, isFile } from "../../library/files/load.js";
import { findFiles, STANDARD_INPUT } from "../files.js";
import { acceptWarnings, requireRule, reportingFaults } from "../grammars.js";
import { collect, type GrammarOptions } from "../options.js";
import { stdout } from "../output.js";
import { type Given, readInput, readWithDependencies } from "../playground/given.js";
import { serve } from "../playground/server.js";
import { writeSite } from "../playground/site.js";
import { type Reporter, Status, UsageError } from "../reporter.js";

interface PlaygroundOptions extends GrammarOptions {
  readonly rule?: string;
  readonly walk?: readonly string[];
  readonly port: number;
  readonly output?: string;
}

export const examples = [
  "brocket playground",
  "brocket playground Calc.g4 trip.calc --port 0",
  "brocket playground JavaLexer.g4 JavaParser.g4 Main.java -o site",
];

export function define(command: Command): void {
  command
    .description(
      "Serves a page, to this computer only, for editing a grammar and seeing its tokens, trees and profile.",
    )
    .argument("[files...]", "grammars (.g4, .g) and one input, or - for standard input; without any, an example")
    .usage("[options] [grammars...] [input]")
    .option("--input <file>", "the input, whatever its name ends in")
    .option("-r, --rule <name>", "the start rule (default: the first that ends in EOF, else the first)")
    .option("--walk <grammar>", "run a tree grammar on the AST; repeatable", collect)
    .option("--port <number>", "the port to listen on; 0 for any that is free", toPort, 4747)
    .addOption(new Option("-o, --output <folder>", "write a static site here instead").conflicts("port"));
}

export async function run(operands: readonly string[], options: PlaygroundOptions, reporter: Reporter): Promise<void> {
  const read = await readerFor(operands, options, reporter);
  const given = read && reportingFaults(reporter, read);
  if (read === undefined || given === undefined) return;
  if (given && !passesChecks(given, options, reporter)) return;
  if (options.output !== undefined) return writeSite(options.output, given, reporter);

  const { server, url } = await serve(options.port, read);
  reporter.flush();
  stdout.write(`The playground is at ${url}\n${stdout.isTerminal ? "Press Ctrl+C to stop it.\n" : ""}`);
  stdout.flush();
  await once(server, "close");
}

/** A function that reads the files as they then are; or undefined once it has been reported why there is none. */
async function readerFor(
  operands: readonly string[],
  options: PlaygroundOptions,
  reporter: Reporter,
): Promise<(() => Given | null) | undefined> {
  const { rule, define: defines, encoding, walk } = options;
  if (operands.length === 0 && (rule ?? defines ?? walk) === undefined) return () => null;
  const { grammars, inputs = [] } = await findFiles(operands, reporter);
  if (reporter.status !== Status.Clean) return undefined;
  if (inputs.length > 1) throw new UsageError(`the playground takes one input, and was given ${inputs.length}`);

  const paths = distinctFiles([...grammars, ...(walk ?? [])]);
  const places = walk?.map((walker) => paths.findIndex((other) => resolve(other) === resolve(walker)));
  const path = inputs.at(0);
  // A pipe can be read only once.
  let input: string | undefined;
  const isLasting = path !== undefined && path !== STANDARD_INPUT && isFile(path);
  return () => {
    const files = readWithDependencies(paths, options);
    if (path !== undefined && (isLasting || input === undefined)) input = readInput(path, encoding);
    const walking = places && ({ walk: places.map((i) => files[i].name), view: "ast" } as const);
    return { files, input: input ?? "", rule, defines, ...walking };
  };
}

/** A grammar's errors are for the page to show. It is compiled here only for the options that need it. */
function passesChecks({ files, defines, rule, walk }: Given, options: PlaygroundOptions, reporter: Reporter): boolean {
  if ((rule ?? walk) === undefined && !options.warningsAsErrors) return true;
  const listed = listGrammars(files, { defines });
  const stray = walk?.find((name) => !listed.some(({ kind, file }) => kind === "tree" && file === name));
  if (stray) throw new UsageError(`${stray} holds no tree grammar`, "one starts with: tree grammar Name;");
  const { diagnostics, recognizers } = compile(files, { defines });
  // The one that the page runs at first.
  const main = listed.find(({ kind }) => kind === "parser" || kind === "combined")?.name;
  const ruleNames = recognizers.find(({ kind, unit }) => kind === "parser" && unit.file.name.text === main)?.tables
    .ruleNames;
  if (rule !== undefined && ruleNames) requireRule(rule, ruleNames);
  if (options.warningsAsErrors) reporter.grammarDiagnostics(diagnostics);
  return acceptWarnings(options, reporter) && reporter.status === Status.Clean;
}

function toPort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("Expected 0 to 65535.");
  return Number(text);
}
