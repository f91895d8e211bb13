import { expect, test } from "vitest";
import { applyEdits, editsOf } from "../../playground/state/edits.js";

const workspace = (texts: Record<string, string>, rest = {}) => ({
  files: Object.entries(texts).map(([name, text]) => ({ name, text })),
  input: "",
  ...rest,
});

test("what the user changed stays, and all else follows the disk", () => {
  const before = workspace({ same: "1", edited: "1", removed: "1", gone: "1" }, { rule: "r", defines: { k: "1" } });
  const page = workspace({ added: "2", edited: "2", same: "1", gone: "1" }, { rule: undefined, defines: { k: "1" } });
  const after = workspace({ same: "3", edited: "3", removed: "3", fresh: "3" }, { input: "3", rule: "r" });
  const edits = JSON.parse(JSON.stringify(editsOf(page, before)));
  expect(applyEdits(edits, before)).toEqual(page);
  expect(applyEdits(edits, after)).toEqual(
    workspace({ added: "2", edited: "2", same: "3", fresh: "3" }, { input: "3" }),
  );
});

test("the input follows the disk after its only grammar is renamed", () => {
  const edits = editsOf(workspace({ b: "2" }, { input: "1" }), workspace({ a: "1" }, { input: "1" }));
  expect(applyEdits(edits, workspace({ a: "1" }, { input: "3" }))).toEqual(workspace({ b: "2" }, { input: "3" }));
});

test("edits are of no use with other files altogether", () => {
  const [a, b] = [workspace({ a: "1" }), workspace({ b: "1" })];
  expect(editsOf(a, b)).toBeUndefined();
  expect(applyEdits(editsOf(workspace({ a: "2" }), a), b)).toBeUndefined();
});
