import { decode, type Encoding, encodingOf } from "../library/files/decode.js";
import { FileError } from "../library/files/load.js";
import { handedOver, isPoolThread, type RawInput, runInChild } from "./memory/elsewhere.js";
import { readAtMost, STANDARD_INPUT } from "./files.js";
import type { Turn } from "./jobs/pool.js";
import { crowdsHeap, type Failure, isLarge, withinHeap } from "./memory/heap.js";
import type { InputOptions } from "./options.js";
import { type Colors, stderr, stdout } from "./output.js";
import { nameOf } from "./reads.js";
import type { Reporter } from "./reporter.js";
import { printable } from "./text.js";

export interface Input {
  readonly file: string;
  /** Undefined if the file could not be read or is past a limit, which has been reported. */
  readonly text: string | undefined;
  /** What the text was decoded from. */
  readonly encoding?: Encoding;
  /** Whether the run has other inputs too. */
  readonly oneOfMany: boolean;
}

/**
 * Reads the inputs one at a time, for `handle`. Each one's results, and then its messages, go out before the next is
 * read. An input that another process takes for its size, or a thread for `jobs`, is handled by this same call there.
 */
export async function eachInput(
  paths: readonly string[] = [STANDARD_INPUT],
  options: InputOptions & { readonly jobs?: number },
  reporter: Reporter,
  handle: (input: Input) => unknown,
): Promise<void> {
  const oneOfMany = (reporter.severalInputs = paths.length > 1);
  const handleBytes = (file: string, bytes: Uint8Array | undefined): unknown => {
    const text = bytes && toText(file, bytes, options, reporter);
    return handle({ file, text, encoding: bytes && encodingOf(bytes, options.encoding), oneOfMany });
  };
  if (handedOver) {
    reporter.muted = false;
    return void (await handleBytes(handedOver.file, handedOver.bytes));
  }
  if (isPoolThread) {
    const { serve } = await import("./jobs/thread.js");
    for await (const path of serve(reporter)) {
      const bytes = readBytes(path, options, reporter);
      if (crowdsHeap(bytes?.length ?? 0) || (await tryHere(() => handleBytes(path, bytes)))) return;
    }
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
    if (failure !== "unfinished") {
      const bytes = readBytes(path, options, reporter);
      const work = (): unknown => handleBytes(file, bytes);
      if (bytes === undefined) await work();
      if (!bytes || (await whereItFits({ file, bytes }, !!failure || isLarge(bytes.length), work, reporter))) continue;
    }
    pastLimit(file, "there is not enough memory for this input", reporter);
    await handleBytes(file, undefined);
  }
}

/** Does `work` here, or has a child process do it if it `needsRoom` or proves to. False if there is not enough memory. */
export async function whereItFits(
  input: RawInput,
  needsRoom: boolean,
  work: () => unknown,
  reporter: Reporter,
): Promise<boolean> {
  const failure = needsRoom ? "untouched" : await tryHere(work);
  if (failure !== "untouched") return failure === undefined;
  reporter.flush();
  const status = await runInChild(input);
  reporter.status = Math.max(reporter.status, status ?? 0);
  return status !== undefined;
}

function tryHere(work: () => unknown): Promise<Failure | undefined> {
  const written = (): number => stdout.length + stderr.length;
  const before = written();
  return withinHeap(work, () => written() === before);
}

// Each of these gives undefined once it has been reported why there is nothing to give.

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
