import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "../../../src/library/files/decode.js";
import { runJobs } from "../../drivers/python/jobs.js";
import type { Result } from "../../support/corpus.js";
import type { Target } from "./outcome.js";

export const target: Target = {
  // The recorded errors are Java's, and the Python runtime words its own differently.
  validOnly: true,
  run(projects) {
    const jobs = projects.map(({ folder, files, cases, lexer, parser, rule }) => {
      const texts = cases.map(({ input }) => decode(readFileSync(join(folder, input))));
      return { files, lexer, parser, rule, texts };
    });
    const answers = runJobs<Result[]>(new URL("python.py", import.meta.url), jobs);
    return answers.map(({ value = [], faults }) => ({ results: value, faults }));
  },
};
