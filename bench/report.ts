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

export type Entrant = Pick<Contender, "name" | "family" | "rivals">;

const MEASURES = ["cold", "warm", "peakBytes"] as const;
type Measure = (typeof MEASURES)[number];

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

export function median(values: readonly number[]): number {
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
    table([
      [title, ...entrants.map(({ name }) => name)],
      ...rows.map((row) => [
        `${row.workload}, ${number(row.bytes / 1000)} kB`,
        ...entrants.map(({ name }) => (row.figures[name] ? cell(row.figures[name]) : "failed")),
      ]),
    ]);
  const means = comparisons(entrants).map(({ ours, title, others }) => [
    `${ours.name}, against ${title}`,
    ...MEASURES.map((measure) =>
      number(geometricMean(rows.map((row) => best(row, others, measure) / best(row, [ours], measure)))),
    ),
  ]);
  return [
    table([["Geometric mean of theirs ÷ ours", "Cold", "Warm", "Memory"], ...means]),
    figures("Cold / warm, ms", ({ cold, warm }) => `${number(cold)} / ${number(warm)}`),
    figures("Peak memory, MB", ({ peakBytes }) => number(peakBytes === null ? NaN : peakBytes / 1e6)),
  ].join("\n");
}

/** The lowest figure among the contenders. A missing one makes NaN of it, and so of every mean that depends on it. */
export function best({ figures }: Row, among: readonly Entrant[], measure: Measure): number {
  return among.length === 0 ? NaN : Math.min(...among.map(({ name }) => figures[name]?.[measure] ?? NaN));
}

function comparisons(entrants: readonly Entrant[]): { ours: Entrant; title: string; others: Entrant[] }[] {
  return entrants.flatMap((ours) =>
    (ours.rivals ?? []).flatMap((rival) => {
      const others = entrants.filter(({ name, family }) => name === rival || family === rival);
      const title =
        others.length > 1 ? `the better of ${others.map(({ name }) => name).join(" and ")}` : others[0]?.name;
      return others.length > 0 ? { ours, title, others } : [];
    }),
  );
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** At least three significant digits. */
export function number(value: number): string {
  if (!Number.isFinite(value)) return "n/a";
  return value >= 100 ? Math.round(value).toLocaleString("en-US") : value.toPrecision(3);
}

export function table([head, ...body]: readonly string[][]): string {
  const widths = head.map((_, i) => Math.max(...[head, ...body].map((row) => row[i].length)));
  const rule = widths.map((width, i) => (i === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  const lines = [head, rule, ...body].map(
    (row) => `| ${row.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join(" | ")} |`,
  );
  return `${lines.join("\n")}\n`;
}
