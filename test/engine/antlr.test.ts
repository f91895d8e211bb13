import { expect, test } from "vitest";
import { runParsers } from "../../conformance/drivers/antlr4/run-parsers.js";
import { compareTrial, transcribe } from "../../conformance/drivers/antlr4/transcript.js";
import { lexerTrial, parserTrial } from "../../conformance/drivers/antlr4/trials.js";
import { testWith } from "../support/toolchains.js";
import { grammarOf } from "./support.js";

testWith(
  "JDK",
  "random grammars give the tokens, trees, errors and reports of ANTLR's generated Java",
  () => {
    const trials = [...[1, 2, 3, 4].map(lexerTrial), ...[2, 5, 17, 22, 46].map(parserTrial)];
    const comparisons = runParsers(trials).map((expected, i) => compareTrial(trials[i], expected));
    expect(comparisons.flatMap(({ differences }) => differences)).toEqual([]);
    expect(comparisons.reduce((sum, { runs }) => sum + runs, 0)).toBeGreaterThan(500);
  },
  120_000,
);

test("SLL mode reports an ambiguity only if it asked predicates", () => {
  const reports = (rules) => transcribe(grammarOf(rules), "a", "s", 0).split("\n").slice(1, -1);
  expect(reports("s : ({yes}? ID | ID) EOF ;")).toEqual(["ambiguous d0 0..0 false {1, 2}"]);
  expect(reports("s : (x | ID) EOF ; x : ID ;")).toEqual([]);
});
