import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { differences } from "../../conformance/drivers/antlr4/compare.js";
import { jobOf, sourceOf } from "../../conformance/drivers/antlr4/jobs.js";
import { runTool } from "../../conformance/drivers/antlr4/run-tool.js";
import { testWith } from "../support/toolchains.js";

const cases = readFileSync(new URL("corners.txt", import.meta.url), "utf8")
  .split(/^=== /m)
  .slice(1)
  .map((text) => {
    const [title, ...lines] = text.split(/\r?\n/);
    return {
      title,
      job: jobOf(
        lines
          .join("\n")
          .split(/^---\n/m)
          .map(sourceOf),
      ),
    };
  });

testWith(
  "JDK",
  "the corners of the language compile as they do with the ANTLR jar",
  () => {
    const outputs = runTool(cases.map(({ job }) => job));
    const found = cases.flatMap(({ title, job }, i) => differences(job, outputs[i]).map((text) => `${title}: ${text}`));
    expect(cases).not.toHaveLength(0);
    expect(found).toEqual([]);
  },
  120_000,
);
