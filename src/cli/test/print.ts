// The results of tests, for people.
import type { InputError } from "../../library/results.js";
import { detailsOf } from "../../tools/testing/check.js";
import type { Point } from "../../tools/testing/coverage.js";
import type { Test } from "../../tools/testing/file.js";
import type { FileOutcome, Outcome } from "../../tools/testing/junit.js";
import { type Colors, stdout } from "../output.js";
import { formatTerminal } from "../messages/terminal.js";
import { printable } from "../text.js";

/** One mistake in an input can cause any number of errors. */
const MAX_ERRORS = 5;
const MAX_ALTERNATIVE = 60;

export function printFile({ file, outcomes }: FileOutcome, colors: Colors): void {
  for (const { test, status, faults } of outcomes) {
    if (status !== "failed" && status !== "updated") continue;
    const word = status === "failed" ? colors.red("FAIL") : colors.yellow("UPDATED");
    stdout.write(`${word} ${colors.bold(printable(`${file}:${test.line}: ${test.title}`))}\n`);
    const lines = faults.flatMap((fault) => {
      if (fault.errors) return [fault.message, ...describeErrors(file, test, fault.errors, colors)];
      const paint = (line: string): string =>
        (line[0] === "-" ? colors.red : line[0] === "+" ? colors.green : String)(line);
      const legend = fault.difference ? ` (${colors.red("- expected")}, ${colors.green("+ actual")})` : "";
      return [printable(fault.message) + legend, ...detailsOf(fault).map(printable).map(paint)];
    });
    stdout.write(`${lines.map((line) => `  ${line}\n`).join("")}\n`);
  }
  if (outcomes.length > 0) stdout.write(`${printable(file)}: ${summarize(outcomes)}\n`);
}

/** Such as `3 passed, 1 failed`. */
export function summarize(outcomes: readonly Outcome[]): string {
  const counts = (["passed", "updated", "failed", "skipped"] as const).map(
    (wanted) => [outcomes.filter(({ status }) => status === wanted).length, wanted] as const,
  );
  return counts.flatMap(([count, status]) => (count > 0 ? `${count} ${status}` : [])).join(", ") || "no tests ran";
}

/** At their places in the test file, if the input stands there as it is. */
function describeErrors(file: string, test: Test, errors: readonly InputError[], colors: Colors): string[] {
  const { input: text, inputLine } = test;
  const shift = (inputLine ?? 1) - 1;
  const lines = errors.slice(0, MAX_ERRORS).flatMap(({ span, farthest, line, ...error }) => {
    const place = { file: inputLine ? file : "<input>", line: line + shift, excerpt: { text, ...span } };
    const further = farthest && { ...farthest, line: farthest.line + shift, excerpt: { text, ...farthest.span } };
    return formatTerminal({ ...error, ...place, severity: "error", farthest: further }, colors).split("\n");
  });
  return errors.length > MAX_ERRORS ? [...lines, `and ${errors.length - MAX_ERRORS} more`] : lines;
}

/** What lies inside something that was not reached goes without saying. */
export function printCoverage(files: ReadonlyMap<string, readonly Point[]>, colors: Colors): void {
  for (const [file, points] of files) {
    stdout.write("\n");
    for (const point of points) {
      if (point.hits > 0 || point.parent?.hits === 0) continue;
      const { line, column } = point.span.source.position(point.span.start);
      const place = colors.bold(`${printable(file)}:${line}:${column}:`);
      stdout.write(`${place} ${colors.yellow("not reached:")} ${printable(describePoint(point))}\n`);
    }
    const totals = (["rule", "alternative", "token"] as const).flatMap((wanted) => {
      const all = points.filter(({ kind }) => kind === wanted);
      return all.length > 0 ? `${wanted}s ${all.filter(({ hits }) => hits > 0).length}/${all.length}` : [];
    });
    stdout.write(`${printable(file)}: ${totals.join(", ")}\n`);
  }
}

function describePoint(point: Point): string {
  if (point.kind !== "alternative") return `${point.kind} ${point.name}`;
  let rule = point;
  while (rule.parent) rule = rule.parent;
  const characters = [...point.name];
  const text = characters.length > MAX_ALTERNATIVE ? `${characters.slice(0, MAX_ALTERNATIVE).join("")}…` : point.name;
  return `alternative of ${rule.name}: ${text || "(empty)"}`;
}
