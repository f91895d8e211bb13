import type { Command } from "commander";
import type { Encoding } from "../../library/files/decode.js";
import type { ParseOptions } from "../../library/grammar.js";
import { FileError } from "../../library/files/load.js";
import { loadTemplates, TemplateError, Translator } from "../../tools/translate/index.js";
import { findFiles, STANDARD_INPUT } from "../files.js";
import { openGrammar, requireAst } from "../grammars.js";
import { eachInput, type Input } from "../inputs.js";
import { addInputOptions } from "../options.js";
import { stdout } from "../output.js";
import { addRunOptions, type RunOptions, settingsFor } from "../parse/options.js";
import { type Reporter, UsageError } from "../reporter.js";
import { printable } from "../text.js";
import { encode, EncodeError } from "../../library/files/encode.js";
import { STANDARD_OUTPUT, streamAt } from "../write/destination.js";
import { type FileToWrite, writeFiles } from "../write/writer.js";

const UTF8: Encoding = { name: "utf-8", mark: 0 };

interface TranslateOptions extends RunOptions {
  readonly templates?: string;
  readonly output?: string;
  readonly ast?: boolean;
}

export const examples = [
  "brocket translate Csv.g4 --templates sql.stg guests.csv",
  "brocket translate JavaLexer.g4 JavaParser.g4 -t rename.stg Main.java -o Main.java",
];

export function define(command: Command): void {
  command
    .description("Renders each node of an input by the template of its name. A node without one keeps its text.")
    .option("-t, --templates <file>", "a StringTemplate 4 group (.stg)")
    .option("-o, --output <file>", "write here, only if there are no errors; it may be the input")
    .option("--ast", "translate the AST of a grammar with output = AST, instead of the parse tree");
  addRunOptions(command);
  addInputOptions(command);
}

export async function run(operands: readonly string[], options: TranslateOptions, reporter: Reporter): Promise<void> {
  const { grammars, inputs } = await findFiles(operands, reporter);
  const path = options.output ?? STANDARD_OUTPUT;
  if (options.output !== undefined && inputs && inputs.length > 1) {
    throw new UsageError("--output takes the translation of one input", "run the command once for each");
  }
  const stray = options.templates === undefined ? inputs?.find((input) => /\.stg$/i.test(input)) : undefined;
  if (stray !== undefined && operands.includes(stray)) {
    throw new UsageError(`${stray} is given as an input`, "write --templates before it, or --input to translate it");
  }
  const grammar = openGrammar(grammars, "parser", options, reporter);
  if (!grammar) return;
  const settings = settingsFor(grammar, options);
  if (options.ast) requireAst(grammar);

  let translator: Translator;
  try {
    const templates = options.templates === undefined ? undefined : await loadTemplates(options.templates, options);
    translator = new Translator(grammar, templates, options);
  } catch (error) {
    return report(error, reporter);
  }
  await eachInput(inputs, options, reporter, async (input) => {
    try {
      await translate(input, translator, settings, { path, rewrites: inputs ?? [STANDARD_INPUT] }, reporter);
    } catch (error) {
      report(error, reporter, input.file);
    }
  });
}

async function translate(
  input: Input,
  translator: Translator,
  settings: ParseOptions,
  file: Omit<FileToWrite, "text">,
  reporter: Reporter,
): Promise<void> {
  if (input.text === undefined) return;
  const { output, errors, isNewText } = translator.translate(input.text, settings);
  if (output === undefined) return reporter.inputErrors(input.file, input.text, errors);
  // On a terminal, control characters other than tabs and line breaks are shown as escapes.
  if (stdout.isTerminal && streamAt(file.path) === 1)
    return stdout.write(output.replace(/[^\t\r\n]+|\r(?!\n)/g, printable));

  const bytes = encode(output, isNewText ? UTF8 : input.encoding!);
  if (file.path === STANDARD_OUTPUT) stdout.writeBytes(bytes);
  else await writeFiles([{ ...file, text: bytes }], reporter);
}

function report(error: unknown, reporter: Reporter, file?: string): void {
  if (error instanceof TemplateError) reporter.grammarDiagnostics(error.diagnostics);
  else if (error instanceof FileError) reporter.unreadable(error);
  else if (!(error instanceof EncodeError)) throw error;
  else reporter.failure({ file, message: error.message, hint: "convert the input to UTF-8 first" });
}
