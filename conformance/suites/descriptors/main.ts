// `npm run descriptors -- --target TypeScript FILE [names]`: ANTLR's runtime test suite, through generated code.
import { readFileSync } from "node:fs";
import { Command, Option } from "commander";
import { type Descriptor, prepare, type Project, type Target, withoutCacheDumps } from "./descriptor.js";
import { Placeholders } from "./placeholders.js";
import { difference, fromCaller, Tally } from "../../support/suite.js";

/** To add a target, add a line here, and a module and a template group beside this one. */
const TARGETS: Readonly<Record<string, () => Promise<{ target: Target }>>> = {
  TypeScript: () => import("./typescript.js"),
  Java: () => import("./java.js"),
  Python3: () => import("./python.js"),
};

const program: Command = new Command("npm run descriptors --")
  .argument("<file>", "a JSON array of descriptors")
  .argument("[names...]", "just the cases whose names contain one of these")
  .addOption(new Option("--target <language>").choices(Object.keys(TARGETS)).default("TypeScript"))
  .option("--no-typecheck", "only run the code, where checking its types is a step of its own")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse();
const options = program.opts<{ target: string; typecheck: boolean }>();
const [file, ...names] = program.args;

function readDescriptors(): Descriptor[] {
  try {
    const all = JSON.parse(readFileSync(fromCaller(file), "utf8")) as unknown;
    if (!Array.isArray(all)) throw new Error("it is not an array");
    return all as Descriptor[];
  } catch (error) {
    program.error(`error: cannot read ${file}: ${(error as Error).message}`);
  }
}

const all = readDescriptors();
const unknown = names.find((part) => !all.some(({ name }) => name.includes(part)));
if (unknown !== undefined) program.error(`error: no case has '${unknown}' in its name`);
const chosen = all.filter(({ name }) => names.length === 0 || names.some((part) => name.includes(part)));

const { target } = await TARGETS[options.target]();
const placeholders = new Placeholders(readFileSync(target.templates, "utf8"));
const tally = new Tally();

const projects = chosen.flatMap((descriptor): Project[] => {
  try {
    return [prepare(descriptor, options.target, placeholders)];
  } catch (error) {
    tally.add(descriptor.name, [(error as Error).message]);
    return [];
  }
});

const comparable = target.dumpsCache ? String : withoutCacheDumps;
(await target.run(projects, options)).forEach(({ output, errors, faults, sameAsAntlr }, i) => {
  const { descriptor } = projects[i];
  const differences = [
    ...faults,
    ...difference("output", output, comparable(descriptor.output)),
    ...difference("errors", errors, descriptor.errors),
  ];
  if (!sameAsAntlr) return tally.add(descriptor.name, differences);
  const title = `RUNTIME FAULT ${descriptor.name}: ANTLR's own output prints exactly the same on this runtime`;
  console.log([title, ...differences].join("\n  "));
});
tally.finish();
