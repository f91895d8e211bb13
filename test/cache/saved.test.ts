import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compileGrammar } from "../../src/library/index.js";
import { CacheError, CharStream, CommonTokenStream, loadCache, saveCache } from "../../src/runtime/index.js";
import { decodeIntegers, encodeIntegers } from "../../src/runtime/extras/saved/varints.js";

const source = readFileSync(new URL("Nested.g4", import.meta.url), "utf8");
const TRAINED = "if a then if b then f(1, (2)) else x = 1 + 2 * 3 end";
const UNSEEN = ["f(g(1) * 2, y) if 1 then if 2 then if 3 then z else z else z end", "x = (1 + end", "if if end"];

const outcome = (grammar, text) => {
  const { tree, errors } = grammar.parse(text);
  return [tree.toStringTree(grammar.ruleNames), errors];
};

function trained() {
  const grammar = compileGrammar(source);
  grammar.parse(TRAINED);
  return grammar.saveCache();
}

describe.each([
  ["a cache saved now", trained],
  ["a cache in format 1", () => readFileSync(new URL("format-1.bin", import.meta.url))],
])("%s", (_, saved) => {
  test("already knows all that its input needs", () => {
    const grammar = compileGrammar(source);
    grammar.loadCache(saved());
    const before = grammar.saveCache();
    expect(grammar.parse(TRAINED).errors).toEqual([]);
    expect(grammar.saveCache().length).toBe(before.length);
    grammar.parse(UNSEEN[0]);
    expect(grammar.saveCache().length).toBeGreaterThan(before.length);
  });

  test("changes no result", () => {
    const grammar = compileGrammar(source);
    grammar.loadCache(saved());
    for (const text of [TRAINED, ...UNSEEN])
      expect(outcome(grammar, text)).toEqual(outcome(compileGrammar(source), text));
  });
});

test("recognizers that exist take up a loaded cache", () => {
  const grammar = compileGrammar(source);
  const lexer = grammar.createLexer(CharStream.fromString(TRAINED));
  const parser = grammar.createParser(new CommonTokenStream(lexer));
  const empty = saveCache(lexer, parser).length;
  loadCache(trained(), parser, lexer);
  const loaded = saveCache(lexer, parser).length;
  parser.parse(0);
  expect(loaded).toBeGreaterThan(empty);
  expect(saveCache(lexer, parser).length).toBe(loaded);
});

test("a cache for another grammar is refused whole, though its lexer is the same", () => {
  const other = compileGrammar(source.replace("statement+", "statement*"));
  expect(() => other.loadCache(trained())).toThrow(/another grammar/);
  expect(other.cache.size).toBe(0);
});

test("any changed byte, and any cut, is refused", () => {
  const grammar = compileGrammar(source);
  const bytes = trained();
  for (let at = 0; at < bytes.length; at += at < 16 ? 1 : 7) {
    expect(() => grammar.loadCache(bytes.with(at, bytes[at] ^ (1 << (at % 8))))).toThrow(CacheError);
    expect(() => grammar.loadCache(bytes.subarray(0, at))).toThrow(CacheError);
  }
  expect(() => grammar.loadCache(bytes.with(4, 9))).toThrow("format 9");
  expect(grammar.cache.size).toBe(0);
});

test("the budget holds while ever new input comes", () => {
  const grammar = compileGrammar(source);
  grammar.cache.budget = 40_000;
  for (let depth = 1; depth < 40; depth += 2) {
    const text = `${"if a then ".repeat(depth)} ${"f(".repeat(depth)}1${")".repeat(depth)} else b end`;
    expect(grammar.parse(text).errors).toEqual([]);
    expect(grammar.cache.size).toBeLessThanOrEqual(40_000);
  }
  expect(grammar.cache.evictions).toBeGreaterThan(0);
  grammar.cache.clear();
  expect(grammar.cache.size).toBe(0);
});

test("integers survive their encoding", () => {
  const values = Int32Array.of(0, 0, 0, 1, -1, 63, 64, -65, 0, 2 ** 31 - 1, -(2 ** 31), 0);
  expect(decodeIntegers(encodeIntegers(values))).toEqual(values);
});
