/**
 * Compiles grammars with Brocket and with the ANTLR jar, and compares automata (number for number), names, `.tokens`
 * files and the codes of diagnostics. Exits with 1 if anything differs. Needs Java.
 *
 *     npm run conformance -- compare-atn FOLDER_OR_DESCRIPTORS_JSON...
 */
import { differences } from "../../drivers/antlr4/compare.js";
import { jobsInDescriptors, jobsInFolder } from "../../drivers/antlr4/jobs.js";
import { runTool } from "../../drivers/antlr4/run-tool.js";
import { dataAt } from "../../support/suite.js";

const jobs = process.argv
  .slice(2)
  .map(dataAt)
  .flatMap((path) => (path.endsWith(".json") ? jobsInDescriptors : jobsInFolder)(path));
if (jobs.length === 0) {
  console.error("usage: npm run conformance -- compare-atn FOLDER_OR_DESCRIPTORS_JSON... (no grammars were found)");
  process.exit(2);
}

const outputs = runTool(jobs.map(({ job }) => job));
let agreed = 0;
jobs.forEach(({ name, job }, index) => {
  const found = differences(job, outputs[index]);
  if (found.length === 0) agreed++;
  for (const difference of found) console.log(`${name}: ${difference}`);
});
console.log(`${agreed} of ${jobs.length} agree`);
process.exitCode = agreed === jobs.length ? 0 : 1;
