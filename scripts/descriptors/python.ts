import type { TargetFile } from "../../src/targets/target.js";
import { runJobs } from "../python/jobs.js";
import type { Outcome, Project, Target } from "./descriptor.js";

export const target: Target = {
  templates: new URL("Python3.stg", import.meta.url),
  dumpsCache: true,
  run: (projects) => run(projects),
};

function run(projects: readonly Project[], replacements: readonly (readonly TargetFile[])[] = []): Outcome[] {
  const jobs = projects.map(({ descriptor: { input, start }, files, lexer, parser, flags }, i) => {
    return { files: replacements.at(i) ?? files, input, start, lexer, parser, flags: Object.fromEntries(flags) };
  });
  const answers = runJobs<Pick<Outcome, "output" | "errors">>(new URL("python.py", import.meta.url), jobs);
  return answers.map(({ value, faults }) => ({ output: "", errors: "", ...value, faults }));
}
