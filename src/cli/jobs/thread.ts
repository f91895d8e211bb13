// A thread of the pool. It runs the same command line as the main thread, but is told which inputs to read.
import { EventEmitter, on } from "node:events";
import { worker, workerEmit } from "workerpool";
import { stderr, stdout } from "../output.js";
import { type Reporter, Status } from "../reporter.js";
import { type Backlog, type Chunk, MAX_BACKLOG, METHOD } from "./protocol.js";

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
