import { existsSync } from "node:fs";
import type { Command } from "commander";
import type { Grammar, ParseOptions } from "../../library/grammar.js";
import { walkAll } from "../../library/ast/walk-all.js";
import { distinctFiles } from "../../library/files/load.js";
import type { ParseResult, PrefixResult } from "../../library/results.js";
import type { Vocabulary } from "../../runtime/vocabulary.js";
import { findFiles, STANDARD_INPUT } from "../files.js";
import { acceptWarnings, openGrammar, requireAst, warnThatCodeIsNotRun } from "../grammars.js";
import { eachInput, type Input, printHeading } from "../inputs.js";
import { addInputOptions } from "../options.js";
import { type Colors, stdout } from "../output.js";
import { isGrun, parseAsGrun } from "../parse/grun.js";
import { addParseOptions, addRunOptions, isPicture, type ParseVerbOptions } from "../parse/options.js";
import { settingsFor, settle } from "../parse/options.js";
import { printAstIndented, printAstJson, printAstLisp } from "../print/ast.js";
import { JSON_VERSION } from "../print/tokens.js";
import { printIndented, printTreeJson } from "../print/tree.js";
import { type Reporter, UsageError } from "../reporter.js";
import { skippedCodeReporter } from "../messages/skipped-code.js";
import { toJson } from "../text.js";
import { findWalkers } from "../parse/walk.js";

type Result = ParseResult & Partial<Pick<PrefixResult, "end">> & { readonly vocabulary?: Vocabulary };

export const examples = [
  "brocket parse Calc.g4 trip.calc",
  "echo '1 + 2 * 3' | brocket parse Calc.g4 --rule expression --format lisp",
  "brocket parse Calc.g4 trip.calc --format svg > trip.svg",
  "brocket parse Calc.g4 trip.calc -tokens -tree -gui",
  "brocket parse JavaLexer.g4 JavaParser.g4 'src/**/*.java' --quiet --jobs auto",
  "brocket parse ANTLRv4Lexer.g4 ANTLRv4Parser.g4 --input Calc.g4",
];

export function define(command: Command): void {
  command.description("Parses each input, and prints the trees in the order of the inputs.");
  addRunOptions(command);
  addParseOptions(command);
  addInputOptions(command);
}

export async function run(operands: readonly string[], _: object, reporter: Reporter, command: Command): Promise<void> {
  const options = settle(command);
  const { grammars, inputs = [STANDARD_INPUT] } = await findFiles(operands, reporter);
  const grammar = openGrammar(distinctFiles([...grammars, ...(options.walk ?? [])]), "parser", options, reporter);
  if (!grammar) return;
  const settings = settingsFor(grammar, options);
  // grun takes the start rule in this place.
  if (grammar.ruleNames.includes(inputs[0]) && options.rule === undefined && !existsSync(inputs[0])) {
    throw new UsageError(`'${inputs[0]}' is a rule, not a file`, `write --rule ${inputs[0]}`);
  }
  if (options.ast) requireAst(grammar);
  const walkers = findWalkers(options.walk ?? [], grammar);
  for (const { file, hasCode } of new Set(walkers)) {
    if (hasCode && !options.ignoreCode) warnThatCodeIsNotRun(reporter, file, "--ignore-code", "tree ");
  }
  if (!acceptWarnings(options, reporter)) return;
  const colors = await stdout.colors();
  const warnOfCode = skippedCodeReporter(options, reporter);
  const draw = await prepareToDraw(inputs, grammar, options, reporter);

  await eachInput(inputs, options, reporter, async (input) => {
    let result = parse(input, grammar, settings, options, reporter);
    if (walkers.length > 0 && result?.errors.length === 0) {
      const { allowTrailing, maxDepth, timeout } = options;
      const walked = walkAll(result, walkers, grammar, { allowTrailing, maxDepth, timeout });
      reporter.inputErrors(input.file, input.text!, walked.errors);
      reporter.inputErrors(input.file, input.text!, walked.doubts, "warning");
      result = Object.assign(result, walked);
    }
    warnOfCode(result?.warnings);
    if (result) {
      print(result, input, grammar, options, colors);
      await draw?.(result, input);
    } else if (options.format === "lisp" && input.oneOfMany) {
      // Line n stays the tree of input n.
      stdout.write("\n");
    }
  });
}

function parse(
  { file, text }: Input,
  grammar: Grammar,
  settings: ParseOptions,
  options: ParseVerbOptions,
  reporter: Reporter,
): Result | undefined {
  if (text === undefined) return undefined;
  if (isGrun(options) && !options.prefix) return parseAsGrun({ file, text }, grammar, settings, options, reporter);
  const result: Result | undefined = options.prefix
    ? grammar.parsePrefix(text, settings)
    : grammar.parse(text, settings);

  if (!result) {
    const message = `no prefix of the input matches rule '${settings.rule}'`;
    reporter.inputErrors(file, text, [{ kind: "syntax", message, line: 1, column: 0, span: { start: 0, end: 0 } }]);
    return undefined;
  }
  reporter.inputErrors(file, text, result.errors);
  if (result.end && (options.format === "lisp" || isPicture(options.format))) {
    const { line, column, offset } = result.end;
    const excerpt = { text, start: offset, end: offset };
    reporter.report({ severity: "note", file, line, column, excerpt, message: "the prefix ends here" });
  }
  return result;
}

/** Undefined if no pictures are wanted, and then their code is not loaded. */
async function prepareToDraw(
  paths: readonly string[],
  grammar: Grammar,
  { format, output, gui, ast, maxNodes }: ParseVerbOptions,
  reporter: Reporter,
): Promise<((result: Result, input: Input) => Promise<void>) | undefined> {
  if (!isPicture(format) && !gui) return undefined;
  const { Gallery, pictureOfAst, pictureOfTree } = await import("../pictures/gallery.js");
  const gallery = new Gallery(paths, { format: isPicture(format) ? format : undefined, output, gui }, reporter);
  return (result, { file }) => {
    const { tree, errors, vocabulary = grammar.vocabulary } = result;
    const subject = { file, errors, maxNodes };
    return gallery.add(
      file,
      ast ? pictureOfAst(result.ast, vocabulary, subject) : pictureOfTree(tree, grammar, subject),
    );
  };
}

function print(result: Result, input: Input, grammar: Grammar, options: ParseVerbOptions, colors: Colors): void {
  const { tree, ast, end, vocabulary = grammar.vocabulary } = result;
  switch (options.format) {
    case "tree":
      printHeading(input, colors);
      if (options.ast) printAstIndented(ast, vocabulary, colors);
      else printIndented(tree, grammar, colors);
      if (end) stdout.write(`${colors.dim(`the prefix ends at ${end.line}:${end.column}`)}\n`);
      break;
    case "lisp":
      if (options.ast) printAstLisp(ast);
      else stdout.writeExactLine(tree.toStringTree(grammar.ruleNames));
      break;
    case "json":
      stdout.write(`{"version":${JSON_VERSION},"file":${toJson(input.file)},`);
      stdout.write(`${end ? `"end":${toJson(end)},` : ""}"${options.ast ? "ast" : "tree"}":`);
      if (options.ast) printAstJson(ast, vocabulary);
      else printTreeJson(tree, grammar);
      stdout.write("}\n");
  }
}
