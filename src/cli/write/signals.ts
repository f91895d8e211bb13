// Ctrl+C and the like end the process, but not while it has files half in place.
import type { ChildProcess } from "node:child_process";
import { setImmediate as nextTurn } from "node:timers/promises";

const SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", process.platform === "win32" ? "SIGBREAK" : "SIGHUP"];

/** Calls that are still listening. They overlap when several threads have files to write. */
let listening = 0;

/**
 * Runs synchronous work to its end, and only then lets Ctrl+C and the like end the process. Node calls a listener only
 * between turns of its loop. That is also why none can stay: it would make a long parse deaf.
 */
export async function uninterrupted(work: () => void): Promise<void> {
  if (listening++ === 0) for (const signal of SIGNALS) process.on(signal, end);
  try {
    work();
  } finally {
    // The first turn may be past the point where it looks for signals.
    await nextTurn();
    await nextTurn();
    if (--listening === 0) for (const signal of SIGNALS) process.off(signal, end);
  }
}

/** Passes signals on to a child that may be writing, and heeds them once it has ended. */
export function relaySignals(child: ChildProcess): void {
  let heard: NodeJS.Signals | undefined;
  const relay = (signal: NodeJS.Signals): void => {
    heard = signal;
    // Windows gives Ctrl+C to both anyway, and would end the child at once.
    if (process.platform !== "win32") child.kill(signal);
  };
  for (const signal of SIGNALS) process.on(signal, relay);
  child.once("exit", () => {
    for (const signal of SIGNALS) process.off(signal, relay);
    if (heard) end(heard);
  });
}

/** Dies of the signal, which tells a shell or `make` to stop as well. Windows has no such death for Ctrl+Break. */
function end(signal: NodeJS.Signals): void {
  process.off(signal, end);
  process.kill(process.pid, signal === "SIGBREAK" ? "SIGINT" : signal);
}
