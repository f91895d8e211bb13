import { expect, test } from "vitest";
import { CommonTree, CommonTreeAdaptor, CommonTreeNodeStream } from "../../src/runtime/index.js";
import { interpret } from "./support.js";

const { treeOf, grammar } = interpret("s : . ;");
const streamOf = (text: string) => new CommonTreeNodeStream(treeOf(text));
const { DOWN, UP } = CommonTreeNodeStream;

test.each([
  ["x", "x"],
  ["(A x (B 1) y)", "A DOWN x B DOWN 1 UP y UP"],
  ["x (A 1) y", "x A DOWN 1 UP y"],
  ["(A (B (C 1)))", "A DOWN B DOWN C DOWN 1 UP UP UP"],
])("%s is %s", (tree, elements) => {
  const stream = streamOf(tree);
  expect(stream.toString()).toBe(elements);
  expect(stream.size).toBe(elements.split(" ").length);
  expect(stream.index).toBe(0);
});

test("no tree, and an empty list, end at once", () => {
  for (const stream of [new CommonTreeNodeStream(null), new CommonTreeNodeStream(new CommonTree())]) {
    stream.consume();
    expect([stream.isEOF(stream.LT(1)), stream.LA(1), stream.index, stream.LT(-1)]).toEqual([true, -1, 0, null]);
  }
});

test("looks ahead and behind", () => {
  const stream = streamOf("(A x)");
  const [a, x] = [stream.get(0), stream.get(2)];
  expect(stream.toTokenTypeString()).toBe(` ${a.type} ${DOWN} ${x.type} ${UP}`);
  expect(stream.remove()).toBe(a);
  expect([stream.LT(-1), stream.LT(0), stream.LT(2), stream.LA(3), stream.LA(9)]).toEqual([a, null, x, UP, -1]);
  expect(() => stream.get(-1)).toThrow(RangeError);
});

test("push and pop nest, and rewind goes back to a mark", () => {
  const stream = streamOf("(A x (B 1) y)");
  stream.seek(2);
  const marker = stream.mark();
  stream.push(5);
  stream.push(7);
  expect(stream.remove().text).toBe("y");
  expect([stream.pop(), stream.remove().text, stream.pop(), stream.remove().text]).toEqual([5, "1", 2, "x"]);
  stream.rewind();
  expect(stream.index).toBe(marker);
  expect(() => stream.pop()).toThrow("no push");
});

test("replaceChildren changes the tree, and reset shows that", () => {
  const stream = streamOf("(A x y z)");
  stream.seek(3);
  stream.replaceChildren(stream.getTreeSource(), 0, 1, treeOf("1 2 3"));
  stream.replaceChildren(null, 0, 0, treeOf("4"));
  expect([stream.remove().text, stream.remove().text]).toEqual(["y", "z"]);
  stream.reset();
  expect(stream.toString()).toBe("A DOWN 1 2 3 z UP");
});

test("positions come from the nearest real token", () => {
  const stream = streamOf("(# (A #) x)");
  const known = (index: number, approximate: boolean) => {
    stream.seek(index);
    return stream.getKnownPositionElement(approximate)?.text;
  };
  expect([0, 2, 4, 5, 6, 7].map((index) => known(index, true))).toEqual(["A", "A", "A", "A", "x", "x"]);
  expect([0, 2, 5].map((index) => known(index, false))).toEqual([undefined, "A", undefined]);
});

test("navigation nodes are shared unless asked to be unique", () => {
  const [shared, unique] = [streamOf("(A (B 1))"), streamOf("(A (B 1))")];
  unique.setUniqueNavigationNodes(true);
  expect(shared.get(1)).toBe(shared.get(3));
  expect(unique.get(1)).not.toBe(unique.get(3));
  expect(unique.LA(4)).toBe(DOWN);
});

test("text comes from the token stream if there is one", () => {
  const adaptor = new CommonTreeAdaptor();
  const stream = new CommonTreeNodeStream(adaptor, grammar.parse("(A  x y)").ast);
  expect(stream.getTreeAdaptor()).toBe(adaptor);
  expect(stream.toString(stream.get(0), stream.get(2))).toBe("A DOWN x");
  stream.setTokenStream({ getTextFromInterval: ({ start, stop }) => `${start}..${stop}` } as never);
  expect(stream.toString(stream.get(2), stream.get(3))).toBe("3..5");
});
