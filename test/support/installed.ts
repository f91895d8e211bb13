// The package as users get it: packed from the working tree, and installed outside the checkout.
import { execFileSync } from "node:child_process";
import { cpSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./folders.js";
import { once } from "./once.js";

/** A time limit for a test or hook that may be the one to pack and install. */
export const INSTALL_TIMEOUT = 600_000;

function npm(cwd: string, ...args: string[]) {
  return execFileSync("npm", args, { cwd, encoding: "utf8", stdio: "pipe" });
}

/** Copies the working tree without anything that is built or installed. */
export function copySources(folder: string) {
  const ignored = ["node_modules", "portability", "dist", "build", ".git"].map((name) => join(root, name));
  cpSync(root, folder, { recursive: true, filter: (path) => !ignored.includes(path) });
}

/** Makes `folder` a project that depends on `specifier`. */
export function install(folder: string, specifier: string) {
  writeFileSync(join(folder, "package.json"), '{ "name": "user", "private": true }');
  npm(folder, "install", "--prefer-offline", "--no-audit", "--no-fund", specifier);
}

/** All test files share the project, so each should work in a folder of its own below it. */
export function installedPackage() {
  const sources = once("package", (folder) => {
    copySources(folder);
    symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
    const name = npm(folder, "pack").trim().split("\n").at(-1);
    cpSync(join(folder, name), join(folder, "brocket.tgz"));
  });
  const tarball = join(sources, "brocket.tgz");
  const project = once("project", (folder) => install(folder, tarball));
  return { project, bin: join(project, "node_modules", ".bin", "brocket"), tarball };
}
