// Most runs are short, and Node would spend much of each on loading modules and compiling them. So the program is one
// script, and the build saves V8's bytecode for it. Another version of V8 ignores that, and compiles as usual.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import type * as Program from "./program.js";

export const PROGRAM_FILE = "cli/program.js";
export const CACHE_FILE = "cli/program.v8";

/** Loads the program that was built into `folder`. */
export function loadProgram(folder: string): { script: Script; run: typeof Program.run } {
  const [filename, cache] = [join(folder, PROGRAM_FILE), join(folder, CACHE_FILE)];
  const source = `(function (module, require, __url) {${readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
  const module = { exports: {} as typeof Program };
  script.runInThisContext()(module, createRequire(filename), pathToFileURL(filename).href);
  return { script, run: module.exports.run };
}
