// `npm run conformance` makes all of CI's runs; `npm run conformance -- NAME [ARGUMENT…]` runs one suite.
import { spawn, type StdioOptions } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { isAbsolute, join } from "node:path";
import { root } from "../scripts/build/common.js";
import { type Run, RUNS } from "./runs.js";
import { dataAt, refuse } from "./support/suite.js";

const folder = join(root, "conformance", "suites");
const suites = readdirSync(folder).sort();
const usage = `usage: npm run conformance [-- NAME [ARGUMENT…]]\nThe suites: ${suites.join(", ")}`;

/** `output` is empty unless `stdio` has pipes. */
async function start([name, ...args]: Run, stdio: StdioOptions): Promise<{ status: number; output: string }> {
  const child = spawn(process.execPath, ["--import", "tsx", join(folder, name, "main.ts"), ...args], {
    cwd: root,
    stdio,
  });
  const chunks: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on("data", (chunk: Buffer) => chunks.push(chunk));
  const [code] = (await once(child, "close")) as [number | null];
  return { status: code ?? 1, output: Buffer.concat(chunks).toString() };
}

/** One run for each core. A run's output is held back until it ends, so that it stands in one piece. */
async function runAll(runs: readonly Run[]): Promise<number> {
  // Missing data should show at once, and not when its suite's turn comes.
  for (const argument of runs.flat()) if (isAbsolute(argument)) dataAt(argument);
  const failed: string[] = [];
  const queue = runs.values();
  const work = async (): Promise<void> => {
    for (const run of queue) {
      const began = Date.now();
      const { status, output } = await start(run, ["ignore", "pipe", "pipe"]);
      const seconds = Math.round((Date.now() - began) / 1000);
      console.log(`== ${run.join(" ")} (${seconds} s, status ${status})\n${output}`);
      if (status !== 0) failed.push(run.join(" "));
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  console.log([`${runs.length - failed.length} of ${runs.length} runs passed`, ...failed].join("\nFAILED "));
  return failed.length > 0 ? 1 : 0;
}

const [name, ...args] = process.argv.slice(2);
const usual = RUNS.filter(([suite]) => name === undefined || suite === name);
if (name === "--help" || name === "-h") console.log(usage);
else if (name !== undefined && !suites.includes(name)) refuse(`there is no suite '${name}'\n${usage}`);
else if (args.length === 0 && usual.length > 0) process.exitCode = await runAll(usual);
else process.exitCode = (await start([name, ...args], "inherit")).status;
