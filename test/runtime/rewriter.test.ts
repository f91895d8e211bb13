import { execFileSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { antlrJar } from "../../conformance/drivers/antlr4/run-tool.js";
import { CommonToken, Interval, TokenStreamRewriter } from "../../src/runtime/index.js";
import { root } from "../support/folders.js";
import { testWith } from "../support/toolchains.js";
import { open, outcome } from "./support.js";

function filled(text = "a;(b);c") {
  const { tokens } = open(text);
  tokens.fill();
  return tokens;
}

/** `b1` inserts before token 1, `a1` after it; `r12` replaces tokens 1 to 2, `d12` deletes them. Texts count up. */
function rewrite(script, afterEach = (_rewriter): unknown => undefined) {
  const rewriter = new TokenStreamRewriter(filled());
  script.split(" ").forEach(([kind, from, to], i) => {
    if (kind === "b") rewriter.insertBefore(+from, `${i + 1}`);
    else if (kind === "a") rewriter.insertAfter(+from, `${i + 1}`);
    else if (kind === "r") rewriter.replace(+from, +to, `${i + 1}`);
    else rewriter.delete(+from, +to);
    afterEach(rewriter);
  });
  return rewriter;
}

const ranges = fc.tuple(fc.nat(4), fc.nat(2)).map(([from, length]) => `${from}${from + length}`);
const steps = fc
  .oneof(fc.tuple(fc.constantFrom("a", "b"), fc.nat(7)), fc.tuple(fc.constantFrom("r", "d"), ranges))
  .map((parts) => parts.join(""));
const scripts = fc.array(steps, { minLength: 1, maxLength: 5 }).map((all) => all.join(" "));

// The results are those of ANTLR 4.13's Java runtime.
test.each([
  ["b1 b1", "a21;(b);c"],
  ["a1 b2", "a;12(b);c"],
  ["b2 a1", "a;21(b);c"],
  ["a0 b1 a0 b1", "a3124;(b);c"],
  ["a6 a6 b7", "a;(b);c123"],
  ["a7 a7", "a;(b);c12"],
  ["b2 r12", "a2b);c"],
  ["b1 r12 a0", "a312b);c"],
  ["b1 r11 r12", "a3b);c"],
  ["r12 r03", "2);c"],
  ["b1 d12", "a1b);c"],
  ["d03 d12", ");c"],
  ["d01 d34 d13", ";c"],
])("%s gives %s", (script, text) => {
  expect(rewrite(script).getText()).toBe(text);
});

test.each([
  ["r12 b2", "Cannot insert before token 2: tokens 1..2 have been replaced."],
  ["r03 r12", "Cannot replace tokens 1..2: they overlap the earlier replacement of 0..3."],
  ["b1 d12 d23", "Cannot replace tokens 2..3: they overlap the earlier replacement of 1..2."],
])("%s is an error", (script, message) => {
  expect(() => rewrite(script).getText()).toThrow(message);
});

test.each([
  ["a0 b1 r11", "a123(b);c"],
  ["a0 a0 r12", "a123b);c"],
  ["r12 a0 a0", "a231b);c"],
  ["a0 d13 a0", "a13);c"],
])("%s gives %s, where ANTLR turns the insertions round", (script, text) => {
  expect(rewrite(script).getText()).toBe(text);
});

test("replacing a token never reorders the text around it", () => {
  const insertions = fc.array(fc.constantFrom("a0", "b1", "a1", "b2"), { maxLength: 6 });
  const property = fc.property(insertions, fc.nat(6), (others, place) => {
    const withStep = (step) => rewrite([...others.slice(0, place), step, ...others.slice(place)].join(" ")).getText();
    const own = `${Math.min(place, others.length) + 1}`;
    expect(withStep("r11")).toBe(withStep("b7").slice(0, -1).replace(";", own));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

testWith("JDK", "random programs give the text of ANTLR's Java runtime", () => {
  const intervals = fc.oneof(fc.constant([0, 9]), fc.tuple(fc.nat(7), fc.nat(9)));
  const trials = fc.sample(fc.tuple(intervals, scripts), { seed: 1, numRuns: 3000 });
  const driver = join(root, "conformance/drivers/antlr4/RunRewriter.java");
  const input = trials.map((trial) => trial.flat().join(" ")).join("\n");
  const texts = execFileSync("java", ["-cp", antlrJar(), driver, "a;(b);c"], { input, encoding: "utf8" }).split(
    /\r?\n/,
  );

  // Java's rewriter fails a check of its own for some insertions among deletions that it joins.
  expect(texts.filter((text) => text === "crashed").length).toBeLessThan(10);
  trials.forEach(([[from, to], script], i) => {
    if (texts[i] === "crashed") return;
    const ours = String(outcome(() => rewrite(script).getText(Interval.of(from, to))));
    // The known difference: the order of insertions where a replacement starts.
    const mayTurn = [...script.matchAll(/a(.)/g)].some(([, at]) => new RegExp(`[rd]${+at + 1}`).test(script));
    const inOrder = (text) => (mayTurn ? text.replace(/\d+/g, (digits) => [...digits].sort().join("")) : text);
    expect(inOrder(ours), `${from}..${to} ${script}`).toBe(inOrder(texts[i]));
  });
});

test("asking for the text between edits changes no later result", () => {
  const property = fc.property(scripts, (script) => {
    const asked = rewrite(script, (rewriter) => outcome(() => rewriter.getText()));
    expect(outcome(() => asked.getText())).toBe(outcome(() => rewrite(script).getText()));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("the work for an interval does not grow with the program", () => {
  const count = 200;
  const rewriter = new TokenStreamRewriter(filled("a ".repeat(count)));
  let reads = 0;
  const text = { toString: () => (reads++, "b") };
  for (let i = 0; i < 2 * count; i += 2) {
    const operation = { kind: "replace", index: i, lastIndex: i, text } as const;
    rewriter.getProgram().push(new Proxy(operation, { get: (target, key) => (reads++, target[key]) }));
    expect(rewriter.getText(Interval.of(i, i + 1))).toBe("b ");
  }
  expect(reads).toBeLessThan(10 * count);
});

test.each([
  ["an operation is replaced", (program) => (program[0] = { ...program[0], index: 2 }), "a;1(2);c3"],
  ["the first is removed", (program) => program.shift(), "a;(2);c3"],
  ["the last is exchanged", (program) => program.push({ ...program.pop(), text: "!" }), "1a;(2);c!"],
  ["it is cut", (program) => (program.length = 1), "1a;(b);c"],
])("the text follows a program of which %s", (_name, change, text) => {
  const rewriter = rewrite("b0 r33 a6");
  const program = rewriter.getProgram();
  expect(rewriter.getText()).toBe("1a;(2);c3");
  change(program);
  expect(rewriter.getText()).toBe(text);
});

test("programs are independent, can be rolled back, and can be run twice", () => {
  const rewriter = rewrite("b0 b0 r11");
  rewriter.replaceSingle(0, "A", "other");
  expect([rewriter.getText(), rewriter.getText(), rewriter.getText("other")]).toEqual([
    "21a3(b);c",
    "21a3(b);c",
    "A;(b);c",
  ]);
  expect(rewriter.getText(Interval.of(0, 1), "other")).toBe("A;");
  rewriter.rollback(1);
  rewriter.deleteProgram("other");
  expect([rewriter.getText(), rewriter.getText("other")]).toEqual(["1a;(b);c", "a;(b);c"]);
});

test("text is made a string only at the end", () => {
  const rewriter = rewrite("d66");
  const names = ["x"];
  rewriter.insertBefore(0, names);
  names.push("y");
  expect(rewriter.getText()).toBe("x,ya;(b);");
  names.pop();
  expect(rewriter.getText()).toBe("xa;(b);");
});

test("tokens outside the stream are refused at once", () => {
  expect(() => rewrite("r18")).toThrow("the stream has fetched 8");
  expect(() => rewrite("b0").insertBefore(CommonToken.fromType(1), "")).toThrow("made up");
});
