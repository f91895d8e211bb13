import { join } from "node:path";
import { expect, test } from "vitest";
import { fit } from "../../examples/prefix/fit.js";
import { loadGrammar } from "../../src/library/index.js";
import { root } from "../support/folders.js";
import { expectReadmeToHold } from "./project.js";

const grammar = await loadGrammar(join(root, "examples/prefix/Timestamp.g4"));

test.each(["2026-03-14", "2026-03-14 09:30", "2026-03-14T09:30:15.25-05:00"])("%s fits", (text) => {
  const { kind, tree } = fit(grammar, text);
  expect([kind, tree.getText()]).toEqual(["whole", text]);
});

test.each([
  ["2026-03-14", " disk full"],
  ["2026-03-14", "T09:3"],
  ["2026-03-14", "T09:305"],
  ["2026-03-14T09:30", "Zebra"],
  ["2026-03-14T09:30", "+01"],
  ["2026-03-14T09:30Z", " 😀\n"],
])("%s fits, and %j is the rest", (start, rest) => {
  const result = fit(grammar, start + rest);
  expect([result.kind, result.tree.getText(), result.rest]).toEqual(["start", start, rest]);
});

test.each([
  ["", 0],
  [" 2026-03-14", 0],
  ["2026-03-145", 8],
])("nothing of %j fits", (text, column) => {
  expect(fit(grammar, text)).toMatchObject({ kind: "none", error: { line: 1, column } });
});

test("the commands in its README", () => expectReadmeToHold("prefix"));
