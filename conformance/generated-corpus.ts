// `npm run generated-corpus -- FOLDER [names]`: generated parsers against ANTLR's recorded tokens, trees and errors.
import { existsSync } from "node:fs";
import { Command, Option } from "commander";
import { toCount } from "../src/cli/options.js";
import {
  compareEntry,
  type Entry,
  prepare,
  type Project,
  readEntries,
  type Target,
} from "./generated-corpus/corpus.js";
import { fromCaller, Tally } from "./generated/suite.js";

/** To add a target, add a line here and a module in `generated-corpus/`. */
const TARGETS: Readonly<Record<string, () => Promise<{ target: Target }>>> = {
  TypeScript: () => import("./generated-corpus/typescript.js"),
  Java: () => import("./generated-corpus/java.js"),
  Python3: () => import("./generated-corpus/python.js"),
};

/** Grammars in one call of a target: enough to pay for starting a compiler, and few enough to hold in memory. */
const BATCH_SIZE = 40;

const program: Command = new Command("npm run generated-corpus --")
  .argument("<folder>", "the corpus: a folder for each grammar, with about.json and expected.json.gz")
  .argument("[names...]", "just these grammars")
  .addOption(new Option("--target <language>").choices(Object.keys(TARGETS)).default("TypeScript"))
  .option("--sample <count>", "just this many grammars, evenly spread", toCount)
  .option("--typecheck", "also check the code's types, where that is a step of its own")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse();
const options = program.opts<{ target: string; sample?: number; typecheck?: boolean }>();
const [folder, ...names] = program.args;
if (!existsSync(fromCaller(folder))) program.error(`error: there is no folder ${folder}`);

function spread<T>(all: readonly T[], count = all.length): readonly T[] {
  if (count >= all.length) return all;
  return Array.from({ length: count }, (_, i) => all[Math.floor((i * all.length) / count)]);
}

// Embedded code is in another language than the target's, and the results were recorded without it.
const runnable = readEntries(fromCaller(folder)).filter(({ embeddedCode }) => !embeddedCode);
const unknown = names.find((name) => !runnable.some((entry) => entry.name === name));
if (unknown !== undefined) program.error(`error: '${unknown}' is not a grammar without embedded code in ${folder}`);
const chosen = spread(
  runnable.filter(({ name }) => names.length === 0 || names.includes(name)),
  options.sample,
);

const { target } = await TARGETS[options.target]();
const tally = new Tally();
let inputs = 0;

function tryToPrepare(entry: Entry): Project[] {
  try {
    const project = prepare(entry, options.target);
    return [{ ...project, cases: project.cases.filter(({ errors }) => !target.validOnly || errors.length === 0) }];
  } catch (error) {
    tally.add(entry.name, [(error as Error).message]);
    return [];
  }
}

for (let i = 0; i < chosen.length; i += BATCH_SIZE) {
  const projects = chosen.slice(i, i + BATCH_SIZE).flatMap(tryToPrepare);
  (await target.run(projects, options)).forEach((outcome, index) => {
    inputs += projects[index].cases.length;
    tally.add(projects[index].name, compareEntry(projects[index], outcome));
  });
}
console.log(`${chosen.length} grammars, ${inputs} inputs`);
tally.finish();
