import * as ng from "antlr4ng";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CommonToken, Interval, TokenStreamRewriter } from "../../src/runtime/index.js";
import { open, openInPeer, outcome } from "./support.js";

function filled(start) {
  const { tokens } = start("a;(b);c");
  tokens.fill();
  return tokens;
}

/** `b1` inserts before token 1, `a1` after it; `r12` replaces tokens 1 to 2, `d12` deletes them. Texts count up. */
function rewrite(script, tokens = filled(open), Rewriter = TokenStreamRewriter) {
  const rewriter = new Rewriter(tokens);
  script.split(" ").forEach(([kind, from, to], i) => {
    if (kind === "b") rewriter.insertBefore(+from, `${i + 1}`);
    else if (kind === "a") rewriter.insertAfter(+from, `${i + 1}`);
    else if (kind === "r") rewriter.replace(+from, +to, `${i + 1}`);
    else rewriter.delete(+from, +to);
  });
  return rewriter;
}

// The results are those of ANTLR 4.13's Java runtime.
test.each([
  ["b1 b1", "a21;(b);c"],
  ["a1 b2", "a;12(b);c"],
  ["b2 a1", "a;21(b);c"],
  ["a0 b1 a0 b1", "a3124;(b);c"],
  ["a6 a6 b7", "a;(b);c123"],
  ["a7 a7", "a;(b);c12"],
  ["b2 r12", "a2b);c"],
  ["a0 a0 r12", "a213b);c"],
  ["r12 a0 a0", "a321b);c"],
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

test("random programs give antlr4ng's text", () => {
  const peerTokens = filled(openInPeer);
  const range = fc.tuple(fc.nat(5), fc.nat(2)).map(([from, length]) => `${from}${from + length}`);
  const step = fc.tuple(fc.constantFrom("b", "b", "a", "r"), range).map((parts) => parts.join(""));
  const property = fc.property(
    fc.array(step, { minLength: 1, maxLength: 5 }),
    fc.nat(3),
    fc.nat(9),
    (steps, from, to) => {
      const ours = rewrite(steps.join(" "));
      const theirs = rewrite(steps.join(" "), peerTokens, ng.TokenStreamRewriter);
      expect(outcome(() => ours.getText(Interval.of(from, to)))).toBe(
        outcome(() => theirs.getText(ng.Interval.of(from, to))),
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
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
});

test("tokens outside the stream are refused at once", () => {
  expect(() => rewrite("r18")).toThrow("the stream has fetched 8");
  expect(() => rewrite("b0").insertBefore(CommonToken.fromType(1), "")).toThrow("made up");
});
