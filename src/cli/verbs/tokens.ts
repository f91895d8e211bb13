import { type Command, Option } from "commander";
import { findFiles } from "../files.js";
import { openGrammar } from "../grammars.js";
import { eachInput, printHeading } from "../inputs.js";
import { addInputOptions, type InputOptions, predicatesFor } from "../options.js";
import { stdout } from "../output.js";
import { printTokensJson, printTokenTable } from "../print/tokens.js";
import type { Reporter } from "../reporter.js";
import { skippedCodeReporter } from "../messages/skipped-code.js";

const FORMATS = ["table", "antlr", "json"] as const;

interface TokensOptions extends InputOptions {
  readonly format: (typeof FORMATS)[number];
  readonly quiet?: boolean;
}

export const examples = [
  "brocket tokens Calc.g4 trip.calc",
  "echo 'print 1 + 2;' | brocket tokens Calc.g4 --format antlr",
  "brocket tokens SqlLexer.g4 old.sql --encoding windows-1252",
];

export function define(command: Command): void {
  command
    .description("Lists the tokens of each input, on all channels.")
    .addOption(new Option("-f, --format <format>", "how to print the tokens").choices(FORMATS).default("table"))
    .option("-q, --quiet", "print no tokens, only errors");
  addInputOptions(command);
}

export async function run(operands: readonly string[], options: TokensOptions, reporter: Reporter): Promise<void> {
  const { grammars, inputs } = await findFiles(operands, reporter);
  const grammar = openGrammar(grammars, "lexer", options, reporter);
  if (!grammar) return;
  const { vocabulary } = grammar;
  const warnOfCode = skippedCodeReporter(options, reporter);
  const colors = await stdout.colors();

  await eachInput(inputs, options, reporter, (input) => {
    const { file, text } = input;
    if (text === undefined) return;
    const { tokens, errors, warnings } = grammar.tokenize(text, {
      maxLength: options.maxSize,
      timeout: options.timeout,
      predicates: predicatesFor(options.ignoreCode),
    });
    reporter.inputErrors(file, text, errors);
    warnOfCode(warnings);
    if (options.quiet) return;
    switch (options.format) {
      case "table":
        printHeading(input, colors);
        printTokenTable(tokens, vocabulary, colors);
        break;
      case "antlr":
        for (const token of tokens) stdout.writeExactLine(token.toString(vocabulary));
        break;
      case "json":
        printTokensJson(file, tokens, vocabulary);
    }
  });
}
