// Node aborts a process whose heap is full, and nothing within it, not even a thread, is sure to survive that. So an
// input that may not fit is given to a child process, whose heap can be as large as the machine allows, and whose death
// is only a message. The child runs the same command line, for that input alone; or for all, if it is the grammars that
// may not fit.
import type { StdioOptions } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import type { Writable } from "node:stream";
import { isMainThread, workerData } from "node:worker_threads";
import { watch } from "../../runtime/engine/watchdog.js";
import { chosenHeapSize, largestHeapSize } from "./heap.js";

/**
 * In a child, this variable holds JSON: the input's name or null, a descriptor to read bytes from, one to write
 * messages to, and the paths and lengths of the `drained` pipes, whose bytes come before the input's. Standard error
 * itself is left to Node, whose last words are not for the user.
 */
const HANDED_OVER = "BROCKET_HANDED_OVER";

/** The status with which a child says that JavaScript has refused it memory. Node keeps those up to 14 for itself. */
export const OUT_OF_MEMORY = 99;
const FATAL_ALLOCATION = /out of memory|allocation failed|invalid size|bad_alloc/i;

export interface RawInput {
  readonly file: string;
  readonly bytes: Uint8Array;
}

interface Handover {
  readonly input: RawInput | undefined;
  readonly messages: number;
}

/** What the run has read from pipes, by path. A child would find them empty. */
const drained = new Map<string, Uint8Array>();

const handover = takeOver();

export const isChild = handover !== undefined;

/** In a child that was started for one input, that input. */
export const handedOver = handover?.input;

/** The threads of `--jobs` run the command line again too. See `jobs/`. */
export const isPoolThread = !isMainThread && (workerData as { isPoolThread?: boolean } | null)?.isPoolThread === true;

export const MESSAGE_DESCRIPTOR: number = handover?.messages ?? 2;

function takeOver(): Handover | undefined {
  const json = process.env[HANDED_OVER];
  if (json === undefined) return undefined;
  const [file, input, messages, pipes] = JSON.parse(json) as [string | null, number, number, [string, number][]];
  delete process.env[HANDED_OVER];
  // A parent that is killed cannot take its child along.
  const parent = process.ppid;
  watch(() => process.ppid !== parent && process.exit(1));
  const bytes = readFileSync(input);
  let at = 0;
  for (const [path, length] of pipes) drained.set(path, bytes.subarray(at, (at += length)));
  return { input: file === null ? undefined : { file, bytes: bytes.subarray(at) }, messages };
}

/** For a file that a child would read again, such as a template: if it is a pipe, the child is given these bytes. */
export function readForChildToo<Bytes extends Uint8Array | undefined>(
  path: string,
  read: () => Bytes,
): Bytes | Uint8Array {
  if (handedOver) return drained.get(path) ?? read();
  const bytes = read();
  if (bytes && statSync(path, { throwIfNoEntry: false })?.isFile() === false) drained.set(path, bytes);
  return bytes;
}

/** Resolves to the child's exit status, or to undefined if it ran out of memory. */
export async function runInChild({ file, bytes }: Partial<RawInput> = {}): Promise<number | undefined> {
  const { spawn } = await import("node:child_process");
  const { relaySignals } = await import("../write/signals.js");
  const heap = chosenHeapSize() === undefined ? [`--max-old-space-size=${await largestHeapSize()}`] : [];
  const stdio: StdioOptions = ["inherit", "inherit", "pipe", ...namedDescriptors(), "pipe", MESSAGE_DESCRIPTOR];
  const [input, messages] = [stdio.length - 2, stdio.length - 1];
  const pipes = [...drained].map(([path, { length }]) => [path, length]);
  const child = spawn(process.execPath, [...process.execArgv, ...heap, ...process.argv.slice(1)], {
    env: { ...process.env, [HANDED_OVER]: JSON.stringify([file, input, messages, pipes]) },
    stdio,
  });
  relaySignals(child);
  let lastWords = "";
  child.stderr!.on("data", (chunk: Buffer) => (lastWords += chunk.toString()));
  // If the child cannot take its input, it has ended, and that tells why.
  const toChild = (child.stdio[input] as Writable).on("error", () => {});
  for (const piped of drained.values()) toChild.write(piped);
  toChild.end(bytes);
  const [status, signal] = await new Promise<[number | null, NodeJS.Signals | null]>((resolve, reject) => {
    child.on("error", reject).on("close", (...end) => resolve(end));
  });
  // The system kills a process to get its memory back.
  if (signal === "SIGKILL" || status === OUT_OF_MEMORY || FATAL_ALLOCATION.test(lastWords)) return undefined;
  if (status !== null && status <= 2) return status;
  if (signal === "SIGINT" || signal === "SIGTERM") process.kill(process.pid, signal);
  throw new Error(`a child process ended with ${signal ?? `status ${status}`}. ${lastWords}`.trim());
}

/** From 3 on: those that the command line names, as a shell's `>(…)` does, each in its place. */
function namedDescriptors(): (number | "ignore")[] {
  const paths = process.argv.flatMap((word) => /\/(?:dev|proc\/self)\/fd\/\d+$/.exec(word) ?? []).filter(existsSync);
  const named = paths.map((path) => Number(basename(path)));
  return Array.from({ length: Math.max(2, ...named) - 2 }, (_, i) => (named.includes(i + 3) ? i + 3 : "ignore"));
}
