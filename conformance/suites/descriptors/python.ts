import { generateWithAntlr, runJobs } from "../../drivers/python/jobs.js";
import type { Outcome, Project, Target } from "./descriptor.js";

export const target: Target = {
  templates: new URL("Python3.stg", import.meta.url),
  dumpsCache: true,
  /** A case that prints the wrong thing without crashing is run again with ANTLR's output, to see whose fault it is. */
  run(projects) {
    const outcomes = run(projects);
    const wrong = projects.filter(({ descriptor }, i) => !outcomes[i].faults.length && !same(outcomes[i], descriptor));
    runAntlrs(wrong).forEach((theirs, i) => {
      const at = projects.indexOf(wrong[i]);
      const sameAsAntlr = theirs.faults.length === 0 && same(theirs, outcomes[at]);
      outcomes[at] = { ...outcomes[at], sameAsAntlr, faults: theirs.faults.map((fault) => `with ANTLR: ${fault}`) };
    });
    return outcomes;
  },
};

type Printed = Pick<Outcome, "output" | "errors">;

function same(a: Printed, b: Printed): boolean {
  return a.output === b.output && a.errors === b.errors;
}

function run(projects: readonly Project[]): Outcome[] {
  const jobs = projects.map(({ descriptor: { input, start }, files, lexer, parser, flags }) => {
    return { files, input, start, lexer, parser, flags: Object.fromEntries(flags) };
  });
  const answers = runJobs<Printed>(new URL("python.py", import.meta.url), jobs);
  return answers.map(({ value, faults }) => ({ output: "", errors: "", ...value, faults }));
}

function runAntlrs(projects: readonly Project[]): Outcome[] {
  try {
    const files = generateWithAntlr(projects.map(({ grammars }) => ({ roots: [grammars[0].name], sources: grammars })));
    return run(projects.map((project, i) => ({ ...project, files: files[i] })));
  } catch (error) {
    return projects.map(() => ({ output: "", errors: "", faults: [(error as Error).message] }));
  }
}
