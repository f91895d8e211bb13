// `npm run conformance -- portability [FILTER]`: installs the tools that `portability/` pins, and runs its tests.
import { spawnSync } from "node:child_process";

const run = (command: string, ...args: string[]): number => spawnSync(command, args, { stdio: "inherit" }).status ?? 1;

process.exitCode =
  run("npm", "ci", "--prefix", "portability", "--no-bin-links") ||
  run("npx", "vitest", "run", "--config", "portability/vitest.config.js", ...process.argv.slice(2));
