// `--watch`. It asks after paths, rather than listening to the system, whose events belong to a file or a folder and end
// when that is removed, renamed or no longer where a link leads. Network drives and containers often have no events.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { endRun, versionOf } from "./reads.js";
import { type Reporter, Status, UsageError } from "./reporter.js";
import { orElse } from "../library/or-else.js";

/** An editor's save, or a change of branch, is several changes. A run waits until there has been none for this long. */
const PAUSE_MILLISECONDS = 100;
/** With thousands of folders the pauses grow, so that looking takes no more than this share of a core. */
const MAX_LOAD = 0.05;

/** Where a new file would matter, although no run has looked for it by name. */
export interface Search {
  readonly folders: () => readonly string[];
  readonly isWanted: (name: string) => boolean;
}

/**
 * Calls `run` now, and whenever a file that it read or looked for changes, until the process is interrupted. `run`
 * gives its outcome in a few words.
 */
export async function watch(search: Search, reporter: Reporter, run: () => Promise<string>): Promise<never> {
  const home = process.cwd();
  const listing = new Listing(search);
  let found = listing.now();
  for (;;) {
    reporter.status = Status.Clean;
    reporter.warnings = 0;
    const outcome = await run().catch((error: unknown) => {
      // The command line fits other states of the files, such as before a rule or a folder was renamed.
      if (!(error instanceof UsageError)) throw error;
      reporter.failure({ message: error.message, hint: error.hint });
      return "stopped";
    });
    const consulted = endRun();
    reporter.report({ severity: "note", message: `${outcome}; watching for changes` });
    reporter.flush();

    await settledChange([found, ...consulted.values()].join("\n"), () => {
      // The current folder too may have been removed and made again.
      orElse(() => process.chdir(home), undefined);
      found = listing.now();
      return [found, ...[...consulted.keys()].map(versionOf)].join("\n");
    });
  }
}

/** Waits until `look` has given something other than `state`, and has then given the same twice. */
async function settledChange(state: string, look: () => string): Promise<void> {
  for (let hasChanged = false, cost = 0; ;) {
    await delay(Math.max(PAUSE_MILLISECONDS, hasChanged ? 0 : cost / MAX_LOAD));
    const start = performance.now();
    const next = look();
    cost = performance.now() - start;
    if (next === state && hasChanged) return;
    hasChanged ||= next !== state;
    state = next;
  }
}

/** The paths that a search finds. It is made again only when one of its folders has changed. */
class Listing {
  private folders: readonly string[] = [];
  private versions: string | undefined;
  private paths = "";

  constructor(private readonly search: Search) {}

  now(): string {
    const { folders, isWanted } = this.search;
    const versions = this.folders.map((folder) => `${folder} ${versionOf(folder)}`).join("\n");
    if (versions === this.versions) return this.paths;
    // These are from before the search, so what appears during it is found the next time.
    this.versions = versions;
    // A folder can be gone for a while. The run says so if it matters.
    this.folders = orElse(folders, this.folders);
    const namesIn = (folder: string): string[] => orElse(() => readdirSync(folder), []).filter(isWanted);
    this.paths = this.folders.flatMap((folder) => namesIn(folder).map((name) => join(folder, name))).join("\n");
    return this.paths;
  }
}
