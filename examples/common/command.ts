// What the examples' command lines have in common.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import type { InputError, Position } from "brocket";

/** Characters that drive a terminal, break a line, or reorder the text around them. */
export const CONTROLS = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** A fault in the user's input. Its message starts with the place. */
export class BadInput extends Error {
  static at({ line, column }: Position, message: string): BadInput {
    return new BadInput(`${line}:${column}: ${message}`);
  }

  /** The farthest place that the parser reached usually says more than the place where it chose to give up. */
  static from(error: InputError, text: string): BadInput {
    const { farthest, expected } = error;
    if (!farthest || !expected) return BadInput.at(error, error.message);
    const found = text.slice(farthest.span.start, farthest.span.end);
    const wanted = expected.map((name) => (name === "<EOF>" ? "the end" : name)).join(", ");
    return BadInput.at(farthest, `unexpected ${found ? JSON.stringify(found) : "end"}; expected ${wanted}`);
  }
}

/**
 * Calls `main` with the one operand, and the flags that were given out of `flags`. The exit status is 1 for bad input,
 * and 2 for wrong usage or a file that cannot be read.
 */
export async function runCommand(
  usage: string,
  flags: readonly string[],
  main: (operand: string, given: ReadonlySet<string>) => void | Promise<void>,
): Promise<void> {
  const { values, positionals } = parseArgs({ strict: false });
  const given = new Set(Object.keys(values));
  if (positionals.length !== 1 || [...given].some((flag) => !flags.includes(flag) || values[flag] !== true)) {
    return fail(`usage: ${usage}`, 2);
  }
  // A reader that leaves early, as `head` does, is no fault.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") fail(`error: ${error.message}`, 2);
    process.exit();
  });
  try {
    await main(positionals[0], given);
  } catch (error) {
    if (error instanceof BadInput) fail(`error: ${error.message}`, 1);
    else if (error instanceof Error && "syscall" in error) fail(`error: ${error.message}`, 2);
    else throw error;
  }
}

/** `npm run` changes to the package's folder, and tells where the user is in `INIT_CWD`. */
export function userPath(path: string): string {
  return resolve(process.env.INIT_CWD ?? ".", path);
}

/** Writes controls as escapes. JSON stays JSON, with the same value. */
export function printable(text: string): string {
  return text.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function fail(message: string, status: number): void {
  console.error(printable(message));
  process.exitCode = status;
}
