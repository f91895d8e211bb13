// `npm run bench`: Brocket beside its peers, in one run. See README.md in this folder.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { dirname, join, resolve } from "node:path";
import { Command } from "commander";
import { toCount } from "../src/cli/options.js";
import { buildFolder } from "./cache.js";
import type { Contender } from "./contender.js";
import { contenders } from "./contenders/index.js";
import type { Budget } from "./job.js";
import { publish } from "./publish.js";
import { type Findings, Session } from "./suite.js";
import { cliffs } from "./suites/cliffs.js";
import { parse } from "./suites/parse.js";
import { tool } from "./suites/tool.js";
import { trained } from "./suites/trained.js";
import { defaultWorkloadFolder, readWorkloads } from "./workloads.js";

const SUITES = [parse, trained, cliffs, tool];

/** The version of the result file's format. */
const RESULTS_VERSION = 1;

interface Options {
  readonly suites: readonly string[];
  readonly only?: readonly string[];
  readonly contenders?: readonly string[];
  readonly runs: number;
  readonly seconds: number;
  readonly json: string;
  readonly publish?: boolean;
}

const toNames = (list: string): string[] => list.split(",");
const program: Command = new Command("npm run bench --")
  .argument("[folder]", "a folder of workloads")
  .option("--suites <names>", `any of ${SUITES.map(({ name }) => name).join(",")}, or all`, toNames, ["parse"])
  .option("--only <names>", "just these workloads, with commas between", toNames)
  .option("--contenders <names>", `just these of ${contenders.map(({ name }) => name).join(",")}`, toNames)
  .option("--runs <count>", "fresh processes for each figure; fewer for a slow parser", toCount, 1)
  .option("--seconds <count>", "the time for warm passes; a slow parser gets up to six times as much", toCount, 5)
  .option("--json <file>", "where to write the results", join(buildFolder, "results.json"))
  .option("--publish", "put the tables and the chart into docs/reference/performance.md")
  .parse();
const options = program.opts<Options>();
const budget: Budget = { minPasses: 10, maxPasses: 1000, seconds: options.seconds, maxSeconds: 6 * options.seconds };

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

const entrants = select(contenders, options.contenders)
  .filter(({ onRequest }) => options.contenders ?? !onRequest)
  .flatMap(enter);
const folder = program.args[0] === undefined ? await defaultWorkloadFolder() : fromCaller(program.args[0]);
const available = existsSync(folder) ? readWorkloads(folder) : [];
if (available.length === 0) program.error(`error: ${folder} has no workloads, which are folders with an about.json`);

const session = new Session(select(available, options.only), entrants, options.runs, budget);
const findings = new Map<string, Findings>();
for (const suite of select(SUITES, options.suites.includes("all") ? undefined : options.suites)) {
  findings.set(suite.name, await suite.run(session));
  console.log(`\n## ${suite.name}\n\n${findings.get(suite.name)!.markdown}`);
}

const hardware = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
const machine = `${hardware}, ${process.platform} ${process.arch}, Node ${process.versions.node}`;
const setting = [`${machine}.\n`, ...entrants.map(({ name, description }) => `- ${name}: ${description}`)].join("\n");
const { failures } = session;
const suites = Object.fromEntries(Array.from(findings, ([name, { data }]) => [name, data]));
const file = fromCaller(options.json);
mkdirSync(dirname(file), { recursive: true });
writeFileSync(file, JSON.stringify({ version: RESULTS_VERSION, date: new Date(), setting, budget, suites, failures }));
console.log(`${setting}\n\n${failures.length === 0 ? "The checksums agree. " : ""}Every pass is in ${file}.`);

for (const failure of failures) console.error(`error: ${failure}`);
if (failures.length > 0) process.exitCode = 1;
else if (options.publish) await publish(findings, setting);
