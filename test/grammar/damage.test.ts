import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sourceOf } from "../../conformance/drivers/antlr4/jobs.js";
import { compile } from "../../src/compiler/index.js";
import { ATN } from "../../src/runtime/tables/atn.js";

const samples = readFileSync(new URL("../automaton/corners.txt", import.meta.url), "utf8")
  .split(/^=== .*\n/m)
  .slice(1)
  .map((text) => text.split(/^---\n/m).map(sourceOf));

const piece = fc.oneof(
  fc.constantFrom(..."()[]{}<>'\"\\|;:~.*+?=#@,$-\n\uD83D", "", "", "->", "..", "/*", "\\u", "\\p{", "''", "}?"),
  fc.constantFrom(" mode ", " fragment ", " import T;", " options {", " EOF ", " e ", " A ", " A : ", " e : ", "99"),
);
const edit = fc.record({ at: fc.integer({ min: 0, max: 9999 }), remove: fc.nat(3), insert: piece });

test("damaged grammars give placed diagnostics or sound tables, and never an exception", () => {
  const outcomes = { rejected: 0, accepted: 0 };
  fc.assert(
    fc.property(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 3 }), (files, edits) => {
      const sources = files.map((file) => ({ ...file }));
      for (const { at, remove, insert } of edits) {
        const source = sources[at % sources.length];
        const offset = at % (source.text.length + 1);
        source.text = source.text.slice(0, offset) + insert + source.text.slice(offset + remove);
      }
      const { diagnostics, recognizers } = compile(sources, { lint: true });
      for (const { file, span, line } of diagnostics) {
        const { text } = sources.find(({ name }) => name === file)!;
        expect(span.start <= span.end && span.end <= text.length).toBe(true);
        expect(line).toBe(text.slice(0, span.start).split("\n").length);
      }
      const rejected = diagnostics.some(({ severity }) => severity === "error");
      expect(recognizers.length === 0).toBe(rejected);
      for (const { tables, automaton } of recognizers) {
        expect(new ATN(tables.atn).getNumberOfDecisions()).toBe(automaton.decisions.length);
      }
      outcomes[rejected ? "rejected" : "accepted"]++;
    }),
    { seed: 20_26, numRuns: 3000 },
  );
  expect(Math.min(outcomes.rejected, outcomes.accepted)).toBeGreaterThan(50);
}, 60_000);
