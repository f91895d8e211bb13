// The command itself, from its start to its exit.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildFolder, root } from "../cache.js";
import { calcProgram } from "../calc-programs.js";
import { generateWithJar, runTool } from "../contender.js";
import { generateWithAntlrNg } from "../contenders/antlr4ng.js";
import { runBrocket } from "../contenders/interpreter.js";
import { geometricMean, median, number, table } from "../report.js";
import type { Findings, Session, Suite } from "../suite.js";

const STARTS = 21;
const scratch = join(buildFolder, "tool");
const [calc, trip] = ["Calc.g4", "trip.calc"].map((file) => join(root, "examples", file));

export const tool: Suite = {
  name: "tool",
  async run(session) {
    mkdirSync(scratch, { recursive: true });
    runBrocket(["--version"]);
    const parts = [generating(session), commands(session)];
    return { markdown: parts.map(({ markdown }) => markdown).join("\n"), data: parts.map(({ data }) => data) };
  },
};

/** The median milliseconds of each step. The steps take turns. */
function time(runs: number, ...steps: (() => unknown)[]): number[] {
  const rounds = Array.from({ length: runs }, () =>
    steps.map((step) => {
      const start = performance.now();
      step();
      return performance.now() - start;
    }),
  );
  return steps.map((_, i) => median(rounds.map((round) => round[i])));
}

function generating({ workloads, runs, entrants }: Session): Findings {
  const hasJava = entrants.some(({ name }) => name === "antlr4" || name === "jvm");
  const rows = workloads.map((workload) => {
    const [ours, antlrNg, jar = NaN] = time(
      runs,
      () => runBrocket(["generate", "-Xexact-output-dir", "-o", scratch, ...workload.grammars], workload.folder),
      () => generateWithAntlrNg(workload, scratch),
      ...(hasJava ? [() => generateWithJar(workload, "TypeScript", scratch)] : []),
    );
    return { workload: workload.name, ours, antlrNg, jar, ratio: Math.min(antlrNg, jar || Infinity) / ours };
  });
  const markdown = table([
    ["Generating TypeScript, ms", "Brocket", "antlr-ng", "ANTLR's jar", "Times as fast as the faster"],
    ...rows.map(({ workload, ours, antlrNg, jar, ratio }) => [workload, ...[ours, antlrNg, jar, ratio].map(number)]),
    ["Geometric mean", "", "", "", number(geometricMean(rows.map(({ ratio }) => ratio)))],
  ]);
  return { markdown, data: rows };
}

function commands({ runs }: Session): Findings {
  const [small, large] = [10_000, 100_000].map((statements) => {
    const file = join(scratch, `${statements}.calc`);
    writeFileSync(file, calcProgram(1, statements));
    return () => runBrocket(["translate", calc, file]);
  });
  const starts = time(
    STARTS,
    () => runTool(process.execPath, ["-e", "0"]),
    () => runBrocket(["parse", calc, trip]),
  );
  const rows = [
    { title: "`node -e 0`, then `brocket parse` of a small file", times: starts },
    { title: "`brocket translate` of 10,000 statements, then 100,000", times: time(runs, small, large) },
  ];
  const markdown = table([
    ["Commands, ms", "First", "Second", "Ratio"],
    ...rows.map(({ title, times: [first, second] }) => [title, ...[first, second, second / first].map(number)]),
  ]);
  return { markdown, data: rows };
}
