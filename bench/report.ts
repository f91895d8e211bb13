// From samples to figures, and from figures to Markdown tables.
import type { Contender } from "./contender.js";
import type { Sample } from "./job.js";

export interface Figures {
  /** Milliseconds: the median first pass, and the best later pass. */
  readonly cold: number;
  readonly warm: number;
  /** The median over the processes. */
  readonly peakBytes: number | null;
  readonly checksum: number;
  readonly samples: readonly Sample[];
}

export interface Row {
  readonly workload: string;
  readonly bytes: number;
  /** By contender. One that failed has no entry. */
  readonly figures: Readonly<Record<string, Figures | undefined>>;
}

type Entrant = Pick<Contender, "name" | "family">;
type Measure = "cold" | "warm" | "peakBytes";

export function summarize(samples: readonly Sample[]): Figures {
  const { checksum } = samples[0];
  if (samples.some((sample) => sample.checksum !== checksum)) throw new Error("the runs gave different checksums");
  const peaks = samples.flatMap(({ peakBytes }) => peakBytes ?? []);
  return {
    cold: median(samples.map(({ passes }) => passes[0])),
    warm: Math.min(...samples.flatMap(({ passes }) => passes.slice(1))),
    peakBytes: peaks.length > 0 ? median(peaks) : null,
    checksum,
    samples,
  };
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** A line for each workload on which the contenders did not all build the same trees. */
export function disagreements(rows: readonly Row[]): string[] {
  return rows.flatMap(({ workload, figures }) => {
    const checksums = Object.entries(figures).flatMap(([name, of]) => (of ? [{ name, checksum: of.checksum }] : []));
    if (checksums.every(({ checksum }) => checksum === checksums[0].checksum)) return [];
    return `${workload}: the checksums differ: ${checksums.map(({ name, checksum }) => `${name} ${checksum}`).join(", ")}`;
  });
}

export function formatReport(rows: readonly Row[], entrants: readonly Entrant[]): string {
  const figures = (title: string, cell: (figures: Figures) => string): string =>
    table(title, [
      ["Workload", ...entrants.map(({ name }) => name)],
      ...rows.map((row) => [
        `${row.workload}, ${number(row.bytes / 1000)} kB`,
        ...entrants.map(({ name }) => (row.figures[name] ? cell(row.figures[name]) : "failed")),
      ]),
    ]);
  const peers = entrants.filter(({ family }) => family !== "Brocket");
  const ours = peers.length > 0 ? entrants.filter(({ family }) => family === "Brocket") : [];
  return [
    figures("Milliseconds, cold / warm", ({ cold, warm }) => `${number(cold)} / ${number(warm)}`),
    figures("Peak memory in MB", ({ peakBytes }) => number(peakBytes === null ? NaN : peakBytes / 1e6)),
    ...ours.flatMap(({ name }) => [
      ratios(`How many times as fast ${name} is, cold / warm`, rows, name, peers, ["cold", "warm"]),
      ratios(`How many times the memory of ${name} the others need`, rows, name, peers, ["peakBytes"]),
    ]),
  ].join("\n");
}

/** A column for each peer, and one for the best of each family, chosen anew for each workload and measure. */
function ratios(title: string, rows: readonly Row[], ours: string, peers: readonly Entrant[], of: Measure[]): string {
  const columns = [...new Set(peers.map(({ family }) => family))].flatMap((family) => {
    const names = peers.filter((peer) => peer.family === family).map(({ name }) => name);
    const singles = names.map((name) => ({ heading: name, names: [name] }));
    return names.length > 1 ? [...singles, { heading: `best ${family}`, names }] : singles;
  });
  // A missing figure makes NaN of every ratio and mean that depends on it.
  const ratio = ({ figures }: Row, names: readonly string[], measure: Measure): number =>
    Math.min(...names.map((name) => figures[name]?.[measure] ?? NaN)) / (figures[ours]?.[measure] ?? NaN);
  const line = (heading: string, over: readonly Row[]): string[] => [
    heading,
    ...columns.map(({ names }) =>
      of.map((measure) => number(geometricMean(over.map((row) => ratio(row, names, measure))))).join(" / "),
    ),
  ];
  return table(title, [
    ["Workload", ...columns.map(({ heading }) => heading)],
    ...rows.map((row) => line(row.workload, [row])),
    line("Geometric mean", rows),
  ]);
}

function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** At least three significant digits. */
export function number(value: number): string {
  if (!Number.isFinite(value)) return "n/a";
  return value >= 100 ? Math.round(value).toLocaleString("en-US") : value.toPrecision(3);
}

function table(title: string, [head, ...body]: readonly string[][]): string {
  const widths = head.map((_, i) => Math.max(...[head, ...body].map((row) => row[i].length)));
  const rule = widths.map((width, i) => (i === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  const lines = [head, rule, ...body].map(
    (row) => `| ${row.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join(" | ")} |`,
  );
  return `### ${title}\n\n${lines.join("\n")}\n`;
}
