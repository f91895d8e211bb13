// Lets a caller end work that takes too long or grows too large. JavaScript cannot be interrupted from outside, so each
// loop whose length an input or a grammar decides calls `tick`, and now and then that runs the caller's check.
//
// A check ends the work by throwing. So whoever ticks has stored nothing half-made, and empties its scratch space before
// using it: a cache that was being filled stays right, and keeps all that it has learned.
//
// There is one watchdog and not one for each recognizer, as work is synchronous: whatever runs meanwhile is part of it.

/** A tick stands for some tens of nanoseconds, so this is often enough for a clock, and too rare to cost anything. */
export const TICKS_PER_CHECK = 1024;

let check: (() => void) | null = null;
let ticksLeft = 0;

export function tick(count: number): void {
  if (check === null || (ticksLeft -= count) >= 0) return;
  ticksLeft = TICKS_PER_CHECK;
  check();
}

/** Runs `added` as work goes on, besides any check that is running already. Returns the function that stops that. */
export function watch(added: () => void): () => void {
  const outer = check;
  check = (): void => {
    outer?.();
    added();
  };
  ticksLeft = 0;
  return () => (check = outer);
}
