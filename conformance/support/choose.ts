// The command line of the suites that generate code from the corpus of ANTLR 4 grammars.
import { Command } from "commander";
import { toCount } from "../../src/cli/options.js";
import { type Entry, readEntries } from "./corpus.js";
import { dataAt, refuse } from "./suite.js";

export function corpusCommand(suite: string): Command {
  return new Command(`npm run conformance -- ${suite}`)
    .argument("<folder>", "the corpus: a folder for each grammar, with about.json and expected.json.gz")
    .argument("[names...]", "just these grammars")
    .option("--sample <count>", "just this many grammars, evenly spread", toCount)
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2));
}

/** The grammars that a parsed `corpusCommand` asks for. */
export function chosenEntries(program: Command): Entry[] {
  const [folder, ...names] = program.args;
  // Embedded code is in another language than the target's, and the results were recorded without it.
  const runnable = readEntries(dataAt(folder)).filter(({ embeddedCode }) => !embeddedCode);
  const unknown = names.find((name) => !runnable.some((entry) => entry.name === name));
  if (unknown !== undefined) refuse(`'${unknown}' is not a grammar without embedded code in ${folder}`);
  const named = runnable.filter(({ name }) => names.length === 0 || names.includes(name));
  const count = Math.min(program.opts<{ sample?: number }>().sample ?? Infinity, named.length);
  return Array.from({ length: count }, (_, i) => named[Math.floor((i * named.length) / count)]);
}
