import type { TargetFile } from "../../../src/targets/target.js";
import { runJobs } from "./jobs.js";

/** For each pair of outputs of one grammar: what ANTLR's has and Brocket's lacks, and how much ANTLR's has. */
export function compareApis(
  ours: readonly (readonly TargetFile[])[],
  theirs: readonly (readonly TargetFile[])[],
): { faults: string[]; compared: number }[] {
  const jobs = [...ours, ...theirs].map((files) => ({ files }));
  const answers = runJobs<string[]>(new URL("api.py", import.meta.url), jobs);
  return ours.map((_, i) => {
    const [actual, { value: expected = [], faults }] = [answers[i], answers[ours.length + i]];
    const present = new Set(actual.value);
    const missing = expected.filter((fact) => !present.has(fact)).map((fact) => `missing ${fact.slice(0, 200)}`);
    return { faults: [...faults, ...actual.faults, ...missing], compared: expected.length };
  });
}
