// expected.json holds what ANTLR 3 gives for cases.txt. `vitest run test/trees -u` writes it again.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runAntlr3 } from "../../conformance/drivers/antlr3/run-antlr3.js";
import { astOf } from "../../src/runtime/index.js";
import { testWith } from "../support/toolchains.js";
import { cases, generated, interpret, outcome, parserGrammar, walkerGrammar } from "./support.js";

const expected = () => JSON.parse(readFileSync(new URL("expected.json", import.meta.url), "utf8"));
const LOG = "@members { void log(Object value) { System.out.println(value); } }";

testWith(
  ["ANTLR 3", "JDK"],
  "the expected results are ANTLR 3's",
  async () => {
    const results = runAntlr3(
      cases.map(({ rules, options, inputs, isFilter }) => ({
        files: {
          "T.g": parserGrammar(3),
          "W.g": walkerGrammar(rules, options + (isFilter ? " backtrack = true;" : ""), LOG),
        },
        rule: "s",
        walker: "W",
        walkerRule: isFilter ? "downup" : "s",
        inputs,
      })),
    );
    const found = cases.map(({ title, inputs, buildsAst }, i) => {
      const { built, log, runs } = results[i];
      expect(built, `${title}: ${log}`).toBe(true);
      const outcomes = runs.map(({ walked, output, errors, thrown }, n) => {
        expect(thrown, `${title}: ${inputs[n]}`).toBeUndefined();
        const place = /line (\d+:-?\d+)/.exec(errors)?.[1];
        return [inputs[n], outcome(buildsAst ? walked : null, output.split("\n").slice(0, -1), place)];
      });
      return [title, Object.fromEntries(outcomes)];
    });
    await expect(`${JSON.stringify(Object.fromEntries(found), null, 2)}\n`).toMatchFileSnapshot("expected.json");
  },
  120_000,
);

describe.each(cases)("$title", ({ title, rules, options, inputs, isFilter, buildsAst }) => {
  test.each(["TypeScript", "JavaScript"])("in %s", (language) => {
    const { open } = generated(rules, options, language);
    for (const input of inputs) {
      const { walker, ast, errors, logged } = open(input);
      const tree = isFilter ? walker.downup(ast) : astOf(walker.s());
      const found = outcome(buildsAst ? tree?.toStringTree() : null, logged, errors[0]?.split(" ")[0]);
      expect(found, input).toEqual(expected()[title][input]);
    }
  });

  // The interpreter runs no code, so it has no log, and it takes predicates as true.
  if (rules.includes("}?")) return;
  test.each([4, 3] as const)("in the interpreter, read as ANTLR %i", (version) => {
    const { grammar, treeOf } = interpret(rules, options, version);
    for (const input of inputs) {
      const { ast, errors } = grammar.walk(treeOf(input));
      const place = errors[0] && `${errors[0].line}:${errors[0].column}`;
      const found = outcome(buildsAst ? ast?.toStringTree() : null, [], place);
      expect(found, input).toEqual({ ...expected()[title][input], log: undefined });
    }
  });
});
