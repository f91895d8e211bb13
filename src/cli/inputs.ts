import { displayName, readInput, STANDARD_INPUT } from "./files.js";
import type { InputOptions } from "./options.js";
import { type Colors, stdout } from "./output.js";
import type { Reporter } from "./reporter.js";
import { printable } from "./text.js";

export interface Input {
  readonly file: string;
  /** Undefined if the file could not be read, which has been reported. */
  readonly text: string | undefined;
  /** Whether the run has other inputs too. */
  readonly oneOfMany: boolean;
}

/** Reads the inputs one at a time. Each one's results, and then its messages, go out before the next is read. */
export function* eachInput(
  paths: readonly string[] = [STANDARD_INPUT],
  options: InputOptions,
  reporter: Reporter,
): Generator<Input> {
  const oneOfMany = (reporter.severalInputs = paths.length > 1);
  reporter.flush();
  for (const path of paths) {
    yield { file: displayName(path), text: readInput(path, options, reporter), oneOfMany };
    stdout.flush();
    reporter.flush();
  }
}

/** In formats for people, sets one input's results apart from the others'. */
export function printHeading({ file, oneOfMany }: Input, colors: Colors): void {
  if (oneOfMany) stdout.write(`${colors.bold(`==> ${printable(file)} <==`)}\n`);
}
