// `npm run java-api -- FOLDER [names]`: does generated Java have every public class and member that ANTLR's has?
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { toCount } from "../src/cli/options.js";
import { readEntries } from "./generated-corpus/corpus.js";
import { fromCaller, Tally } from "./generated/suite.js";
import { compareApis } from "./java/api.js";

const program: Command = new Command("npm run java-api --")
  .argument("<folder>", "the corpus: a folder for each grammar, with about.json")
  .argument("[names...]", "just these grammars")
  .option("--sample <count>", "without names: this many grammars, evenly spread", toCount, 10)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse();
const [folder, ...names] = program.args;
if (!existsSync(fromCaller(folder))) program.error(`error: there is no folder ${folder}`);

const all = readEntries(fromCaller(folder)).filter(({ embeddedCode }) => !embeddedCode);
const unknown = names.find((name) => !all.some((entry) => entry.name === name));
if (unknown !== undefined) program.error(`error: '${unknown}' is not a grammar without embedded code in ${folder}`);
const count = Math.min(program.opts<{ sample: number }>().sample, all.length);
const chosen =
  names.length > 0
    ? all.filter(({ name }) => names.includes(name))
    : Array.from({ length: count }, (_, i) => all[Math.floor((i * all.length) / count)]);

const comparisons = compareApis(chosen.map((entry) => entry.grammars.map((file) => join(entry.folder, file))));
const tally = new Tally();
comparisons.forEach(({ faults }, i) => tally.add(chosen[i].name, faults));
console.log(`${chosen.length} grammars, ${comparisons.reduce((sum, { members }) => sum + members, 0)} members`);
tally.finish();
