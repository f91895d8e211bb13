import { spawnSync } from "node:child_process";
import { test } from "vitest";

/** For each toolchain, a command that succeeds if it is installed. */
const PROBES = {
  Java: ["java", "-version"],
  JDK: ["javac", "-version"],
  Python: ["python3", "--version"],
  Chromium: ["chromium", "--version"],
  git: ["git", "--version"],
  "script (util-linux)": ["script", "--version"],
};

export type Toolchain = keyof typeof PROBES;

const installed = new Map<Toolchain, boolean>();

function isInstalled(toolchain: Toolchain) {
  const [command, ...args] = PROBES[toolchain];
  if (!installed.has(toolchain)) installed.set(toolchain, spawnSync(command, args, { stdio: "ignore" }).status === 0);
  return installed.get(toolchain);
}

/** A test that needs a toolchain. Without it the test is skipped, naming what is missing; in CI it fails instead. */
export function testWith(toolchain: Toolchain, name: string, body: () => void | Promise<void>, timeout?: number) {
  test(`${name} (needs ${toolchain})`, { timeout }, async ({ skip }) => {
    if (isInstalled(toolchain)) return body();
    if (process.env.CI === "true") throw new Error(`${toolchain} is not installed, and CI must run every test`);
    skip(`${toolchain} is not installed`);
  });
}
