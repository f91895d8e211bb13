// `npm run bench`: Brocket beside its peers, in one run. See README.md in this folder.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { dirname, join, resolve } from "node:path";
import { Command } from "commander";
import { toCount } from "../src/cli/options.js";
import { buildFolder } from "./cache.js";
import type { Contender, Launch } from "./contender.js";
import { contenders } from "./contenders/index.js";
import type { Budget, Sample } from "./job.js";
import { disagreements, type Figures, formatReport, number, type Row, summarize } from "./report.js";
import { defaultWorkloadFolder, readWorkloads, type Workload } from "./workloads.js";

/** The version of the result file's format. */
const RESULTS_VERSION = 1;

interface Options {
  readonly only?: readonly string[];
  readonly contenders?: readonly string[];
  readonly runs: number;
  readonly seconds: number;
  readonly json: string;
  readonly prepareOnly?: boolean;
}

const toNames = (list: string): string[] => list.split(",");
const program: Command = new Command("npm run bench --")
  .argument("[folder]", "a folder of workloads")
  .option("--only <names>", "just these workloads, with commas between", toNames)
  .option("--contenders <names>", `just these of ${contenders.map(({ name }) => name).join(",")}`, toNames)
  .option("--runs <count>", "fresh processes for each figure", toCount, 1)
  .option("--seconds <count>", "the time for warm passes; a slow parser gets up to six times as much", toCount, 5)
  .option("--json <file>", "where to write the results", join(buildFolder, "results.json"))
  .option("--prepare-only", "generate and compile the parsers, and measure nothing")
  .parse();
const options = program.opts<Options>();
const budget: Budget = { minPasses: 10, maxPasses: 1000, seconds: options.seconds, maxSeconds: 6 * options.seconds };
const failures: string[] = [];

/** npm runs scripts in the package's folder, but paths are meant from where it was called. */
function fromCaller(path: string): string {
  return resolve(process.env.INIT_CWD ?? ".", path);
}

function select<T extends { name: string }>(all: readonly T[], names: readonly string[] | undefined): readonly T[] {
  const known = all.map(({ name }) => name);
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown !== undefined) program.error(`error: '${unknown}' is not one of ${known.join(", ")}`);
  return all.filter(({ name }) => names?.includes(name) ?? true);
}

/** The contender with its description, or nothing if its toolchain is missing. */
function enter(contender: Contender): (Contender & { description: string })[] {
  try {
    return [{ ...contender, description: contender.describe() }];
  } catch (error) {
    const problem = `${contender.name} is left out: ${(error as Error).message}`;
    if (options.contenders) program.error(`error: ${problem}`);
    console.error(problem);
    return [];
  }
}

function sample({ command, args, input }: Launch): Sample {
  return JSON.parse(execFileSync(command, args, { input, encoding: "utf8", stdio: "pipe" })) as Sample;
}

async function run(contender: Contender, workload: Workload): Promise<Figures | undefined> {
  const title = `${workload.name}, ${contender.name}`;
  try {
    const launch = await contender.prepare(workload, { inputs: workload.inputs, rule: workload.rule, budget });
    if (options.prepareOnly) return void console.error(`${title}: prepared`);
    const figures = summarize(Array.from({ length: options.runs }, () => sample(launch)));
    console.error(`${title}: ${number(figures.cold)} / ${number(figures.warm)} ms`);
    return figures;
  } catch (error) {
    console.error(`${title}: failed`);
    failures.push(`${title}: ${(error as Error).message}`);
    return undefined;
  }
}

const entrants = select(contenders, options.contenders)
  .filter(({ onRequest }) => options.contenders ?? !onRequest)
  .flatMap(enter);
const folder = program.args[0] === undefined ? await defaultWorkloadFolder() : fromCaller(program.args[0]);
const available = existsSync(folder) ? readWorkloads(folder) : [];
if (available.length === 0) program.error(`error: ${folder} has no workloads, which are folders with an about.json`);

const rows: Row[] = [];
for (const workload of select(available, options.only)) {
  const figures: Record<string, Figures | undefined> = {};
  for (const contender of entrants) figures[contender.name] = await run(contender, workload);
  rows.push({ workload: workload.name, bytes: workload.bytes, figures });
}
failures.push(...disagreements(rows));

if (!options.prepareOnly) {
  const hardware = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const machine = `${hardware}, ${process.platform} ${process.arch}, Node ${process.versions.node}`;
  const descriptions = Object.fromEntries(entrants.map(({ name, description }) => [name, description]));
  const results = { version: RESULTS_VERSION, date: new Date(), machine, budget, descriptions, rows, failures };
  const file = fromCaller(options.json);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `${JSON.stringify(results)}\n`);

  console.log(`\n${formatReport(rows, entrants)}\n${machine}\n`);
  for (const { name, description } of entrants) console.log(`- ${name}: ${description}`);
  console.log(`\n${failures.length === 0 ? "The checksums agree. " : ""}Every pass is in ${file}.`);
}
for (const failure of failures) console.error(`error: ${failure}`);
process.exitCode = failures.length > 0 ? 1 : 0;
