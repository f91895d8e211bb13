import { expect, test } from "vitest";
import { runAntlr3 } from "../../conformance/drivers/antlr3/run-antlr3.js";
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
      const interpretOld = interpreted({ name: "T.g", text: antlr3GrammarOf(astCase) });
      Object.keys(astCase.trees).forEach((input, j) => {
        const { ast, boundaries, thrown } = results[i].runs[j];
        // Token indexes tell which rule made a node, so they can agree only if the rules do.
        const expected = thrown ? { thrown } : astCase.antlr3 ? { ast } : { ast, boundaries };
        expect(interpret(input), `${astCase.title}: ${input}`).toMatchObject(expected);
        expect(interpretOld(input), `${astCase.title}: ${input}`).toEqual({ ast, boundaries, thrown });
      });
    });
  },
  120_000,
);

const QUIRKS = {
  title: "",
  trees: {},
  rules: "s : t u ; t : two ID+ -> ^(X two ID)+ ; two : INT INT ; u! : (';' ';')! ;",
};

testWith(
  ["JDK", "ANTLR 3"],
  "only an ANTLR 3 grammar has that tool's shared lists and ignored operators",
  () => {
    const [text, input] = [antlr3GrammarOf(QUIRKS), "1 2 a b ; ;"];
    const [{ runs }] = runAntlr3([{ files: { "T.g": text }, rule: "s", inputs: [input] }]);
    expect(runs[0].ast).toBe("(X 1 2 a) (X 1 2 a b) ; ;");
    expect(interpreted({ name: "T.g", text })(input).ast).toBe(runs[0].ast);
    expect(interpreted(grammarOf(QUIRKS))(input).ast).toBe("(X 1 2 a) (X 1 2 b)");
  },
  60_000,
);
