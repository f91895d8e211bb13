// The cases that were recorded from ANTLR 2 and 3, as generated Java. They all share one compilation and one JVM.
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { describeToken } from "../../conformance/drivers/antlr2/transcript.js";
import { runJava } from "../../conformance/drivers/java/run.js";
import { type Job, type Node, programOf, type Run, runsOf } from "../../conformance/drivers/java/stages.js";
import { outcomeOfAntlr3 } from "../../conformance/drivers/antlr3/outcomes.js";
import { compileGrammar } from "../../src/library/index.js";
import * as asts from "../ast/cases.js";
import { testWith } from "../support/toolchains.js";
import * as trees from "../trees/support.js";
import * as v2 from "../v2/cases.js";
import * as v3 from "../v3/cases.js";

const read = (path: string) => JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));
const sourcesOf = (files: Record<string, string>) =>
  Object.entries(files).map(([name, text]) => ({ name, text: text.replaceAll("PRINT", "System.out.println") }));
const T = { lexer: "TLexer", parser: "TParser", rule: "s" };

const jobs: Job[] = [];
let runs: Run[][] | Error;

function onJvm(title: string, job: Job, check: (runs: Run[]) => void) {
  const index = jobs.push(job) - 1;
  const body = () => {
    if (!runs) {
      const [{ values, faults }] = runJava([programOf(jobs)]);
      runs = faults.length > 0 ? new Error(faults.join("\n")) : runsOf(jobs, values);
    }
    if (runs instanceof Error) throw runs;
    check(runs[index]);
  };
  testWith("JDK", title, body, 300_000);
}

/** One of the interpreter's nodes, in the form of Java's. */
function nodeOf(tree): Node {
  const { type, text = null, span, children } = tree;
  const tokens = [tree.getTokenStartIndex(), tree.getTokenStopIndex()] as const;
  return { type, text, isNil: tree.isNil(), tokens, span: [span.start, span.end], children: children.map(nodeOf) };
}

for (const one of asts.CASES) {
  const inputs = Object.keys(one.trees);
  const sources = sourcesOf({ "T.g4": asts.grammarOf(one) });
  onJvm(`ASTs: ${one.title}`, { ...T, sources, inputs }, (runs) => {
    expect(runs.map(({ thrown, ast }) => (thrown ? { thrown } : (ast?.text ?? null)))).toEqual(
      Object.values(one.trees),
    );
    // The interpreter's token indexes are checked against ANTLR 3's.
    const grammar = compileGrammar(sources);
    runs.forEach(
      ({ ast }, i) =>
        ast && expect(ast.root, inputs[i]).toEqual(nodeOf(grammar.parse(inputs[i], { allowTrailing: true }).ast)),
    );
  });
}

const LOG = "@members { void log(Object value) { System.out.println(value); } }";

for (const { title, rules, options, inputs, buildsAst } of trees.cases) {
  const sources = sourcesOf({ "T.g": trees.parserGrammar(3), "W.g": trees.walkerGrammar(rules, options, LOG) });
  onJvm(`tree grammars: ${title}`, { ...T, sources, walker: "W", walkerRule: "s", inputs }, (runs) => {
    const outcomes = runs.map(({ walked, output, errors: [error] }, i) => {
      const place = error && `${error.line}:${error.column}`;
      return [inputs[i], trees.outcome(buildsAst ? walked?.text : null, output.split(/\r?\n/).slice(0, -1), place)];
    });
    expect(Object.fromEntries(outcomes)).toEqual(read("../trees/expected.json")[title]);
  });
}

for (const { title, files, lexer, parser, inputs } of v3.CASES) {
  onJvm(`ANTLR 3: ${title}`, { sources: sourcesOf(files), lexer, parser, rule: "s", inputs }, (runs) => {
    const outcomes = runs.map(({ tokens, ast, output, errors, thrown }) =>
      outcomeOfAntlr3({ tokens, ast: ast?.text, output, errors: errors[0]?.message, thrown }),
    );
    expect(outcomes).toEqual(read("../v3/expected.json")[title]);
  });
}

function describeTree(node: Node | undefined): string {
  if (!node) return "";
  const children = node.children.map(describeTree).join("");
  return node.isNil ? children : children ? `( ${describeToken(node)}${children}) ` : describeToken(node);
}

function transcriptOf({ tokens, ast, walked, errors: [error] }: Run) {
  const end = error?.stage === "lexer" ? error.start : Infinity;
  const lexed = tokens.slice(0, -1).filter(({ start }) => start < end);
  const lines = [lexed.map(describeToken).join("")];
  if (error?.stage === "lexer") return `${lines[0]}error`;
  if (ast !== undefined) lines.push(error?.stage === "parser" ? "error" : describeTree(ast?.root));
  if (walked !== undefined) lines.push(error ? "error" : describeTree(walked?.root));
  return lines.join("\n");
}

for (const [title, trial] of Object.entries(v2.cases)) {
  onJvm(`ANTLR 2: ${title}`, { ...trial, sources: sourcesOf(trial.files) }, (runs) => {
    expect(runs.map(transcriptOf)).toEqual(read("../v2/recorded.json")[title].transcripts);
  });
}
