// A thread of the pool. It runs the same command line as the main thread, but is told which inputs to read.
// A task is one input, and its result an exit status.
import { EventEmitter, on } from "node:events";
import { worker, workerEmit } from "workerpool";
import { stderr, stdout } from "../output.js";
import { type Reporter, Status } from "../reporter.js";

/** The name of the one method that the threads offer. */
export const METHOD = "process";

/** A piece of a task's results or messages. The main thread writes them all, a task at a time. */
export interface Chunk {
  readonly stream: "stdout" | "stderr";
  readonly text: string;
}

/** One shared cell: how many characters a task has sent that are not written yet. */
export type Backlog = Int32Array<SharedArrayBuffer>;

/** A thread waits while its task's backlog is above this, so that a slow reader or a slow input costs no memory. */
const MAX_BACKLOG = 2 ** 21;

type Task = [path: string, backlog: Backlog, finish: (status: Status) => void];

/** The paths that come to this thread. What is written while the caller has one is that task's output. */
export async function* serve(reporter: Reporter): AsyncGenerator<string> {
  const inbox = new EventEmitter();
  const tasks = on(inbox, "task") as AsyncIterable<Task>;
  worker({
    [METHOD]: (path: string, backlog: Backlog) => new Promise((done) => inbox.emit("task", path, backlog, done)),
  });
  reporter.muted = false;
  try {
    for await (const [path, backlog, finish] of tasks) {
      stdout.divert = (text) => send({ stream: "stdout", text }, backlog);
      stderr.divert = (text) => send({ stream: "stderr", text }, backlog);
      reporter.status = Status.Clean;
      yield path;
      stdout.flush();
      reporter.flush();
      finish(reporter.status);
    }
  } finally {
    // Only a failure gets here. This ends the thread alone, and the input is tried again where that can be reported.
    process.exit(Status.Failure);
  }
}

function send(chunk: Chunk, backlog: Backlog): void {
  Atomics.add(backlog, 0, chunk.text.length);
  workerEmit(chunk);
  for (let size; (size = Atomics.load(backlog, 0)) > MAX_BACKLOG;) Atomics.wait(backlog, 0, size);
}
