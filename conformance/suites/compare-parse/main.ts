/**
 * Runs inputs through Brocket and through the Java that ANTLR generates, and compares tokens, trees, error messages and
 * the reports on decisions. Exits with 1 if anything differs. Needs a JDK.
 *
 *     npm run conformance -- compare-parse [--seed N] [--lexers COUNT] [--parsers COUNT] [FOLDER...]
 *
 * Lexers and parsers are random, from consecutive seeds. A folder has a grammar, and `inputs/` to add slips to.
 */
import { parseArgs } from "node:util";
import { runParsers, type Trial } from "../../drivers/antlr4/run-parsers.js";
import { compareTrial } from "../../drivers/antlr4/transcript.js";
import { lexerTrial, mutationTrial, parserTrial } from "../../drivers/antlr4/trials.js";
import { dataAt } from "../../support/suite.js";

const number = { type: "string", default: "0" } as const;
const { values, positionals } = parseArgs({
  options: { seed: number, lexers: number, parsers: number },
  allowPositionals: true,
});
const seed = Number(values.seed);
const series = (count: string, make: (seed: number) => Trial): Trial[] =>
  Array.from({ length: Number(count) }, (_, i) => make(seed + i));
const random = [...series(values.lexers, lexerTrial), ...series(values.parsers, parserTrial)];
const trials = [...random, ...positionals.map((folder) => mutationTrial(dataAt(folder), seed))];
if (trials.length === 0) {
  console.error(
    "usage: npm run conformance -- compare-parse [--seed N] [--lexers COUNT] [--parsers COUNT] [FOLDER...]",
  );
  process.exit(2);
}

let total = 0;
let differing = 0;
runParsers(trials).forEach((expected, index) => {
  const { name, job } = trials[index];
  const { runs, differences } = compareTrial(trials[index], expected);
  total += runs;
  differing += differences.length;
  if (differences.length === 0) return;
  console.log(`=== ${name}: ${differences.length} of ${runs} runs differ`);
  if (index < random.length) console.log(job.roots[0].text.trimEnd());
  console.log(differences.slice(0, 2).join("\n"));
});
console.log(`${trials.length} grammars, ${total} runs, ${differing} differences`);
process.exitCode = differing === 0 ? 0 : 1;
