// The cases that hold what ANTLR 2 and 3 give, in generated Python. Each suite is one process.
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { describeToken } from "../../conformance/drivers/antlr2/transcript.js";
import { generateFiles } from "../../conformance/support/suite.js";
import { runJobs } from "../../conformance/drivers/python/jobs.js";
import { compileGrammar } from "../../src/library/index.js";
import * as ast from "../ast/cases.js";
import * as trees from "../trees/support.js";
import * as v2 from "../v2/cases.js";
import * as v3 from "../v3/cases.js";
import { testPython } from "./python-support.js";

const recorded = (path: string) => JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));

/** The cases' code is Java and JavaScript alike. In Python, `log` joins its arguments. */
function inPython(text: string) {
  const listed = (sum: string) => sum.replace(/\([^()]*\)| \+ /g, (part) => (part === " + " ? ", " : part));
  return text
    .replace(/\b(?:log|PRINT)\((.*?)\);/g, (_, sum) => `log(${listed(sum)});`)
    .replaceAll('"" + (', "str(")
    .replaceAll(" != null && ", " is not None and ")
    .replaceAll(" != null || ", " is not None or ")
    .replaceAll("++;", " += 1;");
}

/** For each job, what `python-cases.py` says of each input. */
function runAll(jobs) {
  const prepared = jobs.map(({ grammars, ...job }) => {
    const sources = Object.entries(grammars).map(([name, text]) => ({ name, text: inPython(text) }));
    return { ...job, files: generateFiles(sources, "Python3").files };
  });
  return runJobs(new URL("python-cases.py", import.meta.url), prepared).map(({ value = [], faults }, i) => {
    expect.soft(faults, jobs[i].title).toEqual([]);
    return value;
  });
}

const COMBINED = { lexer: "TLexer", parser: "TParser" };

testPython("ASTs are the expected ones, with the interpreter's token indexes and spans", () => {
  const dataOf = (node) =>
    node && {
      type: node.type,
      tokens: [node.getTokenStartIndex(), node.getTokenStopIndex()],
      span: node.span,
      children: node.children.map(dataOf),
    };
  const jobs = ast.CASES.flatMap((each) =>
    [{ "T.g4": ast.grammarOf(each) }, { "T.g": ast.antlr3GrammarOf(each) }].map((grammars) => {
      return { ...each, ...COMBINED, grammars, inputs: Object.keys(each.trees) };
    }),
  );
  runAll(jobs).forEach((results, i) => {
    const { grammars, inputs, title } = jobs[i];
    const grammar = compileGrammar(grammars);
    inputs.forEach((input, j) => {
      const { thrown, trees: [tree] = [] } = results[j] ?? {};
      const label = `${title}, in ${Object.keys(grammars)}: ${input}`;
      const interpreted = grammar.parse(input, { allowTrailing: true }).ast;
      // The expected trees are those of `.g4` files. The interpreter's for `.g` files are checked against ANTLR 3.
      const expected = jobs[i].trees[input];
      const printed = "T.g4" in grammars || expected?.thrown ? expected : (interpreted?.toStringTree() ?? null);
      expect.soft(thrown ? { thrown } : (tree?.printed ?? null), label).toEqual(printed);
      if (tree) expect.soft(tree, label).toMatchObject(dataOf(interpreted));
    });
  });
});

testPython("tree grammars do what they do in ANTLR 3", () => {
  const expected = recorded("../trees/expected.json");
  const jobs = trees.cases.flatMap((each) =>
    ([4, 3] as const).map((version) => {
      const extension = version === 3 ? "g" : "g4";
      const grammars = {
        [`T.${extension}`]: trees.parserGrammar(version),
        [`W.${extension}`]: trees.walkerGrammar(each.rules, each.options),
      };
      return { ...each, ...COMBINED, walker: "W", grammars };
    }),
  );
  runAll(jobs).forEach((results, i) => {
    const { title, inputs, buildsAst } = jobs[i];
    const found = results.map(({ trees: [, tree], log, errors }, j) => [
      inputs[j],
      trees.outcome(buildsAst ? tree?.printed : null, log, errors[0]?.split(" ")[0]),
    ]);
    expect.soft(Object.fromEntries(found), title).toEqual(expected[title]);
  });
});

testPython("ANTLR 3 grammars give that tool's tokens, ASTs and output", () => {
  const expected = recorded("../v3/expected.json");
  const outcomeOf = ({ tokens, trees: [tree], log, errors, thrown }) =>
    errors.length > 0 || thrown
      ? "rejected"
      : {
          tokens: tokens.map(({ type, text, channel }) => `${type}:${text}${channel ? `@${channel}` : ""}`).join(" "),
          ast: tree?.printed,
          output: log.map((line) => `${line}\n`).join("") || undefined,
        };
  runAll(v3.CASES.map(({ files, ...each }) => ({ ...each, grammars: files }))).forEach((results, i) => {
    const { title } = v3.CASES[i];
    expect.soft(results.map(outcomeOf), title).toEqual(expected[title]);
  });
});

testPython("ANTLR 2 grammars give that tool's tokens and ASTs", () => {
  const expected = recorded("../v2/recorded.json");
  const describeTree = (tree) => {
    const children = tree?.children.map(describeTree).join("") ?? "";
    return !tree || tree.isNil ? children : children ? `( ${describeToken(tree)}${children}) ` : describeToken(tree);
  };
  const transcriptOf = ({ tokens, trees: stages, errors }) => {
    const lines = [tokens.map(describeToken).join(""), ...stages.map(describeTree)];
    if (errors.length > 0) lines[stages.length] = stages.length === 0 ? `${lines[0]}error` : "error";
    return lines.join("\n");
  };
  const jobs = Object.entries(v2.cases).map(([title, { files, ...each }]) => ({ ...each, title, grammars: files }));
  runAll(jobs).forEach((results, i) => {
    const { title } = jobs[i];
    expect.soft(results.map(transcriptOf), title).toEqual(expected[title].transcripts);
  });
});
