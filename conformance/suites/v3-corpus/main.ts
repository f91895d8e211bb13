/**
 * Checks a corpus of ANTLR 3 grammars, one to a folder: each must load without errors, and must treat the files in its
 * `examples/` as Debian's ANTLR 3 does. With `--sentences N`, N made-up inputs are compared too.
 *
 *     npm run conformance -- v3-corpus FOLDER [--sentences N] [NAME…]
 */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { compile } from "../../../src/compiler/index.js";
import { catalogue } from "../../../src/syntax/catalogue.js";
import { Grammar } from "../../../src/library/grammar.js";
import { runAntlr3, type Antlr3Job, type Antlr3Result } from "../../drivers/antlr3/run-antlr3.js";
import { Random } from "../../random/random.js";
import { dataAt, difference, Tally } from "../../support/suite.js";
import { KnownExceptions } from "../../support/known.js";
import { interpreterOf, outcomeOf, outcomeOfAntlr3 } from "../../drivers/antlr3/outcomes.js";
import { sentenceMaker } from "../../random/sentences.js";

interface Trial {
  readonly name: string;
  readonly grammar: Grammar;
  /** The first `examples.length` of the job's inputs are these files. */
  readonly examples: readonly string[];
  readonly job: Antlr3Job;
}

/** The examples that need host code, with the line of that code, which a warning must name. */
const known = new KnownExceptions({
  "Antlrv3/csv.g": { line: 459, reason: "an action tells a comment, which it hides, from a doc comment" },
});

const { values, positionals } = parseArgs({ allowPositionals: true, options: { sentences: { type: "string" } } });
const [corpus, ...wanted] = positionals;
const tally = new Tally();
const trials: Trial[] = [];

for (const name of wanted.length > 0 ? wanted : readdirSync(dataAt(corpus))) {
  const trial = load(name, join(dataAt(corpus), name));
  if (trial && trial.job.inputs.length > 0) trials.push(trial);
}
runAntlr3(trials.map(({ job }) => job)).forEach((result, i) => compare(trials[i], result));
if (wanted.length === 0) tally.add("known exceptions", known.stale());
tally.finish();

function load(name: string, folder: string): Trial | undefined {
  const read = (...path: string[]): string => readFileSync(join(folder, ...path), "utf8");
  const sources = readdirSync(folder).flatMap((file) => (file.endsWith(".g") ? { name: file, text: read(file) } : []));
  const { recognizers, diagnostics } = compile(sources);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  tally.add(
    name,
    errors.map(({ file, line, message }) => `${file}:${line}: ${message}`),
  );
  const parser = recognizers.find(({ kind }) => kind === "parser");
  if (!parser?.lexer) return undefined;

  const examples = existsSync(join(folder, "examples")) ? readdirSync(join(folder, "examples")) : [];
  const sentence = sentenceMaker(parser, parser.startRule!, Random.seeded(1));
  const inputs = [
    ...examples.map((file) => read("examples", file)),
    ...Array.from({ length: Number(values.sentences ?? 0) }, sentence),
  ];
  // The harness runs Java, and finds classes outside any package.
  const forJava = (text: string): string => text.replace(/\blanguage\s*=\s*\w+\s*;|\bpackage\s+[\w.]+\s*;/g, "");
  const files = Object.fromEntries(sources.map((source) => [source.name, forJava(source.text)]));
  const roots = [...new Set(recognizers.map(({ unit }) => unit.file.name.span.source.name))];
  const job = { files, roots, lexer: parser.lexer.unit.name, parser: parser.unit.name, rule: parser.startRule, inputs };
  return { name, grammar: new Grammar(recognizers, diagnostics), examples, job };
}

/**
 * An example must give the same outcome. Of made-up inputs only those count that ANTLR 3 accepts, since unlimited lookahead
 * accepts more, and that come to no code on which the result may depend.
 */
function compare({ name, grammar, examples, job }: Trial, { built, log, runs }: Antlr3Result): void {
  if (!built && examples.length > 0) return tally.add(`${name}: ANTLR 3`, [log]);
  if (!built) return console.log(`${name}: not compared, as ANTLR 3's Java for it does not compile`);
  const faults = runs.flatMap((run, i) => {
    const input = job.inputs[i];
    const expected = outcomeOfAntlr3({ ...run, output: "" });
    const warnings = (grammar.parse(input, { rule: job.rule }).warnings ?? []).filter(
      ({ code }) => code !== catalogue.ANTLR3_CHOOSES_OTHERWISE.code,
    );
    if (i >= examples.length && (expected === "rejected" || warnings.length > 0)) return [];
    const actual = outcomeOf(interpreterOf(grammar, job.rule), input);
    const found = difference(examples[i] ?? JSON.stringify(input), JSON.stringify(actual), JSON.stringify(expected));
    const exception = found.length > 0 ? known.find(`${name}/${examples[i]}`) : undefined;
    if (!exception) return [found];
    console.log(`known   ${name}/${examples[i]}: ${exception.reason}`);
    return warnings.some(({ line }) => line === exception.line) ? [] : [[`no warning names line ${exception.line}`]];
  });
  console.log(`${name}: ${faults.filter((found) => found.length === 0).length} of ${faults.length} inputs agree`);
  tally.add(`${name}: inputs`, faults.flat());
}
