import { decode, type Encoding, encodingOf } from "../decode.js";
import { FileError } from "../load.js";
import { readAtMost, STANDARD_INPUT } from "./files.js";
import type { Turn } from "./jobs/pool.js";
import { handedOver, isPoolThread, LARGE_INPUT, runInThread } from "./large-input.js";
import type { InputOptions } from "./options.js";
import { type Colors, stdout } from "./output.js";
import type { Reporter } from "./reporter.js";
import { printable } from "./text.js";

export interface Input {
  readonly file: string;
  /** Undefined if the file could not be read or is past a limit, which has been reported. */
  readonly text: string | undefined;
  /** What the text was decoded from. Not known in a thread of `jobs`. */
  readonly encoding?: Encoding;
  /** Whether the run has other inputs too. */
  readonly oneOfMany: boolean;
}

/**
 * Reads the inputs one at a time. Each one's results, and then its messages, go out before the next is read. An input
 * that another thread takes, for its size or for `jobs`, comes out of this same call in that thread instead.
 */
export async function* eachInput(
  paths: readonly string[] = [STANDARD_INPUT],
  options: InputOptions & { readonly jobs?: number },
  reporter: Reporter,
): AsyncGenerator<Input> {
  const oneOfMany = (reporter.severalInputs = paths.length > 1);
  if (handedOver) {
    const { file, bytes } = handedOver;
    reporter.muted = false;
    return yield {
      file,
      text: toText(file, bytes, options, reporter),
      encoding: encodingOf(bytes, options.encoding),
      oneOfMany,
    };
  }
  if (isPoolThread) {
    const { serve } = await import("./jobs/thread.js");
    for await (const file of serve(reporter)) yield { file, text: readInput(file, options, reporter), oneOfMany };
    return;
  }

  const turns: Iterable<Turn> | AsyncIterable<Turn> =
    options.jobs !== undefined && oneOfMany
      ? (await import("./jobs/pool.js")).spread(paths, options.jobs, reporter)
      : paths.map((path) => ({ path }));
  for await (const { path, failure } of turns) {
    stdout.flush();
    reporter.flush();
    const file = nameOf(path);
    let bytes = failure === "unfinished" ? undefined : readBytes(path, options, reporter);
    let outOfMemory = failure === "unfinished";
    if (bytes && (failure || bytes.length >= LARGE_INPUT)) {
      const status = await runInThread({ file, bytes });
      if (status !== undefined) {
        reporter.status = Math.max(reporter.status, status);
        continue;
      }
      [bytes, outOfMemory] = [undefined, true];
    }
    if (outOfMemory) pastLimit(file, "there is not enough memory for this input", reporter);
    const encoding = bytes && encodingOf(bytes, options.encoding);
    yield { file, text: bytes && toText(file, bytes, options, reporter), encoding, oneOfMany };
  }
}

/** What messages and results call an input. */
export function nameOf(path: string): string {
  return path === STANDARD_INPUT ? "<stdin>" : path;
}

// Each of these gives undefined once it has been reported why there is nothing to give.

function readInput(path: string, options: InputOptions, reporter: Reporter): string | undefined {
  const bytes = readBytes(path, options, reporter);
  return bytes && toText(nameOf(path), bytes, options, reporter);
}

export function readBytes(path: string, { maxSize }: InputOptions, reporter: Reporter): Uint8Array | undefined {
  const file = nameOf(path);
  const bytes = attempt(file, reporter, () => readAtMost(path, maxSize));
  if (bytes !== "too large") return bytes;
  pastLimit(file, `the input is larger than the limit of ${maxSize} bytes; raise it with --max-size`, reporter);
  return undefined;
}

export function toText(
  file: string,
  bytes: Uint8Array,
  { encoding }: InputOptions,
  reporter: Reporter,
): string | undefined {
  return attempt(file, reporter, () => decode(bytes, encoding));
}

function attempt<T>(file: string, reporter: Reporter, step: () => T): T | undefined {
  try {
    return step();
  } catch (cause) {
    const isFolder = (cause as NodeJS.ErrnoException).code === "EISDIR";
    const hint = isFolder ? `name its files with a glob, such as '${file.replace(/[\\/]$/, "")}/**/*'` : undefined;
    return void reporter.unreadable(new FileError(file, cause), hint);
  }
}

function pastLimit(file: string, message: string, reporter: Reporter): void {
  reporter.report({ severity: "error", kind: "limit", file, line: 1, column: 0, message });
}

/** In formats for people, sets one input's results apart from the others'. */
export function printHeading({ file, oneOfMany }: Input, colors: Colors): void {
  if (oneOfMany) stdout.write(`${colors.bold(`==> ${printable(file)} <==`)}\n`);
}
