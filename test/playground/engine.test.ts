import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Engine, PATIENCE, TIME_LIMIT } from "../../playground/engine/engine.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const job = (input: string, text = "grammar") => ({ files: [{ name: "G.g4", text }], input, wantsProfile: false });

/** An engine whose workers do only what the test tells them to. */
function setUp() {
  const workers = [];
  const events: string[] = [];
  const createWorker = () => {
    const worker = {
      inputs: [],
      ended: false,
      onmessage: null,
      postMessage: ({ input }) => worker.inputs.push(input),
      terminate: () => (worker.ended = true),
      reply: (...steps: string[]) => steps.forEach((step) => worker.onmessage?.({ data: { step } })),
    };
    workers.push(worker);
    return worker;
  };
  const engine = new Engine(createWorker, {
    reply: ({ step }, { input }) => events.push(`${step} ${input}`),
    slow: () => events.push("slow"),
    stopped: (reason) => events.push(`stopped by ${reason}`),
  });
  return { engine, workers, events };
}

test("of the jobs that come while one runs, only the last is run and reported", () => {
  const { engine, workers, events } = setUp();
  for (const input of ["a", "b", "c"]) engine.run(job(input));
  workers[0].reply("compiled", "read", "done", "compiled", "done");
  vi.runAllTimers();
  expect(workers).toMatchObject([{ inputs: ["a", "c"], ended: false }]);
  expect(events).toEqual(["compiled c", "done c"]);
});

test("a slow job's worker is replaced for a newer job, and is not heard again", () => {
  const { engine, workers, events } = setUp();
  engine.run(job("a"));
  workers[0].reply("compiled");
  engine.run(job("b"));
  vi.advanceTimersByTime(PATIENCE);
  workers[0].reply("read", "done");
  workers[1].reply("done");
  expect(workers).toMatchObject([
    { inputs: ["a"], ended: true },
    { inputs: ["b"], ended: false },
  ]);
  expect(events).toEqual(["compiled a", "done b"]);
});

test("a slow compilation goes on while the input changes, but not once the grammar does", () => {
  const { engine, workers } = setUp();
  engine.run(job("a"));
  vi.advanceTimersByTime(3 * PATIENCE);
  engine.run(job("b"));
  workers[0].reply("compiled", "done");
  expect(workers).toMatchObject([{ inputs: ["a", "b"], ended: false }]);

  vi.advanceTimersByTime(PATIENCE);
  engine.run(job("b", "another grammar"));
  expect(workers).toMatchObject([{ ended: true }, { inputs: ["b"] }]);
});

test("a job ends at the time limit, or without one when it is stopped", () => {
  const { engine, workers, events } = setUp();
  engine.run(job("a"));
  vi.advanceTimersByTime(TIME_LIMIT);
  expect(events.splice(0)).toEqual(["slow", "stopped by limit"]);

  engine.run(job("a"), Infinity);
  vi.advanceTimersByTime(100 * TIME_LIMIT);
  expect(workers).toMatchObject([{ ended: true }, { ended: false }]);
  engine.stop();
  expect(workers[1].ended).toBe(true);
  expect(events).toEqual(["slow", "stopped by user"]);
});

test("a worker that fails is reported and replaced", () => {
  const { engine, workers, events } = setUp();
  engine.run(job("a"));
  workers[0].onerror({ message: "out of order" });
  engine.run(job("b"));
  expect(events).toEqual(["done a"]);
  expect(workers).toMatchObject([{ ended: true }, { inputs: ["b"] }]);
});
