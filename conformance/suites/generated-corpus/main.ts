// `npm run conformance -- generated-corpus FOLDER [names]`: generated parsers against ANTLR's recorded tokens, trees and errors.
import { Option } from "commander";
import { chosenEntries, corpusCommand } from "../../support/choose.js";
import { type Entry, prepare, type Project } from "../../support/corpus.js";
import { compareEntry, type Target } from "./outcome.js";
import { Tally } from "../../support/suite.js";

/** To add a target, add a line here and a module beside this one. */
const TARGETS: Readonly<Record<string, () => Promise<{ target: Target }>>> = {
  TypeScript: () => import("./typescript.js"),
  Java: () => import("./java.js"),
  Python3: () => import("./python.js"),
};

/** Grammars in one call of a target: enough to pay for starting a compiler, and few enough to hold in memory. */
const BATCH_SIZE = 40;

const program = corpusCommand("generated-corpus")
  .addOption(new Option("--target <language>").choices(Object.keys(TARGETS)).default("TypeScript"))
  .option("--typecheck", "also check the code's types, where that is a step of its own")
  .parse();
const options = program.opts<{ target: string; typecheck?: boolean }>();
const chosen = chosenEntries(program);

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
