// `npm run conformance -- java-api FOLDER [names]`: does generated Java have every public class and member that ANTLR's has?
import { join } from "node:path";
import { chosenEntries, corpusCommand } from "../../support/choose.js";
import { Tally } from "../../support/suite.js";
import { compareApis } from "../../drivers/java/api.js";

const chosen = chosenEntries(corpusCommand("java-api").parse());
const comparisons = compareApis(chosen.map((entry) => entry.grammars.map((file) => join(entry.folder, file))));
const tally = new Tally();
comparisons.forEach(({ faults }, i) => tally.add(chosen[i].name, faults));
console.log(`${chosen.length} grammars, ${comparisons.reduce((sum, { members }) => sum + members, 0)} members`);
tally.finish();
