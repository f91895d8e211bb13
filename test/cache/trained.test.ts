import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { CacheError, CharStream, CommonTokenStream, saveCache } from "../../src/runtime/index.js";
import { brocket } from "../support/cli.js";
import { folderWith } from "../support/folders.js";
import { load } from "../targets/support.js";

const SAMPLES = ["if a then if b then f(1, (2)) else x = 1 + 2 * 3 end", "y = g(3) end"];
const UNSEEN = ["f(g(1) * 2, y) if 1 then if 2 then if 3 then z else z else z end", "x = (1 + end"];
const FILES = {
  "Nested.g4": readFileSync(new URL("Nested.g4", import.meta.url), "utf8").replace(/\{\w+\}\?/g, "{true}?"),
  "samples/1.txt": SAMPLES[0],
  "samples/2.txt": `\uFEFF${SAMPLES[1]}`,
  "broken.txt": UNSEEN[1],
};

function generated(args) {
  const cwd = folderWith(FILES);
  expect(brocket(`generate -o out ${args}`, { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
  const out = join(cwd, "out");
  return Object.fromEntries(readdirSync(out).map((name) => [name, readFileSync(join(out, name), "utf8")]));
}

/** Parses each text in turn with freshly loaded classes. */
function run(files, texts) {
  const { NestedLexer, NestedParser } = load(files);
  return texts.map((text) => {
    const lexer = new NestedLexer(CharStream.fromString(text));
    const parser = new NestedParser(new CommonTokenStream(lexer));
    parser.removeErrorListeners();
    const known = saveCache(lexer, parser).length;
    const tree = parser[parser.ruleNames[0]]().toStringTree(parser);
    return { tree, learned: saveCache(lexer, parser).length !== known };
  });
}

let plain, trained;
beforeAll(() => {
  plain = generated("Nested.g4");
  trained = generated("--train samples/*.txt Nested.g4");
});

test("a trained parser has nothing to learn from its samples, and learns on from other input", () => {
  const learned = (files) => run(files, [...SAMPLES, UNSEEN[0]]).map(({ learned }) => learned);
  expect(learned(plain)).toEqual([true, true, true]);
  expect(learned(trained)).toEqual([false, false, true]);
});

test("training changes no tree", () => {
  const trees = (files) => run(files, [...SAMPLES, ...UNSEEN]).map(({ tree }) => tree);
  expect(trees(trained)).toEqual(trees(plain));
});

test("the same samples give the same files", () => {
  expect(generated("Nested.g4 --train samples/1.txt samples/2.txt")).toEqual(trained);
});

test("a damaged cache in a parser's file is refused", () => {
  const damaged = trained["NestedParser.ts"].replace(/(\$cache = ".{40})./, "$1");
  expect(() => run({ ...trained, "NestedParser.ts": damaged }, SAMPLES)).toThrow(CacheError);
});

test.each([
  ["--train broken.txt", 0, "broken.txt:1:9: warning: this sample does not fit"],
  ["--train missing.txt", 2, "missing.txt"],
  ["--train samples/1.txt none/*.txt", 2, "no file matches"],
  ["--train samples/1.txt --rule statment", 2, "statement"],
  ["--train samples/1.txt -Dlanguage=Java", 2, "--train is for TypeScript and JavaScript"],
  ["--rule statement", 2, "only with --train"],
])("generate %s exits with %i", (args, status, message) => {
  const cwd = folderWith(FILES);
  expect(brocket(`generate Nested.g4 -o out ${args}`, { cwd })).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(join(cwd, "out"))).toBe(status === 0);
});
