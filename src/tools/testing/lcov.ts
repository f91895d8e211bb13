import type { Point } from "./coverage.js";

/**
 * An lcov tracefile. Rules and tokens are its functions and alternatives its branches. A line has the count of the first
 * point that starts on it.
 */
export function toLcov(files: ReadonlyMap<string, readonly Point[]>): string {
  return [...files].map(([file, points]) => `${record(file, points).join("\n")}\n`).join("");
}

function record(file: string, points: readonly Point[]): string[] {
  const lineOf = ({ span }: Point): number => span.source.position(span.start).line;
  const functions = points.filter(({ kind }) => kind !== "alternative");
  const branches = points.filter(({ kind }) => kind === "alternative");
  // The token of a literal starts where a parser rule mentions it, and must not speak for the alternative.
  const lines = new Map<number, Point>();
  for (const point of [...points.filter(isParsers), ...points.filter((point) => !isParsers(point))]) {
    if (!lines.has(lineOf(point))) lines.set(lineOf(point), point);
  }
  const totals = (tag: string, all: readonly Point[]): string[] => [
    `${tag}F:${all.length}`,
    `${tag}H:${all.filter(({ hits }) => hits > 0).length}`,
  ];
  return [
    "TN:",
    `SF:${file.replace(/[\r\n]/g, " ")}`,
    ...functions.map((point) => `FN:${lineOf(point)},${nameOf(point)}`),
    ...functions.map((point) => `FNDA:${point.hits},${nameOf(point)}`),
    ...totals("FN", functions),
    ...branches.map((point, i) => `BRDA:${lineOf(point)},0,${i},${point.parent!.hits > 0 ? point.hits : "-"}`),
    ...totals("BR", branches),
    ...[...lines].sort(([a], [b]) => a - b).map(([line, { hits }]) => `DA:${line},${hits}`),
    ...totals("L", [...lines.values()]),
    "end_of_record",
  ];
}

function isParsers({ kind }: Point): boolean {
  return kind !== "token";
}

/** Readers split a line at commas and colons, which a literal may hold. */
function nameOf({ name }: Point): string {
  return name.replace(/[,:\p{Cc}]/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`);
}
