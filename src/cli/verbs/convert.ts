import { lstatSync } from "node:fs";
import { basename, join } from "node:path";
import type { Command } from "commander";
import { convert, type ConvertedFile } from "../../tools/convert/index.js";
import { catalogue } from "../../syntax/catalogue.js";
import { formatMessage } from "../../syntax/diagnostics.js";
import { findFiles } from "../files.js";
import { acceptWarnings, readGrammars, reportingFaults, toCompileOptions } from "../grammars.js";
import type { GrammarOptions } from "../options.js";
import { stdout } from "../output.js";
import { identityOf } from "../reads.js";
import { type Reporter, Status, UsageError } from "../reporter.js";
import { namesFile, streamAt } from "../write/destination.js";
import { writeFiles } from "../write/writer.js";
import { orElse } from "../../library/or-else.js";

interface ConvertOptions extends GrammarOptions {
  readonly output?: string;
  readonly plain?: boolean;
  readonly force?: boolean;
}

export const examples = ["brocket convert Expr.g", "brocket convert 'old/*.g' -o grammar --plain"];

export function define(command: Command): void {
  command
    .description("Rewrites ANTLR 2 and 3 grammars as .g4 files, and lists whatever needs a person.")
    .argument("[grammars...]", "files that end in .g, or globs")
    .usage("[options] <grammars...>")
    .option("-o, --output <folder>", "write here, instead of beside each grammar")
    .option("--plain", "write for ANTLR 4 itself: without ASTs, rewrites and tree grammars")
    .option("--force", "overwrite files that exist");
}

export async function run(operands: readonly string[], options: ConvertOptions, reporter: Reporter): Promise<void> {
  const { grammars, inputs } = await findFiles(operands, reporter);
  if (inputs?.length)
    throw new UsageError(`'${inputs[0]}' is not a grammar`, "name the folder for the results with -o");
  if (options.define) throw new UsageError("convert takes no -D", "set the option in the result");
  const { output } = options;
  if (output !== undefined) namesFile(output, [], "each result is named after its grammar");
  const sources = readGrammars(grammars, options, reporter);
  if (reporter.status !== Status.Clean) return;
  const conversion = reportingFaults(reporter, () =>
    convert(sources, { ...toCompileOptions(options), plain: options.plain }),
  );
  if (!conversion) return;

  const files = conversion.files
    .map((file) => ({
      ...file,
      path: output === undefined ? file.name : join(output, basename(file.name)),
    }))
    .filter((file) => isToBeWritten(file, grammars, options, reporter));
  if (reporter.status !== Status.Clean) return;
  reporter.grammarDiagnostics(conversion.diagnostics);
  if (reporter.status !== Status.Clean || !acceptWarnings(options, reporter)) return;
  if (!(await writeFiles(files, reporter))) return;
  for (const { path } of files) if (streamAt(path) === undefined) stdout.write(`${path}\n`);
}

/** A file that is only needed by those given is left as it is found, since an earlier run may have written it. */
function isToBeWritten(
  { path, name, source }: ConvertedFile & { path: string },
  given: readonly string[],
  { force }: ConvertOptions,
  reporter: Reporter,
): boolean {
  // A link to nothing exists too.
  if (!orElse(() => lstatSync(path), undefined)) return true;
  const isSource = identityOf(path) === identityOf(source);
  const isGiven = given.includes(source);
  if (force && !isSource) return true;
  if (isGiven) {
    const hint = isSource
      ? "it is the grammar itself; choose another folder with -o"
      : "choose another folder with -o, or overwrite it with --force";
    reporter.failure({
      code: catalogue.CONVERSION_OVERWRITES.code,
      file: source,
      message: formatMessage("CONVERSION_OVERWRITES", [path]),
      hint,
    });
  } else if (name !== source)
    reporter.report({ severity: "note", file: source, message: `${path} exists already, and is kept` });
  return false;
}
