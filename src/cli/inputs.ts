import { decode } from "../decode.js";
import { FileError } from "../load.js";
import { readAtMost, STANDARD_INPUT } from "./files.js";
import { handedOver, LARGE_INPUT, runInThread } from "./large-input.js";
import type { InputOptions } from "./options.js";
import { type Colors, stdout } from "./output.js";
import type { Reporter } from "./reporter.js";
import { printable } from "./text.js";

export interface Input {
  readonly file: string;
  /** Undefined if the file could not be read or is past a limit, which has been reported. */
  readonly text: string | undefined;
  /** Whether the run has other inputs too. */
  readonly oneOfMany: boolean;
}

/** Reads the inputs one at a time. Each one's results, and then its messages, go out before the next is read. */
export async function* eachInput(
  paths: readonly string[] = [STANDARD_INPUT],
  { encoding, maxSize }: InputOptions,
  reporter: Reporter,
): AsyncGenerator<Input> {
  const attempt = <T>(file: string, step: () => T): T | undefined => {
    try {
      return step();
    } catch (cause) {
      return void reporter.unreadable(new FileError(file, cause));
    }
  };
  const pastLimit = (file: string, message: string): void =>
    reporter.report({ severity: "error", kind: "limit", file, line: 1, column: 0, message });

  const oneOfMany = (reporter.severalInputs = paths.length > 1);
  if (handedOver) {
    const { file, bytes } = handedOver;
    reporter.muted = false;
    return yield { file, text: attempt(file, () => decode(bytes, encoding)), oneOfMany };
  }

  for (const path of paths) {
    stdout.flush();
    reporter.flush();
    const file = path === STANDARD_INPUT ? "<stdin>" : path;
    const bytes = attempt(file, () => readAtMost(path, maxSize));
    let text: string | undefined;
    if (bytes === "too large") {
      pastLimit(file, `the input is larger than the limit of ${maxSize} bytes; raise it with --max-size`);
    } else if (bytes && bytes.length >= LARGE_INPUT) {
      const status = await runInThread({ file, bytes });
      if (status !== undefined) {
        reporter.status = Math.max(reporter.status, status);
        continue;
      }
      pastLimit(file, "there is not enough memory for this input");
    } else if (bytes) {
      text = attempt(file, () => decode(bytes, encoding));
    }
    yield { file, text, oneOfMany };
  }
}

/** In formats for people, sets one input's results apart from the others'. */
export function printHeading({ file, oneOfMany }: Input, colors: Colors): void {
  if (oneOfMany) stdout.write(`${colors.bold(`==> ${printable(file)} <==`)}\n`);
}
