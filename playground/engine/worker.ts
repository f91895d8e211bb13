// The only code of the page that compiles or parses. It hands the library no functions, so no grammar's code can run.
import type { Grammar, ParseResult, WalkerInfo, WalkResult } from "brocket";
import { astColumns, type Names, tokenColumns, treeColumns } from "./columns.js";
import { grammarKey } from "./engine.js";
import { compileProject, type Project } from "./project.js";
import type { Job, Reading, Reply } from "./protocol.js";

/** More would only slow the editor down. */
const MAX_ERRORS = 100;

/** Typing in the input compiles nothing, and keeps what the grammar has learned. */
let latest: (Project & { key: string }) | undefined;

addEventListener("message", ({ data: job }: MessageEvent<Job>) => {
  try {
    run(job);
    send({ step: "done" });
  } catch (error) {
    send({ step: "done", failure: String(error) });
  }
});

function run(job: Job): void {
  const key = grammarKey(job);
  if (latest?.key !== key) latest = { key, ...compileProject(job) };
  const { compilation, grammar, walkers } = latest;
  send({ step: "compiled", compilation });
  if (grammar === undefined) return;

  const rule = grammar.ruleNames.find((name) => name === job.rule) ?? grammar.defaultRule;
  const reading = read(grammar, walkers, job.input, rule);
  const columns = [reading.tokens, reading.tree, reading.ast].flatMap((table) => Object.values(table ?? {}));
  const buffers = columns.filter((column) => column instanceof Int32Array).map(({ buffer }) => buffer);
  send({ step: "read", reading }, buffers);
  if (job.wantsProfile && rule !== undefined) {
    // What has just been parsed would cost next to nothing again.
    grammar.cache.clear();
    send({ step: "profiled", profile: grammar.profile(job.input, { rule }) });
  }
}

function read(grammar: Grammar, walkers: readonly WalkerInfo[], input: string, rule: string | undefined): Reading {
  const began = performance.now();
  const parsed: ParseResult | undefined = rule === undefined ? undefined : grammar.parse(input, { rule });
  const result = parsed ?? grammar.tokenize(input);
  const walked = parsed && grammar.buildsAst ? walk(grammar, walkers, parsed) : undefined;
  const { errors } = walked ?? result;
  const names: Names = { grammar, vocabulary: grammar.vocabulary };
  return {
    milliseconds: performance.now() - began,
    tokens: tokenColumns(result.tokens, input, names),
    tree: parsed && treeColumns(parsed.tree, input, names),
    ast: walked && astColumns(walked.ast, input, walked.names),
    errors: errors.slice(0, MAX_ERRORS),
    errorCount: errors.length,
    idleWalkers: walkers.slice(walked?.count ?? 0).map(({ name }) => name),
  };
}

/** Each walker gets the tree of the one before. A tree with errors goes no further. */
function walk(
  grammar: Grammar,
  walkers: readonly WalkerInfo[],
  { ast, errors }: WalkResult,
): WalkResult & { names: Names; count: number } {
  let [vocabulary, count] = [grammar.vocabulary, 0];
  for (; count < walkers.length && errors.length === 0; count++) {
    const walker = walkers[count];
    ({ ast, errors } = grammar.walk(ast, { walker: walker.name }));
    errors = errors.map((error) => ({ hint: `in tree grammar ${walker.name}`, ...error }));
    if (walker.vocabulary.maxTokenType > vocabulary.maxTokenType) ({ vocabulary } = walker);
  }
  return { ast, errors, names: { grammar, vocabulary }, count };
}

function send(reply: Reply, transfer: Transferable[] = []): void {
  postMessage(reply, { transfer });
}
