// The rarer parts of a file's and a class's heading.
import { expect, test } from "vitest";
import { compile } from "../../src/compiler/index.js";
import { generate } from "../../src/targets/index.js";

const { recognizers, diagnostics } = compile([
  {
    name: "t.g",
    text: `options { mangleLiteralPrefix="KW_"; }
    class P extends Parser("my.Base"); options { defaultErrorHandler=false; }
    s throws Fault, Flaw : "if" ID ;
    lexclass L;
    ID : ('a'..'z')+ ;`,
  },
]);
const [lexer, parser] = recognizers.map(({ unit }) => unit);

test("lexclass declares a lexer", () => {
  expect(diagnostics).toEqual([]);
  expect(lexer).toMatchObject({ kind: "lexer", name: "L" });
});

test("mangleLiteralPrefix names the literals", () => {
  expect(parser.vocabulary.names.get("KW_if")).toBe(4);
});

test("a base class and a rule's exceptions are kept", () => {
  expect(parser.options.get("superClass")).toBe("my.Base");
  expect(parser.rules[0].throws.map(({ text }) => text)).toEqual(["Fault", "Flaw"]);
});

test("in a tree parser that builds no tree, #rule is the node that the rule began at", () => {
  const text = "class W extends TreeParser; sum : #(PLUS INT INT) { log(#sum.getText()); } ;";
  const [walker] = generate(compile([{ name: "w.g", text }])).files;
  expect(walker.text).toMatch(/log\(.*localContext\.start.*\.getText\(\)\)/);
});
