// Where ANTLR 3's tree grammars differ from those in `.g4` files. The trees are ANTLR 3.5.3's.
import { expect, test } from "vitest";
import { convert } from "../../src/tools/convert/index.js";
import { compileGrammar } from "../../src/library/index.js";

const sourcesOf = (rules: string) => [
  {
    name: "T.g",
    text: "grammar T; options { output=AST; } s : A^ B C | C t ; t : A^ B ; A : 'a' ; B : 'b' ; C : 'c' ;",
  },
  { name: "W.g", text: `tree grammar W; options { tokenVocab=T; output=AST; } ${rules}` },
];

function walked(sources, input: string) {
  const grammar = compileGrammar(sources);
  const { ast, errors } = grammar.walk(grammar.parse(input).ast);
  expect(errors).toEqual([]);
  return ast.toStringTree();
}

test("a subrule that is not a set is no root in a copy, and converting says so", () => {
  const sources = sourcesOf("s : ^((x=A | y=C) B C) ;");
  const { files, diagnostics } = convert(sources);
  expect([walked(sources, "abc"), walked(files, "abc")]).toEqual(["a b c", "(a b c)"]);
  expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining("flat list")]);
});

test.each([
  ["s : ^((A | C) B C) ;", "abc", "(a b c)"],
  ["s : C^(A B) ;", "cab", "c (a b)"],
])("%s", (rules, input, tree) => {
  const { files, diagnostics } = convert(sourcesOf(rules));
  expect([walked(sourcesOf(rules), input), walked(files, input), diagnostics]).toEqual([tree, tree, []]);
});
