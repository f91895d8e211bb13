/**
 * Converts a corpus of ANTLR 3 grammars, one to a folder, and the examples of ANTLR 2's distribution. The ANTLR 4 jar must
 * accept what `--plain` gives, no comment may be lost, and both results must treat the example inputs as the original
 * does, but for the exceptions in `known.ts`.
 *
 *     npm run conformance -- convert-corpus V3_FOLDER V2_FOLDER [--keep FOLDER] [--sentences N] [NAME…]
 */
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { compile, type GrammarSource } from "../../../src/compiler/index.js";
import { convert, type Conversion } from "../../../src/tools/convert/index.js";
import { catalogue } from "../../../src/syntax/catalogue.js";
import { Grammar } from "../../../src/library/grammar.js";
import { Random } from "../../random/random.js";
import { runTool } from "../../drivers/antlr4/run-tool.js";
import { examplesIn } from "../../support/antlr2-examples.js";
import { differingStage, faultsOf, lostComments, plainJob } from "./checks.js";
import { KNOWN } from "./known.js";
import { resultOf } from "./results.js";
import { dataAt, fromCaller, Tally } from "../../support/suite.js";
import { KnownExceptions } from "../../support/known.js";
import { sentenceMaker } from "../../random/sentences.js";

interface Subject {
  readonly name: string;
  readonly sources: readonly GrammarSource[];
  readonly inputs: readonly string[];
  readonly rule?: string;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { keep: { type: "string" }, sentences: { type: "string" } },
});
const [version3, version2, ...wanted] = positionals;
const subjects = [
  ...readdirSync(dataAt(version3)).map((name) => subjectIn(name, join(dataAt(version3), name))),
  ...examplesIn(dataAt(version2)).map(({ name, sources, trial: { inputs, rule } }) => ({
    name,
    sources,
    inputs,
    rule,
  })),
].filter(({ name }) => wanted.length === 0 || wanted.includes(name));

const tally = new Tally();
const known = new KnownExceptions(KNOWN);
const count = { accepted: 0, files: 0, trees: 0, same: 0, known: 0 };
const plain = subjects.map((subject) => {
  check(subject, convert(subject.sources), false);
  return check(subject, convert(subject.sources, { plain: true }), true);
});

runTool(plain.map(plainJob)).forEach(({ log }, i) => {
  const { files, diagnostics } = plain[i];
  const errors = log.split("\n").filter((line) => line.startsWith("error"));
  count.trees += diagnostics.filter(({ code }) => code === catalogue.TREE_GRAMMAR_NOT_PLAIN.code).length;
  if (errors.length === 0) count.accepted++;
  if (errors.length === 0) count.files += files.length;
  tally.add(`${subjects[i].name}: ANTLR 4`, errors);
});
console.log(
  `ANTLR 4 accepts ${count.accepted} of ${subjects.length} folders, with ${count.files} grammars; ${count.trees} tree grammars are listed.`,
);
console.log(`${count.same} runs give the original's results; ${count.known} are known exceptions.`);
if (wanted.length === 0) tally.add("known exceptions", known.stale());
tally.finish();

function subjectIn(name: string, folder: string): Subject {
  const read = (...path: string[]): string => readFileSync(join(folder, ...path), "utf8");
  const sources = readdirSync(folder).flatMap((file) => (file.endsWith(".g") ? { name: file, text: read(file) } : []));
  const examples = existsSync(join(folder, "examples")) ? readdirSync(join(folder, "examples")) : [];
  const parser = compile(sources).recognizers.find(({ kind }) => kind === "parser");
  const sentences = parser?.lexer
    ? Array.from({ length: Number(values.sentences ?? 0) }, sentenceMaker(parser, parser.startRule!, Random.seeded(1)))
    : [];
  return {
    name,
    sources,
    inputs: [...examples.map((file) => read("examples", file)), ...sentences],
    rule: parser?.startRule,
  };
}

function check({ name, sources, inputs, rule }: Subject, conversion: Conversion, isPlain: boolean): Conversion {
  const { files, diagnostics } = conversion;
  const title = `${name}${isPlain ? " --plain" : ""}`;
  const faults = diagnostics.flatMap(({ severity, file, line, message }) =>
    severity === "error" ? `${file}:${line}: ${message}` : [],
  );
  if (!isPlain && faults.length === 0) faults.push(...lostComments(sources, files).map((comment) => `lost ${comment}`));
  for (const file of values.keep ? files : []) {
    const folder = join(fromCaller(values.keep!), isPlain ? "plain" : "full", name);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, basename(file.name)), file.text);
  }
  const [before, after] = [inputs.length > 0 ? sources : [], files].map((texts) => compile(texts).recognizers);
  if (files.length > 0 && after.length === 0) faults.push("the result does not compile");
  if (inputs.length > 0 && after.length > 0) {
    const [original, converted] = [before, after].map((recognizers) => new Grammar(recognizers, []));
    inputs.forEach((input, i) => {
      const [expected, actual] = [original, converted].map((grammar) => resultOf(grammar, { rule }, input));
      const stage = differingStage(expected, actual, isPlain);
      if (!stage) return void count.same++;
      const exception = known.find(`${name}, input ${i}`);
      const found = faultsOf(stage, exception, diagnostics);
      faults.push(...found.map((fault) => `input ${i}: ${fault}`));
      if (found.length > 0) return;
      count.known++;
      if (!isPlain) console.log(`known   ${name}, input ${i}: ${exception!.reason}`);
    });
  }
  tally.add(title, faults);
  return conversion;
}
