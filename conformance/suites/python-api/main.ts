// `npm run conformance -- python-api FOLDER [names]`: generated Python must have every public name that ANTLR's own output has.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { chosenEntries, corpusCommand } from "../../support/choose.js";
import { prepare } from "../../support/corpus.js";
import { Tally } from "../../support/suite.js";
import { compareApis } from "../../drivers/python/api.js";
import { generateWithAntlr } from "../../drivers/python/jobs.js";

const chosen = chosenEntries(corpusCommand("python-api").parse());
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
