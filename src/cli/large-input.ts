// A tree that outgrows Node's heap would abort the process with a native stack trace. So a large input is given to a
// thread of its own, whose heap can be as large as the machine allows, and whose end the main thread survives. The
// thread runs the same command line, for that input alone.
import { realpathSync } from "node:fs";
import { isMainThread, type ResourceLimits, Worker, workerData } from "node:worker_threads";

/** In bytes. Parsing this much takes longer than starting a thread, and a small share of the smallest default heap. */
export const LARGE_INPUT = 4 * 2 ** 20;

/** In MiB. */
const MIN_HEAP = 128;

export interface LargeInput {
  readonly file: string;
  readonly bytes: Uint8Array;
}

const given = (isMainThread ? null : workerData) as { largeInput?: LargeInput; isPoolThread?: boolean } | null;

/** In such a thread, the input that it was started for. */
export const handedOver = given?.largeInput;

/** The threads of `--jobs` run the command line again too. See `jobs/`. */
export const isPoolThread = given?.isPoolThread === true;

/**
 * The limits for each of `threads` that run at one time. Node ends a thread whose heap is full, but aborts the process
 * if one collection overshoots by 16 MiB, so the young generation is kept too small for that.
 */
export async function heapLimits(threads = 1): Promise<ResourceLimits> {
  const { totalmem } = await import("node:os");
  const share = (0.6 * Math.min(totalmem(), process.constrainedMemory?.() || Infinity)) / threads / 2 ** 20;
  return { maxOldGenerationSizeMb: Math.max(MIN_HEAP, Math.floor(share)), maxYoungGenerationSizeMb: 24 };
}

/** Resolves to the thread's exit status, or to undefined if it ran out of memory. The thread takes the bytes away. */
export async function runInThread(largeInput: LargeInput): Promise<number | undefined> {
  // A small buffer is part of one that Node shares.
  const bytes = largeInput.bytes.length < LARGE_INPUT ? new Uint8Array(largeInput.bytes) : largeInput.bytes;
  const thread = new Worker(realpathSync(process.argv[1]), {
    argv: process.argv.slice(2),
    workerData: { largeInput: { ...largeInput, bytes } },
    transferList: [bytes.buffer as ArrayBuffer],
    resourceLimits: await heapLimits(),
  });
  return new Promise((resolve, reject) => {
    thread.on("exit", resolve);
    thread.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code === "ERR_WORKER_OUT_OF_MEMORY") resolve(undefined);
      else reject(error);
    });
  });
}
