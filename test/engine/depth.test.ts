import { expect, test } from "vitest";
import { ParseTreeWalker } from "../../src/runtime/index.js";
import { grammarOf, parsed } from "./support.js";

const N = 100_000;
const expression = grammarOf("s : e EOF ; e : <assoc=right> e '^' e | '-' e | e '+' e | '(' e ')' | INT ;");

test.each([
  ["brackets", expression, `${"(".repeat(N)}1${")".repeat(N)}`, N + 2],
  ["left operands", expression, `1${"+1".repeat(N)}`, 2 * N + 2],
  ["right operands", expression, `1${"^1".repeat(N)}`, 2 * N + 2],
  ["prefix operators", expression, `${"-".repeat(N)}1`, N + 2],
  ["a right-recursive list", grammarOf("s : l EOF ; l : ID (';' l)? ;"), `a${";a".repeat(N)}`, N + 2],
  ["a list that is its own start rule", grammarOf("l : | '.' l ;"), ".".repeat(N), N + 1],
])("100,000 levels of %s are parsed, walked and printed", (_title, grammar, text, nodes) => {
  const { tree, errors } = grammar.parse(text);
  expect(errors).toEqual([]);
  let entered = 0;
  const ignore = () => {};
  const listener = { enterEveryRule: () => entered++, exitEveryRule: ignore, visitTerminal: ignore };
  ParseTreeWalker.DEFAULT.walk(listener, tree);
  expect(entered).toBe(nodes);
  expect(tree.getText().replace("<EOF>", "") === text).toBe(true);
  expect(tree.toStringTree(grammar.ruleNames).length).toBeGreaterThan(text.length + nodes);
});

test("100,000 unclosed levels give one error", () => {
  const { errors } = expression.parse(`${"(".repeat(N)}1`);
  expect(errors).toMatchObject([{ kind: "syntax", column: N + 1, expected: ["'^'", "'+'", "')'"] }]);
});

test("a choice can look past 100,000 levels", () => {
  const grammar = grammarOf("s : p '!' EOF | p '?' EOF ; p : '(' p ')' | INT ;");
  expect(grammar.parse(`${"(".repeat(N)}1${")".repeat(N)}?`).errors).toEqual([]);
});

test("a prefix can be 100,000 levels deep", () => {
  expect(grammarOf("l : ID (';' l)? ;").parsePrefix("a;".repeat(N)).end.offset).toBe(2 * N - 1);
});

test("rules that call themselves after EOF are predicted at once, and end at the limit", () => {
  const grammar = grammarOf("s : ID (s EOF | INT)? | EOF EOF s | ID ;");
  expect(parsed(grammar, "a")).toEqual(["(s a)"]);
  expect(grammar.cache.size).toBeLessThan(100_000);
  const endless = grammarOf("s : ID s | EOF s | INT ;");
  expect(endless.parse("a", { maxDepth: 100 }).errors).toMatchObject([{ kind: "limit" }]);
});

test("an else after many ifs takes memory in proportion", () => {
  const cost = (depth) => {
    const grammar = grammarOf("s : i EOF ; i : '?' i (':' i)? | ID ;");
    grammar.cache.budget = Infinity;
    expect(grammar.parse(`${"?".repeat(depth)}a:b`).errors).toEqual([]);
    return grammar.cache.size;
  };
  expect(cost(2000)).toBeLessThan(8 * cost(500));
});
