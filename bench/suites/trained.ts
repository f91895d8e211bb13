import { statSync } from "node:fs";
import { generated, generatedFile, generatedWith } from "../contenders/generated.js";
import { disagreements, number, type Row, table } from "../report.js";
import type { Suite } from "../suite.js";

const COLD_ONLY = { minPasses: 1, maxPasses: 1, seconds: 1, maxSeconds: 1 };

/** What `generate --train` gains: it trains on every second input, and the others are measured. */
export const trained: Suite = {
  name: "trained",
  async run(session) {
    const rows: (Row & { cacheBytes: number })[] = [];
    for (const workload of session.workloads.filter(({ inputs }) => inputs.length > 1)) {
      const [samples, inputs] = [0, 1].map((half) => workload.inputs.filter((_, i) => i % 2 === half));
      const contender = generatedWith("trained", ["--rule", workload.rule, "--train", ...samples]);
      const figures = await session.measure([generated, contender], { ...workload, inputs }, COLD_ONLY);
      const [plain, larger] = [generated, contender].map(({ name }) =>
        figures[name] ? statSync(generatedFile(name, workload)).size : NaN,
      );
      const bytes = inputs.reduce((sum, input) => sum + statSync(input).size, 0);
      rows.push({ workload: workload.name, bytes, figures, cacheBytes: larger - plain });
    }
    session.failures.push(...disagreements(rows));
    const lines = rows.map(({ workload, bytes, figures, cacheBytes }) => {
      const [before, after] = [figures.generated?.cold ?? NaN, figures.trained?.cold ?? NaN];
      return [
        `${workload}, ${number(bytes / 1000)} kB`,
        ...[before, after, before / after, cacheBytes / 1000].map(number),
      ];
    });
    const head = ["Unseen input", "Cold, ms", "Trained, ms", "Times as fast", "Added code, kB"];
    return { markdown: table([head, ...lines]), data: rows };
  },
};
