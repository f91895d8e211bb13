// What the cases share: the installed package, the releases of Node, and the tools that this folder's lock pins.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { type Files, folderWith, root } from "../test/support/folders.js";
import { installedPackage } from "../test/support/installed.js";

export const NODES = ["20.0", "20.19", "22", "24"] as const;

/** The path of a file in one of the tools, such as `jest/bin/jest.js`. */
export function tool(path: string) {
  return join(root, "portability", "node_modules", path);
}

export function executableOf(release: (typeof NODES)[number]) {
  return tool(`node-${release}/bin/node`);
}

/** A new project with these files, which finds the installed package and nothing else. */
export function projectWith(files: Files = {}) {
  const folder = mkdtempSync(join(installedPackage().project, "user-"));
  cpSync(folderWith({ "package.json": '{ "type": "module" }', ...files }), folder, { recursive: true });
  return folder;
}

/** Runs Node, and returns its standard output. Throws all that it printed unless it exits with 0. */
export function node(release: (typeof NODES)[number], cwd: string, ...args: string[]) {
  const { error, status, signal, stdout, stderr } = spawnSync(executableOf(release), args, { cwd, encoding: "utf8" });
  if (error) throw error;
  if (status !== 0) throw new Error(`node ${args.join(" ")} ended with ${signal ?? status}\n${stdout}${stderr}`);
  return stdout.trimEnd();
}

/** Runs the installed command. `args` is split at its spaces. */
export function brocket(release: (typeof NODES)[number], cwd: string, args: string) {
  return node(release, cwd, installedPackage().bin, ...args.split(" "));
}
