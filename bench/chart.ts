import { init } from "echarts";
import { best, type Entrant, type Row } from "./report.js";

const MEASURES = ["cold", "warm"] as const;
const SERIES: readonly { title: string; color: string; has(entrant: Entrant): boolean }[] = [
  { title: "Brocket, generated TypeScript", color: "#c2410c", has: ({ name }) => name === "generated" },
  { title: "ANTLR on the JVM", color: "#475569", has: ({ name }) => name === "jvm" },
  { title: "The faster JavaScript runtime", color: "#94a3b8", has: ({ family }) => family === "JavaScript" },
];

/** Cold and warm times side by side, as SVG. They span five powers of ten, so they are dots on a logarithmic axis. */
export function drawChart(rows: readonly Row[], entrants: readonly Entrant[]): string {
  const chart = init(null, null, { renderer: "svg", ssr: true, width: 900, height: 130 + 30 * rows.length });
  const panels = MEASURES.map((measure, i) => ({ measure, gridIndex: i, left: 70 + 430 * i }));
  chart.setOption({
    animation: false,
    backgroundColor: "#fff",
    legend: { top: 8, itemWidth: 12, itemHeight: 12, itemGap: 48 },
    grid: panels.map(({ left }) => ({ left, width: 360, top: 50, bottom: 60 })),
    xAxis: panels.map(({ gridIndex, measure }) => ({
      gridIndex,
      type: "log",
      name: `${measure}, in milliseconds (further left is faster)`,
      nameLocation: "middle",
      nameGap: 32,
    })),
    yAxis: panels.map(({ gridIndex }) => ({
      gridIndex,
      inverse: true,
      data: rows.map(({ workload }) => workload),
      splitLine: { show: true },
    })),
    series: panels.flatMap(({ gridIndex, measure }) =>
      SERIES.map(({ title, color, has }, i) => ({
        type: "scatter",
        name: title,
        symbol: ["circle", "diamond", "rect"][i],
        symbolSize: 12,
        itemStyle: { color, opacity: 1 },
        xAxisIndex: gridIndex,
        yAxisIndex: gridIndex,
        data: rows.map((row) => best(row, entrants.filter(has), measure)),
      })),
    ),
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return svg;
}
