// The files that had a say in this run. The writer keeps off those that were read, and `--watch` waits for any to change.
import { type BigIntStats, fstatSync, readFileSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { observeFiles } from "../library/files/load.js";
import { readForChildToo } from "./memory/elsewhere.js";
import { orElse } from "../library/or-else.js";

export const STANDARD_INPUT = "-";

/** What messages and results call an input. */
export function nameOf(path: string): string {
  return path === STANDARD_INPUT ? "<stdin>" : path;
}

/** The name under which each file was read, by its identity. */
const read = new Map<string, string>();

/** The version of each file that was read or looked for, by its absolute path. It is from before the reading. */
const consulted = new Map<string, string>();

observeFiles({
  read(path) {
    noteRead(path);
    return readForChildToo(path, () => readFileSync(path));
  },
  seeks: noteSought,
});

/** `-` is standard input, which the shell may have taken from a file. */
export function noteRead(path: string): void {
  const identity = identityOf(path);
  if (identity !== undefined && !read.has(identity)) read.set(identity, nameOf(path));
  if (path !== STANDARD_INPUT) noteSought(path);
}

export function noteSought(path: string): void {
  const absolute = resolve(path);
  if (!consulted.has(absolute)) consulted.set(absolute, versionOf(path));
}

/** The name under which this run read the file, if it did. */
export function nameWhenRead(identity: string): string | undefined {
  return read.get(identity);
}

/** Returns the versions of the files that were consulted, and begins a new run. */
export function endRun(): Map<string, string> {
  const versions = new Map(consulted);
  consulted.clear();
  read.clear();
  return versions;
}

/** The same for all ways to a file, whatever their links and their case. Undefined unless a regular file is there. */
export function identityOf(path: string): string | undefined {
  const stats = statsOf(path);
  if (!stats?.isFile()) return undefined;
  if (stats.ino !== 0n) return `${stats.dev}:${stats.ino}`;
  // Some network drives do not number their files.
  return path === STANDARD_INPUT ? undefined : realpathSync.native(path);
}

/** Changes whenever a file is edited or replaced, or a folder's entries change. Empty if nothing is there. */
export function versionOf(path: string): string {
  const stats = statsOf(path);
  return stats ? [stats.dev, stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join() : "";
}

function statsOf(path: string): BigIntStats | undefined {
  const options = { bigint: true, throwIfNoEntry: false } as const;
  return orElse(() => (path === STANDARD_INPUT ? fstatSync(0, options) : statSync(path, options)), undefined);
}
