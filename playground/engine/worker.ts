// The only code of the page that compiles or parses. It hands the library no functions, so no grammar's code can run.
import { compileGrammar, type Grammar, GrammarError, type ParseResult } from "brocket";
import { astColumns, tokenColumns, treeColumns } from "./columns.js";
import { grammarKey } from "./engine.js";
import type { Compilation, Job, Reading, Reply } from "./protocol.js";

/** More would only slow the editor down. */
const MAX_ERRORS = 100;

/** Typing in the input compiles nothing, and keeps what the grammar has learned. */
let latest: { key: string; compilation: Compilation; grammar?: Grammar } | undefined;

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
  if (latest?.key !== key) latest = { key, ...compile(job) };
  const { compilation, grammar } = latest;
  send({ step: "compiled", compilation });
  if (!grammar?.hasLexer) return;

  const rule = grammar.ruleNames.find((name) => name === job.rule) ?? grammar.defaultRule;
  const reading = read(grammar, job.input, rule);
  const columns = [reading.tokens, reading.tree, reading.ast].flatMap((table) => Object.values(table ?? {}));
  const buffers = columns.filter((column) => column instanceof Int32Array).map(({ buffer }) => buffer);
  send({ step: "read", reading }, buffers);
  if (job.wantsProfile && rule !== undefined) {
    // What has just been parsed would cost next to nothing again.
    grammar.cache.clear();
    send({ step: "profiled", profile: grammar.profile(job.input, { rule }) });
  }
}

function compile({ files, defines }: Job): { compilation: Compilation; grammar?: Grammar } {
  try {
    const grammar = compileGrammar(files, { defines, lint: true });
    const { diagnostics, ruleNames, defaultRule, hasLexer, embeddedCode } = grammar;
    const hasCode = embeddedCode.lexer || embeddedCode.parser;
    return { grammar, compilation: { diagnostics, grammar: { ruleNames, defaultRule, hasLexer, hasCode } } };
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    return { compilation: { diagnostics: error.diagnostics } };
  }
}

function read(grammar: Grammar, input: string, rule: string | undefined): Reading {
  const { vocabulary, ruleNames, buildsAst } = grammar;
  const began = performance.now();
  const parsed: ParseResult | undefined = rule === undefined ? undefined : grammar.parse(input, { rule });
  const result = parsed ?? grammar.tokenize(input);
  return {
    milliseconds: performance.now() - began,
    tokens: tokenColumns(result.tokens, input, vocabulary),
    tree: parsed && treeColumns(parsed.tree, input, vocabulary, ruleNames),
    ast: parsed && buildsAst ? astColumns(parsed.ast, input, vocabulary) : undefined,
    errors: result.errors.slice(0, MAX_ERRORS),
    errorCount: result.errors.length,
  };
}

function send(reply: Reply, transfer: Transferable[] = []): void {
  postMessage(reply, { transfer });
}
