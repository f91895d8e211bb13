// `npm run python-api -- FOLDER [names]`: generated Python must have every public name that ANTLR's own output has.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { toCount } from "../src/cli/options.js";
import { prepare, readEntries } from "./generated-corpus/corpus.js";
import { fromCaller, Tally } from "./generated/suite.js";
import { compareApis } from "./python/api.js";
import { generateWithAntlr } from "./python/jobs.js";

const program: Command = new Command("npm run python-api --")
  .argument("<folder>", "the corpus: a folder for each grammar, with about.json")
  .argument("[names...]", "just these grammars")
  .option("--sample <count>", "just this many grammars, evenly spread", toCount)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse();
const { sample } = program.opts<{ sample?: number }>();
const [folder, ...names] = program.args;
if (!existsSync(fromCaller(folder))) program.error(`error: there is no folder ${folder}`);

const runnable = readEntries(fromCaller(folder)).filter(({ embeddedCode }) => !embeddedCode);
const unknown = names.find((name) => !runnable.some((entry) => entry.name === name));
if (unknown !== undefined) program.error(`error: '${unknown}' is not a grammar without embedded code in ${folder}`);
const named = runnable.filter(({ name }) => names.length === 0 || names.includes(name));
const count = Math.min(sample ?? Infinity, named.length);
const chosen = Array.from({ length: count }, (_, i) => named[Math.floor((i * named.length) / count)]);

const theirs = generateWithAntlr(
  chosen.map(({ folder, grammars }) => ({
    roots: grammars,
    sources: readdirSync(folder)
      .filter((name) => name.endsWith(".g4"))
      .map((name) => ({ name, text: readFileSync(join(folder, name), "utf8") })),
  })),
);
const ours = chosen.map((entry) => prepare(entry, "Python3").files);
const comparisons = compareApis(ours, theirs);

const tally = new Tally();
comparisons.forEach(({ faults }, i) => tally.add(chosen[i].name, faults));
console.log(`${comparisons.reduce((sum, { compared }) => sum + compared, 0)} classes, methods, fields and constants`);
tally.finish();
