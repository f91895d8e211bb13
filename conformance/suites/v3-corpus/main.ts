/**
 * Checks a corpus of ANTLR 3 grammars, one to a folder: each must load without errors, and must treat the files in its
 * `examples/` as Debian's ANTLR 3 does. With `--sentences N`, N made-up inputs are compared too, on the grammar without
 * its host code.
 *
 *     npm run conformance -- v3-corpus FOLDER [--sentences N] [NAME…]
 */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { compile, type GrammarSource } from "../../../src/compiler/index.js";
import { Grammar } from "../../../src/library/grammar.js";
import { runAntlr3, type Antlr3Job, type Antlr3Result } from "../../drivers/antlr3/run-antlr3.js";
import { Random } from "../../random/random.js";
import { dataAt, difference, Tally } from "../../support/suite.js";
import { KnownExceptions } from "../../support/known.js";
import { interpreterOf, outcomeOf, outcomeOfAntlr3 } from "../../drivers/antlr3/outcomes.js";
import { sentenceMaker } from "../../random/sentences.js";
import { withoutCode } from "./without-code.js";

interface Trial {
  readonly name: string;
  readonly grammar: Grammar;
  /** The files that the job's inputs are. Absent if they are made up. */
  readonly examples?: readonly string[];
  readonly job: Antlr3Job;
}

/** An example that needs host code has the line of that code, which a warning must name. */
const known = new KnownExceptions<{ reason: string; line?: number }>({
  "Antlrv3/csv.g": { line: 459, reason: "an action tells a comment, which it hides, from a doc comment" },
  "Antlrv3 without code: not built": { reason: "its rewrites take their roots from code" },
  "PowerBuilder without code: not built": { reason: "in ANTLR 3's Java, a label is both a character and a token" },
  "memcached without code: not built": { reason: "ANTLR 3's Java catches an exception that nothing throws" },
  "mysql without code: not built": { reason: "ANTLR 3's Java has a method that is too large" },
  "python without code: too few": { reason: "its parser needs a token source that marks indentation" },
});

/** ANTLR 3 must accept at least this share of a grammar's made-up inputs, or they show too little. */
const MIN_ACCEPTED = 0.1;

const { values, positionals } = parseArgs({ allowPositionals: true, options: { sentences: { type: "string" } } });
const [corpus, ...wanted] = positionals;
const sentences = Number(values.sentences ?? 0);
const tally = new Tally();
const trials = (wanted.length > 0 ? wanted : readdirSync(dataAt(corpus))).flatMap(trialsOf);

runAntlr3(trials.map(({ job }) => job)).forEach((result, i) => compare(trials[i], result));
if (wanted.length === 0 && sentences > 0) tally.add("known exceptions", known.stale());
tally.finish();

function trialsOf(name: string): Trial[] {
  const folder = join(dataAt(corpus), name);
  const read = (...path: string[]): string => readFileSync(join(folder, ...path), "utf8");
  const sources = readdirSync(folder).flatMap((file) => (file.endsWith(".g") ? { name: file, text: read(file) } : []));
  const examples = existsSync(join(folder, "examples")) ? readdirSync(join(folder, "examples")) : [];
  const written = load(
    name,
    sources,
    examples.map((file) => read("examples", file)),
  );
  const stripped = sources.map((source) => ({ ...source, text: withoutCode(source.text) }));
  const madeUp = sentences > 0 ? load(`${name} without code`, stripped) : undefined;
  return [...(written && examples.length > 0 ? [{ ...written, examples }] : []), ...(madeUp ? [madeUp] : [])];
}

function load(name: string, sources: GrammarSource[], given?: string[]): Trial | undefined {
  const { recognizers, diagnostics } = compile(sources);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  tally.add(
    name,
    errors.map(({ file, line, message }) => `${file}:${line}: ${message}`),
  );
  const parser = recognizers.find(({ kind }) => kind === "parser");
  if (!parser?.lexer) return undefined;

  const inputs = given ?? Array.from({ length: sentences }, sentenceMaker(parser, parser.startRule!, Random.seeded(1)));
  // The harness runs Java, and finds classes outside any package.
  const forJava = (text: string): string => text.replace(/\blanguage\s*=\s*\w+\s*;|\bpackage\s+[\w.]+\s*;/g, "");
  const files = Object.fromEntries(sources.map((source) => [source.name, forJava(source.text)]));
  const roots = [...new Set(recognizers.map(({ unit }) => unit.file.name.span.source.name))];
  const job = { files, roots, lexer: parser.lexer.unit.name, parser: parser.unit.name, rule: parser.startRule, inputs };
  return { name, grammar: new Grammar(recognizers, diagnostics), job };
}

/** An example must give the same outcome. So must a made-up input that ANTLR 3 accepts; unlimited lookahead accepts more. */
function compare({ name, grammar, examples, job }: Trial, { built, log, runs }: Antlr3Result): void {
  /** Whether a fault is a known exception. */
  const isExcused = (key: string, input?: string): boolean => {
    const { reason, line } = known.find(key) ?? {};
    if (reason) console.log(`known   ${key}: ${reason}`);
    const warnings = line === undefined ? undefined : (grammar.parse(input!, { rule: job.rule }).warnings ?? []);
    return reason !== undefined && (!warnings || warnings.some((warning) => warning.line === line));
  };
  if (!built) return tally.add(`${name}: ANTLR 3`, isExcused(`${name}: not built`) ? [] : [log]);
  const faults = runs.flatMap((run, i) => {
    const input = job.inputs[i];
    const expected = outcomeOfAntlr3({ ...run, output: "" });
    if (!examples && expected === "rejected") return [];
    const actual = outcomeOf(interpreterOf(grammar, job.rule), input);
    const key = `${name}/${examples?.[i] ?? i}`;
    const found = difference(`${key} ${JSON.stringify(input)}`, JSON.stringify(actual), JSON.stringify(expected));
    return found.length > 0 && isExcused(key, input) ? [] : [found];
  });
  const isWeak = !examples && faults.length < MIN_ACCEPTED * runs.length && !isExcused(`${name}: too few`);
  console.log(`${name}: ${faults.filter((found) => found.length === 0).length} of ${faults.length} inputs agree`);
  tally.add(`${name}: inputs`, [...faults.flat(), ...(isWeak ? ["ANTLR 3 accepts too few to compare"] : [])]);
}
