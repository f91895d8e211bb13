import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { type Files, folderWith, root } from "./folders.js";
import { once } from "./once.js";

/** The executable, built from the working tree, so that a stale `dist/` cannot pass a test. */
export function executable() {
  const built = once("build", (folder) => {
    symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
    const build = ["--import", "tsx", "scripts/build.ts", "--js-only", "--outdir", join(folder, "dist")];
    execFileSync(process.execPath, build, { cwd: root });
  });
  return join(built, "dist", "cli.js");
}

/** A new folder with the example grammar `Calc.g4` and these files. */
export function projectWith(files: Files = {}) {
  return folderWith({ "Calc.g4": readFileSync(join(root, "examples", "Calc.g4")), ...files });
}

interface Setting {
  files?: Files;
  stdin?: string | Uint8Array;
  /** Where to run, instead of in a new project with `files`. */
  cwd?: string;
  env?: Record<string, string>;
}

/** Runs the command. A string is split at its spaces, and no shell sees it. */
export function brocket(args: string | string[], { files, stdin = "", env, cwd = projectWith(files) }: Setting = {}) {
  const words = typeof args === "string" ? args.split(" ") : args;
  const options = {
    cwd,
    // The command is offline, and Node would parse any extra certificates at each start.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: "", ...env },
    input: stdin,
    encoding: "utf8",
    maxBuffer: 1 << 30,
    timeout: 30_000,
  } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [executable(), ...words], options);
  return { status, stdout, stderr };
}

/** Throws unless every line is JSON. */
export function jsonLines(text: string) {
  return text
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}
