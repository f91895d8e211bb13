// Most runs are short, and Node would spend much of each on loading modules and compiling them. So the program is one
// script, and the build saves V8's bytecode for it.
import { existsSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import type * as Program from "./program.js";

export const PROGRAM_FILE = "cli/program.js";

/**
 * Where the bytecode for the running Node is, if that Node built the package. V8's own check is not enough: it accepts
 * what another release with the same V8 wrote, and then crashes, since bytecode points into the executable's snapshot.
 * The size tells apart the builds of one release, such as a distribution's.
 */
export function bytecodeFile(): string {
  const size = statSync(process.execPath, { throwIfNoEntry: false })?.size;
  return `cli/${[process.version, process.versions.v8, process.platform, process.arch, size].join("_")}.v8`;
}

/** Loads the program that was built into `folder`. */
export function loadProgram(folder: string): { script: Script; run: typeof Program.run } {
  const [filename, cache] = [join(folder, PROGRAM_FILE), join(folder, bytecodeFile())];
  const source = `(function (module, require, __url) {${readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
  const module = { exports: {} as typeof Program };
  script.runInThisContext()(module, createRequire(filename), pathToFileURL(filename).href);
  return { script, run: module.exports.run };
}
