import { expect, test } from "vitest";
import { disagreements, formatReport, summarize } from "../../bench/report.js";

const figures = (cold, warm, checksum = 7) => summarize([{ passes: [cold, 9 * warm, warm], checksum, peakBytes: 1e6 }]);
const entrants = [
  { name: "ours", family: "Brocket", rivals: ["a", "b", "JavaScript"] },
  { name: "a", family: "JavaScript" },
  { name: "b", family: "JavaScript" },
];
const row = (workload, ours, a, b) => ({ workload, bytes: 1000, figures: { ours, a, b } });
const firstMeans = (rows) =>
  Array.from(
    formatReport(rows, entrants).matchAll(/^\| ours, against .*?\| *(\S+) \| *(\S+) \|/gm),
    ([, cold, warm]) => `${cold} / ${warm}`,
  );

test("cold is the median first pass, and warm the best later one", () => {
  const samples = [
    [1, 8, 6],
    [30, 5],
    [20, 7],
  ].map((passes) => ({ passes, checksum: 7, peakBytes: null }));
  expect(summarize(samples)).toMatchObject({ cold: 20, warm: 5, peakBytes: null });
});

test("means are geometric, and the best peer is chosen for each workload and measure", () => {
  const rows = [
    row("x", figures(10, 1), figures(20, 9), figures(80, 1)),
    row("y", figures(10, 1), figures(80, 4), figures(20, 25)),
  ];
  expect(firstMeans(rows)).toEqual(["4.00 / 6.00", "4.00 / 5.00", "2.00 / 2.00"]);
  expect(disagreements(rows)).toEqual([]);
});

test("a contender that failed leaves a gap in the means, and other work is reported", () => {
  const rows = [row("x", figures(10, 1), figures(20, 2, 8), undefined)];
  expect(firstMeans(rows)).toEqual(["2.00 / 2.00", "n/a / n/a", "n/a / n/a"]);
  expect(disagreements(rows)).toEqual(["x: the checksums differ: ours 7, a 8"]);
});
