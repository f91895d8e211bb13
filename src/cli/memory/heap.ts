// How large a heap is and may be, and how to give work up before it fills one.
import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import type * as V8 from "node:v8";
import { watch } from "../../runtime/engine/watchdog.js";

const MIB = 2 ** 20;
/** In MiB. */
const MIN_HEAP = 128;
/** A large input takes longer to parse than a process to start. A small one is always tried here. */
const [LARGE_INPUT, SMALL_INPUT] = [4 * MIB, MIB / 16];
/** A generous guess at the heap that a byte of input or grammar needs. In a parse, `withinHeap` corrects it. */
const HEAP_PER_BYTE = 1024;
/** A text and its copies are made in single steps, which `withinHeap` cannot stop, so they must stay small. */
const HEAP_PER_BYTE_OF_TEXT = 64;
/** Measuring the heap takes microseconds, so it is done at one in this many of the watchdog's checks. */
const CHECKS_PER_MEASURE = 32;

/** Work was given up: `unfinished` if some of its output is written, so that it cannot be done again. */
export type Failure = "untouched" | "unfinished";

class HeapIsFilling extends Error {}

/** Loading this module would add a twentieth to a short run, which never needs it. */
const v8 = (): typeof V8 => createRequire(import.meta.url)("node:v8") as typeof V8;

/** In MiB, if the user has told Node one. The last flag counts. */
export function chosenHeapSize(): number | undefined {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const size = [...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ]"?(\d+)/g)].at(-1)?.[1];
  return Number(size) || undefined;
}

/** In MiB: what the machine allows each of `count` heaps that are in use at one time. */
export async function largestHeapSize(count = 1): Promise<number> {
  const { totalmem } = await import("node:os");
  const share = (0.6 * Math.min(totalmem(), process.constrainedMemory?.() || Infinity)) / count / MIB;
  return Math.max(MIN_HEAP, Math.floor(share));
}

/** In bytes. V8's own figure includes the young generation, which can be most of a heap that the user made small. */
function heapSize(): number {
  return (chosenHeapSize() ?? 0) * MIB || v8().getHeapStatistics().heap_size_limit;
}

function heapInUse(): number {
  const spaces = v8().getHeapSpaceStatistics();
  return spaces.reduce((sum, space) => sum + (space.space_name === "new_space" ? 0 : space.space_used_size), 0);
}

/** 0 for what is not a regular file. The verb reports one that cannot be reached. */
export function sizeOf(path: string): number {
  const stats = existsSync(path) ? statSync(path) : undefined;
  return stats?.isFile() ? stats.size : 0;
}

/** Whether an input of this many bytes should have a process to itself from the start. */
export function isLarge(size: number): boolean {
  return size >= LARGE_INPUT || (size >= SMALL_INPUT && size * HEAP_PER_BYTE >= heapSize());
}

/** Whether a text of this size is too large to be even tried in this heap. */
export function crowdsHeap(size: number): boolean {
  return size >= SMALL_INPUT && size * HEAP_PER_BYTE_OF_TEXT >= heapSize();
}

/** Whether JavaScript has refused to make a string, an array or a table so large. */
export function isRefusedAllocation(error: unknown): boolean {
  const refusals = /^Invalid (string|array|typed array) length|allocation failed|maximum size exceeded/i;
  return error instanceof RangeError && refusals.test(error.message);
}

/**
 * Runs `work`, and gives it up if it fills the heap. While it `canBeRepeated` in a larger one, that is
 * done early, so that there is always room to print what is kept. Growth counts, as the rest may be earlier garbage.
 */
export async function withinHeap(work: () => unknown, canBeRepeated: () => boolean): Promise<Failure | undefined> {
  let [checks, size, least] = [0, 0, Infinity];
  const stop = watch(() => {
    if (++checks % CHECKS_PER_MEASURE !== 0) return;
    const used = heapInUse();
    size ||= heapSize();
    least = Math.min(least, used);
    // Prediction's arrays lie outside the heap, where only the system would stop them, by killing the process.
    const isFilling = canBeRepeated()
      ? used - least > (size - least) / 3 || v8().getHeapStatistics().external_memory > size
      : used > 0.85 * size;
    if (isFilling) throw new HeapIsFilling();
  });
  try {
    await work();
    return undefined;
  } catch (error) {
    if (!(error instanceof HeapIsFilling || isRefusedAllocation(error))) throw error;
    return canBeRepeated() ? "untouched" : "unfinished";
  } finally {
    stop();
  }
}
