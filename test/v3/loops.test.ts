// Loops whose rounds can match nothing, which ANTLR 3 accepts where a predicate or an option decides them.
import { expect, test } from "vitest";
import { generateFiles } from "../../conformance/support/suite.js";
import { interpreterOf, outcomeOf } from "../../conformance/drivers/antlr3/outcomes.js";
import { convert } from "../../src/tools/convert/index.js";
import { compileGrammar } from "../../src/library/index.js";
import { load } from "../targets/support.js";

const textOf = (rules: string) =>
  `grammar T; options { output=AST; } tokens { X; Y; } ${rules} A : 'a' ; B : 'b' ; C : 'c' ;`;

test.each([
  ["s : ((A | B)=> A? B?)* C ;", { abbac: "a b b a c", c: "c" }],
  ["s : (options { greedy=false; } : A* | )+ C ;", { aac: "a a c", c: "c" }],
  ["s : (A | EOF)* B ;", { aab: "a a b" }],
  ["s : ((A)=> t)* C -> ^(X t*) ; t : A? -> ^(Y A?) ;", { aac: "(X (Y a) (Y a))", c: "X" }],
  [
    "s : ((A | B)=> t u)+ C -> t* ^(X u*) ; t : A? ; u : v ; v : (B -> B)? -> ^(Y $v?) ;",
    { abbc: "a (X (Y b) (Y b))" },
    ["the tree of t_nonEmpty in this rewrite", "the tree of u_nonEmpty in this rewrite"],
  ],
  ["s : ((A)=> t)* C -> ^(X t*) ; t : u ; u : A* | EOF ;", { aac: "(X a a)" }],
  ["s : ((A | B)=> x=t B?)* C ; t : A? ;", { abbac: "a b b a c" }],
  ["s : ((A)=> x=t B?)* C ; t : A | EOF ;", { abac: "a b a c" }],
  ["s : W ; W : '<' (('a')=> F)* '>' ; fragment F : 'a'* ;", { "<aa>": "<aa>", "<>": "<>" }, [], [1304, 1352]],
])("%s", (rules, trees, dropped = [], warnings = [1304]) => {
  const sources = [{ name: "T.g", text: textOf(rules) }];
  const grammar = compileGrammar(sources);
  expect(grammar.diagnostics.map(({ code }) => code)).toEqual(warnings);
  const { TLexer, TParser } = load(
    Object.fromEntries(generateFiles(sources, "TypeScript").files.map(({ name, text }) => [name, text])),
  );
  const parser = (tokens) => {
    const instance = new TParser(tokens);
    return { parser: instance, run: () => instance.s() };
  };
  for (const recognizers of [interpreterOf(grammar, "s"), { lexer: (input) => new TLexer(input), parser }]) {
    const outcomes = Object.keys(trees).map((input) => outcomeOf(recognizers, input));
    expect(outcomes).toMatchObject(Object.values(trees).map((ast) => ({ ast })));
  }
  expect(convert(sources, { plain: true }).diagnostics.filter(({ code }) => code === 1512)).toEqual([]);
  const { files, diagnostics } = convert(sources);
  expect(diagnostics.flatMap(({ message }) => /the tree of .* rewrite/.exec(message) ?? [])).toEqual(dropped);
  const converted = interpreterOf(compileGrammar(files), "s");
  for (const [input, ast] of Object.entries(trees)) {
    expect(outcomeOf(converted, input)).toMatchObject({ ast: dropped.length > 0 ? expect.any(String) : ast });
  }
});
