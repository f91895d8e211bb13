import { spawnSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startPlayground } from "../support/playground.js";
import { PLAYGROUND_COMMAND, playgroundArguments, readTutorial, saveFile } from "./tutorial.js";
import { folderWith } from "../support/folders.js";
import { INSTALL_TIMEOUT, installedPackage } from "../support/installed.js";

/** Runs a line as a terminal would: both streams in one, and a `cd` that lasts. */
function shell(command: string, cwd: string) {
  const quiet = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_update_notifier: "false" };
  const script = `exec 2>&1; ${command}\nstatus=$?; printf %s "$PWD" >&3; exit $status`;
  const stdio = ["ignore", "pipe", "ignore", "pipe"];
  const { status, output } = spawnSync("sh", ["-c", script], { cwd, env: { ...process.env, ...quiet }, stdio });
  return { status, printed: String(output[1]), cwd: String(output[3]) };
}

async function followTutorial() {
  let cwd = folderWith();
  copyFileSync(installedPackage().tarball, join(cwd, "brocket-0.tgz"));
  const steps = readTutorial();
  expect(steps.at(-1).command).toMatch(/^node /);

  for (const step of steps) {
    if ("file" in step) {
      saveFile(step, cwd);
    } else if (step.command.startsWith(PLAYGROUND_COMMAND)) {
      const server = await startPlayground(join(cwd, "node_modules/.bin/brocket"), playgroundArguments(step), cwd);
      const page = await (await fetch(server.url)).text().finally(server.stop);
      expect(page).toContain("lexer grammar RecipeLexer;");
      expect(server.output.replace(/:\d+/, ":PORT")).toBe(step.output.replace(/:\d+/, ":PORT"));
    } else {
      const result = shell(step.command, cwd);
      if (step.output === undefined) expect(result.status, `${step.command}\n${result.printed}`).toBe(0);
      else expect(result.printed, step.command).toBe(step.output);
      cwd = result.cwd;
    }
  }
}

test("the tutorial's commands print what it says", followTutorial, INSTALL_TIMEOUT);
