import { drawChart } from "../chart.js";
import { disagreements, formatReport, type Row } from "../report.js";
import type { Suite } from "../suite.js";

/** Every contender on every workload. */
export const parse: Suite = {
  name: "parse",
  async run(session) {
    const rows: Row[] = [];
    for (const workload of session.workloads) {
      const figures = await session.measure(session.entrants, workload);
      rows.push({ workload: workload.name, bytes: workload.bytes, figures });
    }
    session.failures.push(...disagreements(rows));
    const charts = { "performance.svg": drawChart(rows, session.entrants) };
    return { markdown: formatReport(rows, session.entrants), data: rows, charts };
  },
};
