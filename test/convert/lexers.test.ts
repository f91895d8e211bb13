// The comparison of an old lexer with its port, checked against the interpreter.
import { expect, test } from "vitest";
import { Random } from "../../conformance/random/random.js";
import { randomLexer } from "../../conformance/random/antlr2-lexer.js";
import { resultOf } from "../../conformance/suites/convert-corpus/results.js";
import { convert } from "../../src/tools/convert/index.js";
import { decodeLiteral } from "../../src/syntax/escapes.js";
import { compileGrammar } from "../../src/library/index.js";
import { converted, sourcesOf } from "./support.js";

test("a choice that the longest match makes otherwise is listed with a shortest example", () => {
  const { listed, text } = converted(`class L extends Lexer; options { k=2; }\nIF : "if" ;\nID : ('a'..'z')+ ;`);
  expect(listed).toEqual(["2: the input 'ifa' began with IF 'if', and now begins with ID 'ifa'"]);
  expect(text).toContain(
    "// TODO(convert) T.g:2: the input 'ifa' began with IF 'if', and now begins with ID 'ifa'\nIF",
  );
});

test("a syntactic predicate is listed only if it matters", () => {
  const lexer = (predicate) => `lexer grammar T;\nN : '1'+ ((${predicate})=> '.' '1'+)? ;\nDOT : '.' ;`;
  expect(converted(lexer("'.' '1'")).listed).toEqual([]);
  expect(converted(lexer("'.' '1' '1'")).listed).toEqual([
    "2: the input '1.1' began with N '1', and now begins with N '1.1'",
  ]);
});

test("on random lexers, each example is real, and where there is none the tokens are the same", () => {
  const count = { examples: 0, same: 0 };
  for (let seed = 0; seed < 60; seed++) {
    const trial = randomLexer(Random.seeded(seed));
    const sources = sourcesOf(trial.files);
    const { files, diagnostics } = convert(sources);
    const grammars = [sources, files].map((texts) => compileGrammar(texts));
    const results = (input) => grammars.map((grammar) => resultOf(grammar, {}, input).tokens);
    const first = (input) =>
      grammars.map((grammar) => {
        const { tokens, errors } = grammar.tokenize(input);
        const spans = tokens.map(({ type, start, stop }) => [grammar.vocabulary.getSymbolicName(type), start, stop]);
        return JSON.stringify([spans, errors.map(({ span }) => span.start)]);
      });
    const examples = diagnostics.flatMap(({ message }) => /^the input '(.*?)' began/.exec(message)?.[1] ?? []);
    for (const example of examples) {
      const [before, after] = first(decodeLiteral(example, () => {}));
      expect(after, `${trial.files["l.g"]}on ${example}`).not.toBe(before);
      count.examples++;
    }
    if (diagnostics.some(({ code }) => code !== 1522)) continue;
    for (const input of trial.inputs) {
      const [before, after] = results(input);
      if (before === "error") continue;
      expect(after, `${trial.files["l.g"]}on ${input}`).toBe(before);
      count.same++;
    }
  }
  expect(count.examples).toBeGreaterThan(10);
  expect(count.same).toBeGreaterThan(10);
}, 60_000);
