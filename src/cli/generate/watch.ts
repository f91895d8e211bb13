import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { FSWatcher } from "chokidar";
import { type Reporter, Status } from "../reporter.js";
import type { GenerateOptions } from "./plan.js";

/** An editor's save, or a change of branch, is several events. Longer than the 50 ms in which chokidar drops repeats. */
const SETTLE_MILLISECONDS = 80;

/**
 * Calls `generate` now, and whenever a path that it consulted changes, until the process is interrupted. Folders are
 * watched, not files, so that a missing import is noticed when it appears.
 */
export async function watch(
  grammars: readonly string[],
  { lib = [] }: GenerateOptions,
  reporter: Reporter,
  generate: (consulted: Set<string>) => boolean,
): Promise<never> {
  const watcher = new FSWatcher({
    depth: 0,
    ignoreInitial: true,
    ignorePermissionErrors: true,
    ignored: (path, stats) => stats?.isFile() === true && !/\.(g4?|tokens)$/.test(path),
  });
  const folders = new Set([...grammars.map((path) => dirname(path)), ...lib, "."].map((path) => resolve(path)));
  await new Promise<void>((ready) => watcher.once("ready", ready).add([...folders]));

  // It only grows: a grammar with a syntax error may not get as far as its imports.
  const consulted = new Set<string>();
  for (;;) {
    reporter.status = Status.Clean;
    reporter.warnings = 0;
    const outcome = generate(consulted) ? "generated" : "nothing was written";
    for (const folder of [...consulted].map((path) => dirname(path))) {
      if (folders.has(folder) || !existsSync(folder)) continue;
      folders.add(folder);
      watcher.add(folder);
    }
    reporter.report({ severity: "note", message: `${outcome}; watching for changes` });
    reporter.flush();
    await nextChange(watcher, consulted);
  }
}

function nextChange(watcher: FSWatcher, paths: ReadonlySet<string>): Promise<unknown> {
  return new Promise((settled, failed) => {
    let timer: NodeJS.Timeout | undefined;
    watcher.on("error", failed).on("all", (_event, path) => {
      if (!paths.has(resolve(path))) return;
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
