import { watch } from "../runtime/engine/watchdog.js";

export interface TimeOptions {
  /** In milliseconds. When they have passed, the call ends with an error of kind `limit`. Default: no limit. */
  readonly timeout?: number;
}

class TimeIsUp extends Error {}

/**
 * Runs `work`. If time runs out first, the work is given up, and `giveUp` is told so in words for an error.
 * @param since When the time began, if `work` is not the first to use it.
 */
export function withinTime<T>(
  { timeout }: TimeOptions,
  work: () => T,
  giveUp: (message: string) => T,
  since?: number,
): T {
  if (timeout === undefined) return work();
  if (typeof timeout !== "number" || !(timeout >= 0)) {
    throw new RangeError(`timeout is a number of milliseconds from 0 up, not ${timeout}.`);
  }
  const end = (since ?? performance.now()) + timeout;
  // A predicate may start another parse, which must not take this one's end for its own.
  let own: TimeIsUp | undefined;
  const stop = watch(() => {
    if (performance.now() >= end) throw (own = new TimeIsUp(`input takes more than ${timeout} ms to read`));
  });
  try {
    return work();
  } catch (error) {
    if (own === undefined || error !== own) throw error;
  } finally {
    stop();
  }
  return giveUp(own.message);
}
