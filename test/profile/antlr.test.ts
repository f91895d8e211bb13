import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "vitest";
import { antlrJar } from "../../conformance/drivers/antlr4/run-tool.js";
import { compileGrammar } from "../../src/library/index.js";
import { brocket } from "../support/cli.js";
import { folderWith, root } from "../support/folders.js";
import { testWith } from "../support/toolchains.js";
import { INPUTS, STATEMENTS } from "./grammars.js";

const GRUN_RUNS = [
  "-tokens -trace -tree -diagnostics ambiguous",
  "-tokens -trace -tree -diagnostics broken",
  "-diagnostics contextual",
  "-SLL -tree contextual",
  "-diagnostics -SLL ambiguous",
  "-trace plain",
];
const RUNS = [...GRUN_RUNS, ...Object.keys(INPUTS).map((file) => `profile ${file}`)];

const cwd = folderWith({ "Stat.g4": STATEMENTS, ...INPUTS });
let outputs;

function fromAntlr(run) {
  const command = ["-XX:TieredStopAtLevel=1", "-cp", antlrJar(), join(root, "test", "profile", "Reference.java")];
  outputs ??= spawnSync("java", [...command, "Stat", "program", "Stat.g4"], { cwd, input: RUNS.join("\n") });
  const [stdout, stderr] = [outputs.stdout, outputs.stderr].map((all) => `${all}`.split("\0")[RUNS.indexOf(run)]);
  return { stdout, stderr };
}

testWith(
  "JDK",
  "grun's flags print what grun prints",
  () => {
    for (const run of GRUN_RUNS) {
      const { stdout, stderr } = brocket(`parse Stat.g4 --ignore-code ${run}`, { cwd });
      expect({ stdout, stderr }, run).toEqual(fromAntlr(run));
    }
  },
  120_000,
);

testWith(
  "JDK",
  "the counts are those of ANTLR's profiler, which leaves out the decisions that one token settles",
  () => {
    for (const [file, text] of Object.entries(INPUTS)) {
      const theirs = fromAntlr(`profile ${file}`)
        .stdout.trim()
        .split("\n")
        .map((line) => JSON.parse(line));
      const { decisions } = compileGrammar(STATEMENTS).profile(text);
      const isShared = ({ decision }) => theirs.some(([number]) => number === decision);
      const ours = decisions
        .filter(isShared)
        .sort((a, b) => a.decision - b.decision)
        .map(({ lookahead, fullLookahead: full, ...d }) => [
          ...[d.decision, d.calls, lookahead.total, lookahead.max, d.fallbacks, full.total, full.max],
          ...[d.contextSensitivities, d.ambiguities, d.predicates, d.errors],
        ]);
      // ANTLR counts neither the call nor the lookahead of a prediction that throws.
      const comparable = (row) => (file === "broken" ? row.toSpliced(1, 3) : row);
      expect(ours.map(comparable), file).toEqual(theirs.map(comparable));
      expect(decisions.filter((other) => !isShared(other) && other.lookahead.max > 1)).toEqual([]);
    }
  },
  120_000,
);
