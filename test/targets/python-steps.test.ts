import { expect } from "vitest";
import { compareApis } from "../../conformance/drivers/python/api.js";
import { generateWithAntlr } from "../../conformance/drivers/python/jobs.js";
import { testWith } from "../support/toolchains.js";
import { SHAPES } from "./grammars.js";
import { pythonOf, run, testPython } from "./python-support.js";

/** Logs the tree, the errors and the size of the prediction cache for each of many seeded, mostly invalid inputs. */
const TRANSCRIPT = `
  import contextlib, io, random
  random.seed(1)
  for _ in range(600):
      text = random.choice("abcdefghijklmnop") + "".join(random.choices("abcxx;;,!-*^()", k=random.randrange(7)))
      with contextlib.redirect_stderr(io.StringIO()) as errors:
          tree = parse(text)
      log([text, show(tree), errors.getvalue(), [len(dfa.states) for dfa in tree.parser.decisionsToDFA]])`;

const WIDE = `| 'i' ('a' x | 'b' | 'c' | ';' | ',' | '!' | '-' | '*')? ')'  # Table
  | 'j' (marks+=('a' | 'b' | 'c' | ';' | ',' | '!' | '-' | '*' | '^') | '(' from=e ')')+ # Table
  | 'k' type=x? ('a' x | 'b' | 'c' | ';' | ',' | '!' | '-' | '*') # Table`;

testWith(
  ["Java", "ANTLR for Python"],
  "recovery, the prediction cache and the public API are those of ANTLR's own output",
  () => {
    // For an empty alternative in an optional block, ANTLR writes invalid Python.
    const grammar = SHAPES.replace("|)?", "|)").replace("# Shared", `# Shared ${WIDE}`);
    const [theirs] = generateWithAntlr([{ roots: ["T.g4"], sources: [{ name: "T.g4", text: grammar }] }]);
    const ours = pythonOf(grammar);
    const expected = run(Object.fromEntries(theirs.map(({ name, text }) => [name, text])), TRANSCRIPT);
    expect(run(ours, TRANSCRIPT)).toEqual(expected);
    expect(new Set(expected.map(([, , errors]) => errors)).size).toBeGreaterThan(200);

    const files = Object.entries(ours).map(([name, text]) => ({ name, text }));
    const damaged = files.map(({ name, text }) => ({ name, text: text.replace("def visitLazy", "def visitIdle") }));
    const [whole, partial] = compareApis([files, damaged], [theirs, theirs]);
    expect([whole.faults, partial.faults]).toEqual([[], ["missing def TVisitor.TVisitor.visitLazy(self, ctx)"]]);
  },
  60_000,
);

testPython("blocks nest beyond Python's limits, and their actions share variables", () => {
  const nest = (depth: number, quantifiers: string) =>
    Array.from({ length: depth }).reduce(
      (inner, _, i) => `('(' {depth += 1} ${inner} ')' | 'y' {depth += 1000})${quantifiers[i % quantifiers.length]}`,
      "'x'",
    );
  const grammar = `grammar T;
    s @init {depth = 0} @after {log(depth)} : 'a' ${nest(30, "*+")} EOF | 'b' ${nest(120, "? ")} EOF ;`;
  const script = `
    parse("a" + "(" * 30 + "x" + ")" * 2 + "yy" + ")" * 28)
    parse("b" + "(" * 120 + "x" + ")" * 120)
    parse("b" + "(" * 110 + "y" + ")" * 110)`;
  expect(run(pythonOf(grammar), script)).toEqual([2030, 120, 1110]);
});

testPython("a block may have thousands of alternatives", () => {
  const words = Array.from({ length: 3000 }, (_, i) => `K${i}`);
  const grammar = `parser grammar P; tokens { ${words} } s : ${words.map((word, i) => `${word} {log(${i})}`).join("|")} ;`;
  const script = `
    from antlr4.ListTokenSource import ListTokenSource
    from antlr4.Token import CommonToken
    from P import P
    for type in P.K0, P.K1717, P.K2999:
        tokens = [CommonToken(type=type), CommonToken(type=P.EOF)]
        P(antlr4.CommonTokenStream(ListTokenSource(tokens))).s()`;
  expect(run(pythonOf(grammar), script)).toEqual([0, 1717, 2999]);
});
