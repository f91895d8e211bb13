import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runAntlr3 } from "../../conformance/drivers/antlr3/run-antlr3.js";
import { generateFiles } from "../../conformance/support/suite.js";
import { interpreterOf, outcomeOf, outcomeOfAntlr3 } from "../../conformance/drivers/antlr3/outcomes.js";
import { compileGrammar } from "../../src/library/index.js";
import { testWith } from "../support/toolchains.js";
import { load } from "../targets/support.js";
import { CASES, type Case } from "./cases.js";

const EXPECTED = JSON.parse(readFileSync(new URL("expected.json", import.meta.url), "utf8"));

function sourcesOf({ files }: Case, print: string) {
  return Object.entries(files).map(([name, text]) => ({ name, text: text.replaceAll("PRINT", print) }));
}

// `npx vitest run test/v3 -u` refreshes the file.
testWith(
  ["ANTLR 3", "JDK"],
  "the expected results are ANTLR 3's",
  async () => {
    const results = runAntlr3(
      CASES.map((one) => {
        const sources = sourcesOf(one, "System.out.println");
        const imports = /\bimport /.test(sources.at(-1).text);
        return {
          files: Object.fromEntries(sources.map(({ name, text }) => [name, text])),
          roots: sources.slice(imports ? -1 : 0).map(({ name }) => name),
          lexer: one.lexer,
          parser: one.parser,
          rule: one.parser && "s",
          inputs: one.inputs,
        };
      }),
    );
    expect(results.flatMap(({ built, log }, i) => (built ? [] : `${CASES[i].title}: ${log}`))).toEqual([]);
    const outcomes = Object.fromEntries(CASES.map(({ title }, i) => [title, results[i].runs.map(outcomeOfAntlr3)]));
    await expect(`${JSON.stringify(outcomes, null, 2)}\n`).toMatchFileSnapshot("expected.json");
  },
  120_000,
);

describe.each(CASES)("$title", (one) => {
  const { title, inputs, lexer, parser } = one;

  if (!one.hasCode) {
    test("in the interpreter", () => {
      const grammar = compileGrammar(sourcesOf(one, "log"), { lint: true });
      expect(grammar.diagnostics.map(({ code }) => code)).toEqual(one.warnings ?? []);
      expect(grammar.embeddedCode).toEqual({ lexer: false, parser: false });
      expect(inputs.map((input) => outcomeOf(interpreterOf(grammar, parser && "s"), input))).toEqual(EXPECTED[title]);
    });
  }

  test.each(["TypeScript", "JavaScript"])("in %s", (language) => {
    const { files } = generateFiles(sourcesOf(one, "log"), language);
    const lines = [];
    const classes = load(Object.fromEntries(files.map(({ name, text }) => [name, text])), (line) =>
      lines.push(`${line}\n`),
    );
    const open = (tokens) => {
      const instance = new classes[parser](tokens);
      return { parser: instance, run: () => instance.s() };
    };
    const recognizers = { lexer: (input) => new classes[lexer](input), parser: parser && open };
    expect(inputs.map((input) => outcomeOf(recognizers, input, () => lines.splice(0).join("")))).toEqual(
      EXPECTED[title],
    );
  });
});
