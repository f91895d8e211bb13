// What the main thread and the pool's threads say to each other. A task is one input, and its result an exit status.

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
export const MAX_BACKLOG = 2 ** 21;
