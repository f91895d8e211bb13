import { expect } from "vitest";
import { Random } from "../../conformance/random/random.js";
import { randomLexer } from "../../conformance/random/antlr2-lexer.js";
import { runAntlr2 } from "../../conformance/drivers/antlr2/run-antlr2.js";
import { transcriptOf } from "../../conformance/drivers/antlr2/transcript.js";
import { compileGrammar } from "../../src/library/index.js";
import { testWith } from "../support/toolchains.js";
import { cases } from "./cases.js";

const TIMEOUT = 120_000;

testWith(
  "ANTLR 2",
  "the recorded results are ANTLR's",
  async () => {
    const outcomes = runAntlr2(Object.values(cases));
    expect(outcomes.flatMap(({ rejection }) => rejection ?? [])).toEqual([]);
    const recorded = Object.fromEntries(Object.keys(cases).map((title, i) => [title, outcomes[i]]));
    await expect(`${JSON.stringify(recorded, null, 2)}\n`).toMatchFileSnapshot("recorded.json");
  },
  TIMEOUT,
);

testWith(
  "ANTLR 2",
  "random lexers give ANTLR's tokens for all that it accepts",
  () => {
    const trials = Array.from({ length: 12 }, (_, seed) => randomLexer(Random.seeded(seed)));
    let compared = 0;
    runAntlr2(trials).forEach(({ transcripts }, i) => {
      const { files, inputs } = trials[i];
      const grammar = compileGrammar(files);
      transcripts.forEach((expected, j) => {
        if (expected.endsWith("error")) return;
        expect(transcriptOf(grammar, {}, inputs[j]), `${files["l.g"]}on ${inputs[j]}`).toBe(expected);
        compared++;
      });
    });
    expect(compared).toBeGreaterThan(100);
  },
  TIMEOUT,
);

testWith(
  "ANTLR 2",
  "a trial that never ends fails by name",
  () => {
    const files = { "endless.g": "class L extends Lexer; A : 'a' { while (LA(1) != 'b') consume(); } ;" };
    const trial = { files, order: [{ name: "endless.g" }], lexer: "L", inputs: ["a"] };
    expect(() => runAntlr2([trial], 1)).toThrow("ANTLR 2 took more than 1 s on endless.g");
  },
  TIMEOUT,
);
