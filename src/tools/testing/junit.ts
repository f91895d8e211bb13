import { detailsOf, type Fault } from "./check.js";
import type { Test } from "./file.js";
import { escapeUnits } from "../../syntax/escapes.js";

export interface Outcome {
  readonly test: Test;
  readonly status: "passed" | "failed" | "skipped" | "updated";
  readonly faults: readonly Fault[];
  readonly seconds: number;
}

export interface FileOutcome {
  readonly file: string;
  readonly outcomes: readonly Outcome[];
  /** Why none of its tests could run. */
  readonly error?: string;
}

/** A suite for each file. A file that could not run has one case, with an error, so that no reader shows a pass. */
export function toJunit(files: readonly FileOutcome[]): string {
  const lines = files.flatMap((file) => [
    `  <testsuite${attributes({ name: file.file, ...totals([file]) })}>`,
    ...cases(file).map((line) => `    ${line}`),
    "  </testsuite>",
  ]);
  const root = `<testsuites${attributes({ name: "brocket test", ...totals(files) })}>`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', root, ...lines, "</testsuites>", ""].join("\n");
}

function cases({ file, outcomes, error }: FileOutcome): string[] {
  if (error !== undefined) {
    const opening = `<testcase${attributes({ name: file, classname: file, file })}>`;
    return [`${opening}<error${attributes({ message: error })}/></testcase>`];
  }
  return outcomes.map(({ test: { title, line }, status, faults, seconds }) => {
    const opening = `<testcase${attributes({ name: title, classname: file, file, line, time: seconds.toFixed(3) })}`;
    if (status === "skipped") return `${opening}><skipped/></testcase>`;
    if (status !== "failed") return `${opening}/>`;
    const text = [`${file}:${line}`, ...faults.flatMap((fault) => [fault.message, ...detailsOf(fault)])].map(toXml);
    return `${opening}><failure${attributes({ message: faults[0].message })}>${text.join("\n")}</failure></testcase>`;
  });
}

function totals(files: readonly FileOutcome[]): Record<string, number | string> {
  const outcomes = files.flatMap(({ outcomes }) => outcomes);
  const count = (wanted: Outcome["status"]): number => outcomes.filter(({ status }) => status === wanted).length;
  const errors = files.filter(({ error }) => error !== undefined).length;
  const time = outcomes.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3);
  return { tests: outcomes.length + errors, failures: count("failed"), errors, skipped: count("skipped"), time };
}

function attributes(values: Readonly<Record<string, number | string>>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${toXml(String(value))}"`)
    .join("");
}

/** XML has no way to write most control characters, not even by number. */
function toXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, escapeUnits)
    .replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
