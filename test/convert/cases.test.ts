// The grammars that cover ANTLR 2's and 3's features, converted and compared with their originals.
import { describe, expect, test } from "vitest";
import { runTool } from "../../conformance/drivers/antlr4/run-tool.js";
import { differingStage, faultsOf, lostComments, plainJob } from "../../conformance/suites/convert-corpus/checks.js";
import { resultOf } from "../../conformance/suites/convert-corpus/results.js";
import { convert } from "../../src/tools/convert/index.js";
import { compileGrammar } from "../../src/library/index.js";
import { testWith } from "../support/toolchains.js";
import { cases as VERSION_2 } from "../v2/cases.js";
import { CASES as VERSION_3 } from "../v3/cases.js";
import { KNOWN } from "./known.js";
import { sourcesOf } from "./support.js";

const CASES = [
  ...VERSION_3.map((one) => ({ ...one, title: `ANTLR 3: ${one.title}`, rule: one.parser && "s" })),
  ...Object.entries(VERSION_2).map(([title, trial]) => ({ ...trial, title: `ANTLR 2: ${title}` })),
].map((one) => ({ ...one, sources: sourcesOf(one.files) }));

describe.each(CASES)("$title", (one) => {
  test.each([false, true])("gives the same results but for its known exceptions, with plain = %s", (plain) => {
    const { files, diagnostics } = convert(one.sources, { plain });
    expect(diagnostics.filter(({ severity, code }) => severity === "error" || code === 1512)).toEqual([]);
    const [original, converted] = [one.sources, files].map((sources) => compileGrammar(sources));
    // A token that can no longer match is among the differences that are listed.
    const differs = diagnostics.some(({ code }) => code === 1520);
    expect(converted.diagnostics.filter(({ code }) => !(code === 184 && differs))).toEqual([]);
    const stages = plain ? { rule: one.rule } : one;
    const [exception, ...inputs] = KNOWN[one.title] ?? [];
    one.inputs.forEach((input, i) => {
      const [expected, actual] = [original, converted].map((grammar) => resultOf(grammar, stages, input));
      const stage = differingStage(expected, actual, plain);
      const known = inputs.includes(i) ? exception : undefined;
      expect(stage ? faultsOf(stage, known, diagnostics) : [], `${input}\n${files.at(0).text}`).toEqual([]);
      if (!plain) expect(stage, `${input} no longer differs`).toBe(known?.stage);
    });
    if (!plain) expect(lostComments(one.sources, files)).toEqual([]);
    const marks = files.flatMap(({ text }) => text.match(/TODO\(convert\) \S+:\d+:/g) ?? []);
    const listed = diagnostics
      .filter(({ code }) => code !== 1513)
      .map(({ file, line }) => `TODO(convert) ${file}:${line}:`);
    expect(new Set(marks)).toEqual(new Set(listed));
  });
});

test("the condition of a dropped tree action does not stay as code", () => {
  const text = "class P extends Parser; options {buildAST=true;} t : (i:INT!)? { if (#i != null) #t = #i; } ID ;";
  expect(convert([{ name: "p.g", text }]).files[0].text).toContain("t : (i=INT!)? ID ;");
});

testWith(
  ["JDK"],
  "ANTLR 4 accepts every plain result",
  () => {
    const outputs = runTool(CASES.map(({ sources }) => plainJob(convert(sources, { plain: true }))));
    expect(outputs.flatMap(({ log }, i) => (/^error/m.test(log) ? `${CASES[i].title}: ${log}` : []))).toEqual([]);
  },
  180_000,
);
