// A tree that outgrows Node's heap would abort the process with a native stack trace. So a large input is given to a
// thread of its own, whose heap can be as large as the machine allows, and whose end the main thread survives. The
// thread runs the same command line, for that input alone.
import { realpathSync } from "node:fs";
import { isMainThread, Worker, workerData } from "node:worker_threads";

/** In bytes. Parsing this much takes longer than starting a thread, and a small share of the smallest default heap. */
export const LARGE_INPUT = 4 * 2 ** 20;

export interface LargeInput {
  readonly file: string;
  readonly bytes: Uint8Array;
}

/** In such a thread, the input that it was started for. */
export const handedOver = isMainThread ? undefined : (workerData as { largeInput?: LargeInput } | null)?.largeInput;

/** Resolves to the thread's exit status, or to undefined if it ran out of memory. The thread takes the bytes away. */
export async function runInThread(largeInput: LargeInput): Promise<number | undefined> {
  const { totalmem } = await import("node:os");
  const memory = Math.min(totalmem(), process.constrainedMemory?.() || Infinity);
  const thread = new Worker(realpathSync(process.argv[1]), {
    argv: process.argv.slice(2),
    workerData: { largeInput },
    transferList: [largeInput.bytes.buffer as ArrayBuffer],
    resourceLimits: { maxOldGenerationSizeMb: Math.floor((0.6 * memory) / 2 ** 20) },
  });
  return new Promise((resolve, reject) => {
    thread.on("exit", resolve);
    thread.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code === "ERR_WORKER_OUT_OF_MEMORY") resolve(undefined);
      else reject(error);
    });
  });
}
