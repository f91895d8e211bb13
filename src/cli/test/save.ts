// `--update`.
import { readFileSync } from "node:fs";
import type { Section, TestFile } from "../../tools/testing/file.js";
import type { Outcome } from "../../tools/testing/junit.js";
import { updateBytes } from "../../tools/testing/update.js";
import type { Reporter } from "../reporter.js";
import { writeFiles } from "../write/writer.js";

/** Writes the actual results of the tests that failed only by differences. Returns the outcomes as they then are. */
export async function acceptResults(
  file: TestFile,
  outcomes: readonly Outcome[],
  encoding: string | undefined,
  reporter: Reporter,
): Promise<readonly Outcome[]> {
  const isAccepted = ({ status, faults }: Outcome): boolean =>
    status === "failed" && faults.every(({ difference }) => difference);
  const differences = outcomes.filter(isAccepted).flatMap(({ faults }) => faults.map(({ difference }) => difference!));
  if (differences.length === 0) return outcomes;
  const changes = new Map(differences.map(({ expectation, actual }) => [expectation as Section, actual]));
  try {
    const bytes = updateBytes(file, readFileSync(file.name), encoding, changes);
    if (!bytes) throw new Error("it has changed since it was read");
    if (!(await writeFiles([{ path: file.name, text: bytes, rewrites: [file.name] }], reporter))) return outcomes;
  } catch (error) {
    reporter.failure({ file: file.name, message: `cannot update the file: ${(error as Error).message}` });
    return outcomes;
  }
  return outcomes.map((outcome) => (isAccepted(outcome) ? { ...outcome, status: "updated" } : outcome));
}
