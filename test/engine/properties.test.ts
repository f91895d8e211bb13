import fc from "fast-check";
import { expect, test } from "vitest";
import { CHARACTERS, randomLexer } from "../../conformance/random/lexer.js";
import { randomParser, randomSentence } from "../../conformance/random/parser.js";
import { Random } from "../../conformance/random/random.js";
import { transcribe } from "../../conformance/drivers/antlr4/transcript.js";
import { compileGrammar } from "../../src/library/index.js";
import { viablePrefixes } from "./earley.js";

/** Multiplies the number of random grammars. */
const EFFORT = Number(process.env.BROCKET_EFFORT ?? 1);

function forSeeds(runs, body) {
  const random = fc.noBias(fc.noShrink(fc.nat())).map(Random.seeded);
  fc.assert(fc.property(random, body), { seed: 7, numRuns: runs * EFFORT });
}

/** Predicates, non-greedy loops and EOF within rules are left out: a context-free grammar has no such things. */
function forTexts(runs, body) {
  forSeeds(runs, (random) => {
    const parser = randomParser(random, { extras: false, head: random.pick(["", "top : r0 EOF ;"]) });
    const grammar = compileGrammar(parser.text);
    for (const text of new Set(random.list(15, 15, () => randomSentence(random, parser, 9)))) {
      body(grammar, text, viablePrefixes(parser.rules, text), `${parser.text}on "${text}"`, parser);
    }
  });
}

test("a parser accepts just the sentences of its grammar", () => {
  forTexts(80, (grammar, text, prefixes, label) => {
    for (const mode of ["ll", "exact"]) {
      const { errors } = grammar.parse(text, { mode });
      expect(errors.length === 0, label).toBe(prefixes[text.length]?.isSentence ?? false);
    }
  });
});

test("the first error names the farthest point that any reading gets to, and all that fits there", () => {
  forTexts(80, (grammar, text, prefixes, label) => {
    if (prefixes[text.length]?.isSentence) return;
    const { isSentence, next } = prefixes.at(-1);
    const [{ farthest, expected }] = grammar.parse(text).errors;
    // Sets and wildcards also take SPACE, which is hidden.
    expect([farthest?.column, expected?.filter((name) => name !== "' '")], label).toEqual([
      prefixes.length - 1,
      [...(isSentence ? ["<EOF>"] : []), ...[...next].sort().map((letter) => `'${letter}'`)],
    ]);
  });
});

test("a prediction that reads past the dead end does not hide an earlier one", () => {
  const grammar = compileGrammar(`grammar G; s : p EOF ; other : q . . ;
    p : 'a' 'a' 'c' 'd' | 'a' q ; q : 'a' | 'a' 'c' | 'a' 'c' ; B : 'b' ;`);
  expect(grammar.parse("aacbbb").errors[0].expected).toEqual(["<EOF>", "'d'"]);
});

test("parsePrefix finds the longest sentence at the start", () => {
  forTexts(60, (grammar, text, prefixes, label) => {
    const result = grammar.parsePrefix(text, { rule: "r0" });
    const longest = prefixes.findLastIndex(({ isSentence }) => isSentence);
    expect(result?.end.offset ?? -1, label).toBe(longest);
    if (result) expect(result.tree.getText(), label).toBe(text.slice(0, longest));
  });
});

test("a lexer takes the longest match, and of those the first rule's", () => {
  const atoms = { "'a'": "a", "'b'": "b", "'ab'": "(?:ab)", "[b-dé]": "[b-dé]", "~'a'": "[^a]", "'\\u{1F600}'": "😀" };
  forSeeds(60, (random) => {
    const join = (pairs, between) => [0, 1].map((side) => pairs.map((pair) => pair[side]).join(between[side]));
    const atom = () => random.pick(Object.entries(atoms));
    const sequence = (depth) => join([atom(), ...random.list(0, 2, () => part(depth))], [" ", ""]);
    const part = (depth) => {
      const suffix = random.pick(["", "?", "*", "+"]);
      const inner =
        depth > 0
          ? atom()
          : join(
              random.list(1, 2, () => sequence(depth + 1)),
              ["|", "|"],
            );
      return inner.map((text) => `(${text})${suffix}`);
    };
    const rules = [...random.list(1, 5, () => sequence(0)), [".", "."]];
    const source = `lexer grammar G;\n${rules.map(([body], i) => `T${i} : ${body} ;`).join("\n")}`;
    const patterns = rules.map(([, pattern]) => new RegExp(`^${pattern}$`, "su"));
    const grammar = compileGrammar(source);

    for (const characters of random.list(15, 15, () => random.list(0, 12, () => random.pick(CHARACTERS)))) {
      const expected = [];
      for (let start = 0, end = characters.length; start < characters.length; end--) {
        const text = characters.slice(start, end).join("");
        const type = patterns.findIndex((pattern) => pattern.test(text)) + 1;
        if (type === 0) continue;
        const before = characters.slice(0, start);
        const line = 1 + before.filter((character) => character === "\n").length;
        expected.push({ type, text, start, line, column: start - before.lastIndexOf("\n") - 1 });
        [start, end] = [end, characters.length + 1];
      }
      const { tokens } = grammar.tokenize(characters.join(""));
      const found = tokens.map(({ type, text, start, line, column }) => ({ type, text, start, line, column }));
      expect(found.slice(0, -1), source).toEqual(expected);
    }
  });
});

function expectSameUnderBudgets(source, texts, run) {
  const [large, ...small] = [2 ** 30, 0, 6000, 20_000].map((budget) => {
    const grammar = compileGrammar(source);
    grammar.cache.budget = budget;
    const results = texts.map((text, i) => run(grammar, text, i));
    expect(grammar.cache.size).toBeLessThanOrEqual(budget);
    return results;
  });
  for (const results of small) expect(results, source).toEqual(large);
}

test("a parser's results don't depend on its cache", () => {
  forSeeds(30, (random) => {
    const parser = randomParser(random, { extras: true });
    const texts = random.list(9, 9, () => randomSentence(random, parser, 9));
    expectSameUnderBudgets(parser.text, texts, (grammar, text, i) => [
      transcribe(grammar, text, "r0", i % 3),
      grammar.parse(text, { rule: "r0", maxDepth: 200 }).errors,
    ]);
  });
});

test("a lexer's results don't depend on its cache", () => {
  forSeeds(30, (random) => {
    const source = randomLexer(random);
    const texts = random.list(8, 8, () => random.list(0, 20, () => random.pick(CHARACTERS)).join(""));
    expectSameUnderBudgets(source, texts, (grammar, text) => transcribe(grammar, text));
  });
});
