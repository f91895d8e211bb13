import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { FSWatcher } from "chokidar";
import { type Reporter, Status } from "./reporter.js";

/** An editor's save, or a change of branch, is several events. Longer than the 50 ms in which chokidar drops repeats. */
const SETTLE_MILLISECONDS = 80;

export interface Watched {
  /** The files that the first run is known to consult. */
  readonly files: readonly string[];
  readonly folders: readonly string[];
  /** Whether a file matters although no run has consulted it. */
  readonly isWanted?: (path: string) => boolean;
}

/**
 * Calls `run` now, and whenever a path that it consulted changes, until the process is interrupted. `run` returns its
 * outcome in a few words. Folders are watched, not files, so that a missing import is noticed when it appears.
 */
export async function watch(
  { files, folders: given, isWanted = () => false }: Watched,
  reporter: Reporter,
  run: (consulted: Set<string>) => string,
): Promise<never> {
  // It only grows: a grammar with a syntax error may not get as far as its imports.
  const consulted = new Set(files.map((path) => resolve(path)));
  const matters = (path: string): boolean => consulted.has(resolve(path)) || isWanted(path);
  const watcher = new FSWatcher({
    depth: 0,
    ignoreInitial: true,
    ignorePermissionErrors: true,
    ignored: (path, stats) => stats?.isFile() === true && !/\.(g4?|tokens)$/.test(path) && !matters(path),
  });
  const folders = new Set([...files.map((path) => dirname(path)), ...given].map((path) => resolve(path)));
  await new Promise<void>((ready) => watcher.once("ready", ready).add([...folders]));

  for (;;) {
    reporter.status = Status.Clean;
    reporter.warnings = 0;
    const outcome = run(consulted);
    for (const folder of [...consulted].map((path) => dirname(path))) {
      if (folders.has(folder) || !existsSync(folder)) continue;
      folders.add(folder);
      watcher.add(folder);
    }
    reporter.report({ severity: "note", message: `${outcome}; watching for changes` });
    reporter.flush();
    await nextChange(watcher, matters);
  }
}

function nextChange(watcher: FSWatcher, matters: (path: string) => boolean): Promise<unknown> {
  return new Promise((settled, failed) => {
    let timer: NodeJS.Timeout | undefined;
    watcher.on("error", failed).on("all", (_event, path) => {
      if (!matters(path)) return;
      clearTimeout(timer);
      timer = setTimeout(settled, SETTLE_MILLISECONDS);
    });
  })
    .catch(async (error: unknown) => {
      await watcher.close();
      throw error;
    })
    .finally(() => watcher.removeAllListeners());
}
