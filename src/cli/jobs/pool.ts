// `--jobs`: gives the inputs to a pool of threads, and writes what they print in the order of the inputs.
import { realpathSync } from "node:fs";
import { availableParallelism } from "node:os";
import { type Pool, pool } from "workerpool";
import { isFile } from "../../library/files/load.js";
import { STANDARD_INPUT } from "../files.js";
import { type Failure, largestHeapSize } from "../memory/heap.js";
import { stdout } from "../output.js";
import type { Reporter, Status } from "../reporter.js";
import { Progress } from "./progress.js";
import { type Backlog, type Chunk, METHOD } from "./thread.js";

/** How far each thread may run ahead of the input whose turn it is. With `MAX_BACKLOG`, this bounds what is held. */
const TASKS_PER_THREAD = 32;
const MAX_THREADS_PER_CORE = 4;

/** An input that the pool leaves to the main thread, at its place in the order. */
export interface Turn {
  readonly path: string;
  /** Set if its thread died, as for lack of memory. */
  readonly failure?: Failure;
}

/** `jobs` is `Infinity` for a thread on each core. */
export async function* spread(paths: readonly string[], jobs: number, reporter: Reporter): AsyncGenerator<Turn> {
  const cores = availableParallelism();
  const size = Math.min(jobs === Infinity ? cores : jobs, paths.length, MAX_THREADS_PER_CORE * cores);
  const progress = new Progress(paths.length, reporter);
  let threads: Pool | undefined;
  /** From the current input on. Pipes and devices can be read only once, and so get no task. */
  let ahead: (Task | undefined)[] = [];
  const stop = (): void => {
    progress.hide();
    void threads?.terminate(true).catch(() => {});
    [threads, ahead] = [undefined, []];
  };

  try {
    for (const [index, path] of paths.entries()) {
      threads ??= await startPool(size);
      for (const next of paths.slice(index + ahead.length, index + size * TASKS_PER_THREAD)) {
        ahead.push(next !== STANDARD_INPUT && isFile(next) ? new Task(threads, next) : undefined);
      }
      stdout.flush();
      reporter.flush();
      const task = ahead.shift();
      if (task === undefined) {
        progress.hide();
        yield { path };
        continue;
      }

      if (!task.isDone) progress.show(index, path);
      let hasWritten = false;
      for await (const { stream, text } of task.chunks()) {
        hasWritten = true;
        if (stream === "stderr" || stdout.isTerminal) progress.hide();
        if (stream === "stderr") reporter.relay(text);
        else stdout.write(text);
        stdout.flush();
      }
      if (task.status !== undefined) {
        reporter.status = Math.max(reporter.status, task.status);
        continue;
      }
      // The other threads go too, so that the input can have all the memory that it would have had without them.
      stop();
      yield { path, failure: hasWritten ? "unfinished" : "untouched" };
    }
  } finally {
    stop();
  }
}

async function startPool(size: number): Promise<Pool> {
  return pool(realpathSync(process.argv[1]), {
    maxWorkers: size,
    workerType: "thread",
    // A thread that is busy or waiting would not hear a request to stop.
    workerTerminateTimeout: 1,
    workerThreadOpts: {
      argv: process.argv.slice(2),
      workerData: { isPoolThread: true },
      // Node ends a thread whose heap is full, but aborts the process if one collection overshoots by 16 MiB.
      resourceLimits: { maxOldGenerationSizeMb: await largestHeapSize(size), maxYoungGenerationSizeMb: 24 },
    },
  });
}

/** One input in the pool. Tasks start in order, so the one whose turn it is never waits for a thread. */
class Task {
  isDone = false;
  /** Stays undefined if the thread dies. */
  status: Status | undefined;
  private readonly backlog: Backlog = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly received: Chunk[] = [];
  private wake = (): void => {};

  constructor(threads: Pool, path: string) {
    const on = (chunk: Chunk): void => {
      this.received.push(chunk);
      this.wake();
    };
    const end = (status?: Status): void => {
      [this.isDone, this.status] = [true, status];
      this.wake();
    };
    threads
      .exec<(path: string, backlog: Backlog) => Status>(METHOD, [path, this.backlog], { on })
      .then(end, () => end());
  }

  /** A chunk counts as written when the next one is asked for. */
  async *chunks(): AsyncGenerator<Chunk> {
    while (!this.isDone || this.received.length > 0) {
      const chunk = this.received.shift();
      if (chunk === undefined) {
        await new Promise<void>((resolve) => (this.wake = resolve));
        continue;
      }
      yield chunk;
      Atomics.sub(this.backlog, 0, chunk.text.length);
      Atomics.notify(this.backlog, 0);
    }
  }
}
