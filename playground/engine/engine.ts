// The page's side of the worker. A worker cannot be interrupted, so one that takes too long is replaced.
import type { Job, Reply } from "./protocol.js";

/** How long a job may hold up a newer one, in milliseconds. A new worker has to compile and warm up again. */
export const PATIENCE = 1000;
/** How long a job may run unless the user asks for more. A runaway worker would use up the page's memory. */
export const TIME_LIMIT = 15_000;

export interface EngineListener {
  /** A step of the latest job. The replies to earlier jobs are dropped. */
  reply(reply: Reply, job: Job): void;
  /** The latest job has run for `PATIENCE`. */
  slow(): void;
  /** The latest job was given up, at the time limit or by `stop`. */
  stopped(reason: "limit" | "user"): void;
}

/** Jobs with the same key have the same grammar. */
export function grammarKey({ files, defines, main, walk }: Job): string {
  return JSON.stringify([files, defines, main, walk]);
}

interface Order {
  readonly job: Job;
  readonly limit: number;
}

export class Engine {
  #worker: Worker | undefined;
  #running: (Order & { isCompiled: boolean; isSlow: boolean }) | undefined;
  #waiting: Order | undefined;
  #timers: ReturnType<typeof setTimeout>[] = [];

  constructor(
    private readonly createWorker: () => Worker,
    private readonly listener: EngineListener,
  ) {}

  /** Takes the place of any job that has not finished. */
  run(job: Job, limit: number = TIME_LIMIT): void {
    this.#waiting = { job, limit };
    this.#advance();
  }

  stop(): void {
    this.#waiting = undefined;
    this.#discardWorker();
    this.listener.stopped("user");
  }

  /** Starts the waiting job, if the worker is free or is not worth waiting for. */
  #advance(): void {
    const order = this.#waiting;
    if (order === undefined) return;
    if (this.#running) {
      const { job, isCompiled, isSlow } = this.#running;
      if (!isSlow) return;
      // A large grammar would otherwise never finish compiling while someone types input for it.
      if (!isCompiled && grammarKey(job) === grammarKey(order.job)) return this.listener.slow();
      this.#discardWorker();
    }
    this.#waiting = undefined;
    this.#running = { ...order, isCompiled: false, isSlow: false };
    this.#startPatience();
    if (order.limit < Infinity) this.#timers.push(setTimeout(() => this.#timeOut(), order.limit));
    (this.#worker ??= this.#open()).postMessage(order.job);
  }

  #startPatience(): void {
    this.#running!.isSlow = false;
    this.#timers[0] = setTimeout(() => {
      this.#running!.isSlow = true;
      if (this.#waiting) this.#advance();
      else this.listener.slow();
    }, PATIENCE);
  }

  #open(): Worker {
    const worker = this.createWorker();
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#receive(data);
    worker.onerror = ({ message }) => {
      this.#worker = undefined;
      worker.terminate();
      this.#receive({ step: "done", failure: message || "the worker did not start" });
    };
    return worker;
  }

  #receive(reply: Reply): void {
    const running = this.#running;
    if (running === undefined) return;
    if (reply.step === "done") this.#finish();
    if (reply.step === "compiled") {
      // What was compiled is worth keeping, so reading the input gets patience of its own.
      running.isCompiled = true;
      clearTimeout(this.#timers[0]);
      this.#startPatience();
    }
    if (this.#waiting) this.#advance();
    else this.listener.reply(reply, running.job);
  }

  #timeOut(): void {
    this.#discardWorker();
    if (this.#waiting) this.#advance();
    else this.listener.stopped("limit");
  }

  #discardWorker(): void {
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#finish();
  }

  #finish(): void {
    this.#timers.splice(0).forEach((timer) => clearTimeout(timer));
    this.#running = undefined;
  }
}
