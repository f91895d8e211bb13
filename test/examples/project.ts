// Runs the examples as a user does, on a build of the working tree.
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import { executable } from "../support/cli.js";
import { root } from "../support/folders.js";
import { once } from "../support/once.js";

export function exampleProject() {
  const dist = dirname(executable());
  return once("examples", (folder) => {
    for (const name of ["examples", "package.json"]) cpSync(join(root, name), join(folder, name), { recursive: true });
    symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
    symlinkSync(dist, join(folder, "dist"), "junction");
  });
}

/** Runs a shell command in the project, or in a folder below it. */
export function shell(command: string, folder = ".") {
  const options = { cwd: join(exampleProject(), folder), shell: true, encoding: "utf8", timeout: 60_000 } as const;
  const { status, stdout, stderr } = spawnSync(command, options);
  return { status, stdout, stderr };
}

/** Each command in an example's README must print what follows it, and exit with 1 just if that is an error. */
export function expectReadmeToHold(name: string) {
  const [, block] = /^```console\n(.*?)^```/ms.exec(readFileSync(join(root, "examples", name, "README.md"), "utf8"));
  const sessions = block.split(/^\$ /m).slice(1);
  expect(sessions.length).toBeGreaterThan(1);
  for (const session of sessions) {
    const [command, ...lines] = session.trimEnd().split("\n");
    const text = (isError) => lines.filter((line) => line.startsWith("error: ") === isError).map((line) => `${line}\n`);
    const [stdout, stderr] = [text(false).join(""), text(true).join("")];
    expect(shell(command)).toEqual({ status: stderr ? 1 : 0, stdout, stderr });
  }
}
