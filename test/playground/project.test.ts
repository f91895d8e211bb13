import { expect, test, vi } from "vitest";
import { compileProject } from "../../playground/engine/project.js";

vi.mock("brocket", () => import("../../src/library/index.js"));

function compiled(texts: Record<string, string>, choices = {}) {
  const files = Object.entries(texts).map(([name, text]) => ({ name, text }));
  const { compilation, grammar } = compileProject({ files, input: "", wantsProfile: false, ...choices });
  return { ...compilation, tree: (input: string) => grammar.parse(input).tree.toStringTree(grammar.ruleNames) };
}

test.each([
  ["an import", "G.g4", "grammar G; import H; g : 'g' ;", "add H.g4 with the + button"],
  [
    "a vocabulary",
    "G.g4",
    "parser grammar G; options { tokenVocab = H; } g : ;",
    "add H.g4 or H.tokens with the + button",
  ],
  ["a supergrammar", "g.g", "class G extends H; g : A ;", "add its file with the + button"],
  [
    "a vocabulary of ANTLR 2",
    "g.g",
    "class G extends Parser; options { importVocab = H; } g : A ;",
    "add it, or the grammar that exports H, with the + button",
  ],
])("the hint for %s that is missing speaks of the page", (_, name, text, hint) => {
  expect(compiled({ [name]: text }).diagnostics.map((diagnostic) => diagnostic.hint)).toContain(hint);
});

test("a parser that takes its tokens from a list reads from the lexer that is spare", () => {
  const { grammars, tree } = compiled(
    {
      "Other.g4": "grammar Other; o : 'a' ;",
      "P.g4": "parser grammar P; options { tokenVocab = List; } p : A ;",
      "List.tokens": "A=1\n",
      "L.g4": "lexer grammar L; A : 'a' ;",
    },
    { main: "P.g4" },
  );
  expect([grammars.map(({ name }) => name), tree("a")]).toEqual([["Other", "P"], "(p a)"]);
});

test("without a choice, the lexer that runs is the one that the library would take", () => {
  const [a, b] = ["lexer grammar A; X : 'x' ;", "lexer grammar B; Y : 'y' ;"];
  expect(compiled({ "A.g4": a, "B.g4": b }).main).toBe("B.g4");
  expect(compiled({ "A.g4": a, "B.g4": b }, { main: "A.g4" }).main).toBe("A.g4");
  expect(compiled({ "A.g4": a.replace(";", "; options { tokenVocab = B; }"), "B.g4": b }).main).toBe("A.g4");
  const parsers = {
    "P.g4": "parser grammar P; tokens { X } p : X ;",
    "Q.g4": "parser grammar Q; options { tokenVocab = A; } q : X ;",
  };
  expect(compiled({ ...parsers, "A.g4": a }).tree("x")).toBe("(p x)");
});

test("a chosen grammar whose supergrammar is missing gives way to no other", () => {
  const files = { "B.g4": "grammar B; b : 'b' ;", "a.g": "class A extends Missing; a : X ;" };
  expect(compiled(files, { main: "a.g" })).toMatchObject({ main: "a.g", obstacle: "The grammar has 1 error." });
});

test("of two parsers on one lexer, either runs", () => {
  const files = {
    "C.g4": "grammar C; c : A ; A : 'a' ;",
    "P.g4": "parser grammar P; options { tokenVocab = C; } p : A ;",
  };
  expect([compiled(files).tree("a"), compiled(files, { main: "P.g4" }).tree("a")]).toEqual(["(c a)", "(p a)"]);
});

test("an heir of ANTLR 2 runs before its supergrammar, whose problems are listed once", () => {
  const files = {
    "base.g": "class Base extends Parser; options { importVocab = Words; } one : WORD ;",
    "heir.g": "class Heir extends Base; options { importVocab = Words; } one : WORD WORD ;",
    "words.g": "class Words extends Lexer; WORD : 'w' ;",
  };
  expect([compiled(files).tree("ww"), compiled(files, { main: "base.g" }).tree("w")]).toEqual(["(one w w)", "(one w)"]);
  const { diagnostics } = compiled({ ...files, "base.g": `${files["base.g"]} two : missing ;` });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toMatchObject([{ file: "base.g" }]);
});

test("a tree grammar that is alone, or cannot read the parser's trees, says why nothing runs", () => {
  expect(compiled({ "T.g4": "tree grammar T; tokens { A } t : A ;" }).obstacle).toContain("There is no lexer");
  const files = {
    "G.g4": "grammar G; options { output = AST; } g : A B ; A : 'a' ; B : 'b' ;",
    "T.g4": "tree grammar T; t : B A ;",
  };
  expect(compiled(files).obstacle).toBeUndefined();
  expect(compiled(files, { walk: ["T.g4"] }).obstacle).toContain("T and the parser give B different types");
});
