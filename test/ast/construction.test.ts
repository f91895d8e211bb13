import { expect, test } from "vitest";
import { runAntlr3 } from "../../scripts/antlr/antlr3.js";
import { testWith } from "../support/toolchains.js";
import { antlr3GrammarOf, CASES, grammarOf } from "./cases.js";
import { generated, interpreted } from "./support.js";

test.each(CASES)("$title", (astCase) => {
  const text = grammarOf(astCase);
  const [interpret, ...others] = [interpreted(text), generated(text, "TypeScript"), generated(text, "JavaScript")];
  for (const [input, expected] of Object.entries(astCase.trees)) {
    const outcome = interpret(input);
    expect(outcome.thrown ? outcome : outcome.ast, input).toEqual(expected);
    for (const parse of others) expect(parse(input), input).toEqual(outcome);
  }
});

testWith(
  ["JDK", "ANTLR 3"],
  "trees, token indexes and exceptions are ANTLR 3's",
  () => {
    const results = runAntlr3(
      CASES.map((each) => ({ files: { "T.g": antlr3GrammarOf(each) }, rule: "s", inputs: Object.keys(each.trees) })),
    );
    CASES.forEach((astCase, i) => {
      expect(results[i].built, results[i].log).toBe(true);
      const interpret = interpreted(grammarOf(astCase));
      Object.keys(astCase.trees).forEach((input, j) => {
        const { ast, boundaries, thrown } = results[i].runs[j];
        // Token indexes tell which rule made a node, so they can agree only if the rules do.
        const expected = thrown ? { thrown } : astCase.antlr3 ? { ast } : { ast, boundaries };
        expect(interpret(input), `${astCase.title}: ${input}`).toMatchObject(expected);
      });
    });
  },
  120_000,
);
