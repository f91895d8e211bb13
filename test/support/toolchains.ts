import { spawnSync } from "node:child_process";
import { test } from "vitest";
import { hasPython } from "../../conformance/drivers/python/environment.js";

/** For each toolchain, a command that succeeds if it is installed, or a function that tells. */
const PROBES = {
  Java: ["java", "-version"],
  JDK: ["javac", "-version"],
  "ANTLR 3": ["antlr3", "-version"],
  Python: ["python3", "--version"],
  "ANTLR for Python": hasPython,
  "ANTLR 2": ["javap", "-cp", process.env.ANTLR2_JAR ?? "/usr/share/java/antlr.jar", "antlr.Tool"],
  Chromium: ["chromium", "--version"],
  ChromeDriver: ["chromedriver", "--version"],
  "Firefox ESR": ["firefox-esr", "--version"],
  geckodriver: ["geckodriver", "--version"],
  WebKitWebDriver: ["WebKitWebDriver", "--help"],
  Xvfb: ["Xvfb", "-help"],
  Graphviz: ["dot", "-V"],
  git: ["git", "--version"],
  "script (util-linux)": ["script", "--version"],
};

export type Toolchain = keyof typeof PROBES;

const installed = new Map<Toolchain, boolean>();

function isInstalled(toolchain: Toolchain) {
  const probe = PROBES[toolchain];
  if (typeof probe === "function") return probe();
  const [command, ...args] = probe;
  if (!installed.has(toolchain)) installed.set(toolchain, spawnSync(command, args, { stdio: "ignore" }).status === 0);
  return installed.get(toolchain);
}

/** A test that needs toolchains. Without one the test is skipped, naming what is missing; in CI it fails instead. */
export function testWith(
  needs: Toolchain | Toolchain[],
  name: string,
  body: () => void | Promise<void>,
  timeout?: number,
) {
  const toolchains = [needs].flat();
  test(`${name} (needs ${toolchains.join(" and ")})`, { timeout }, async ({ skip }) => {
    const missing = toolchains.find((toolchain) => !isInstalled(toolchain));
    if (missing === undefined) return body();
    if (process.env.CI === "true") throw new Error(`${missing} is not installed, and CI must run every test`);
    skip(`${missing} is not installed`);
  });
}
