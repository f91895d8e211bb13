import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadGrammar } from "../../src/library/index.js";
import { check } from "../../src/tools/testing/check.js";
import { readTestFile } from "../../src/tools/testing/file.js";
import { loadTests } from "../../src/tools/testing/index.js";
import { root } from "../support/folders.js";

const HEAD = "===\nT\n===\n";

test("the frozen sample of version 1 passes", async () => {
  const tests = await loadTests(join(root, "test/testing/version-1/sample.txt"));
  expect(tests.map(({ skip }) => skip)).toEqual([false, false, false, false, false, true]);
  for (const { skip, run } of tests)
    if (skip) expect(run).toThrow("token recognition error");
    else run();
});

test("the tests in the manual pass", async () => {
  const grammar = await loadGrammar(join(root, "examples/Calc.g4"));
  const blocks = readFileSync(join(root, "docs/guides/grammar-tests.md"), "utf8").matchAll(/^```text\n(===.*?)^```/gms);
  const tests = [...blocks].flatMap(([, text]) => readTestFile("manual", text).tests);
  expect(tests.map((one) => check(grammar, one))).toEqual([[], [], [], []]);
});

test.each([
  [`${HEAD}--- valid`, ""],
  [`${HEAD}a\n--- valid`, "a"],
  [`${HEAD}\n a \n\n--- valid`, "\n a \n"],
  [`${HEAD}# a\n:skip\n--\n ---\n---x\n--- valid`, "# a\n:skip\n--\n ---\n---x"],
  ["===\r\nT\r\n===\r\na\r\nb\r\n--- valid\r\n", "a\nb"],
  [`===|\nT\n===|\n${HEAD}--- tree\n---\n---||\n---| valid`, `${HEAD}--- tree\n---\n---||`],
  ['===\nT\n:quoted\n===\n"---\\r"\n\n"\\u0000\\ud800"\n--- valid', "---\r\0\ud800"],
])("the input of %j is %j", (text, input) => {
  expect(readTestFile("f", text).tests.map((one) => one.input)).toEqual([input]);
});

test.each([
  ["", "1: the file has no tests"],
  ["# nothing\n", "1: the file has no tests"],
  ["===\rT\r===\r--- valid\r", "1: lines must end in LF or CRLF"],
  ["print 1;\n", "1: expected a :setting"],
  [`:version 2\n:novel\n${HEAD}`, "1: this release reads test files of version 1, not 2"],
  [":rul x\n", "1: there is no setting :rul (did you mean `rule`?)"],
  [":constructor x\n", "1: there is no setting"],
  [":rule\n", "1: :rule needs a value"],
  [":rule a\n:rule b\n", "2: :rule is set twice"],
  [":skip\n", "1: :skip belongs under a test's title"],
  ["===\nT\n:skip no\n===\n", "3: :skip takes no value"],
  ["===\n===\nx\n--- valid", "1: a title must follow"],
  ["===\nT\n", "2: the title and its settings must be closed"],
  ["===\nT\n===|\n", "2: the title and its settings must be closed"],
  ["===\nT\nx\n--- valid", "3: expected a :setting"],
  [`${HEAD}x\n`, "2: the test expects nothing"],
  [`${HEAD}x\n${HEAD}y\n--- valid`, "2: the test expects nothing"],
  [`${HEAD}--- token\n`, '4: "token" is not one of'],
  [`${HEAD}---\n--- tree\n`, "5: the test has a second 'tree'"],
  [`${HEAD}--- tree expression\n`, "4: nothing may follow 'tree'"],
  [`${HEAD}--- valid\n\n(a)`, "6: nothing may follow 'valid'"],
  [`${HEAD}--- valid\n--- errors`, "2: the test expects both errors and none"],
  [`${HEAD}a\n---\nb\n--- tokens`, '6: cannot read "b"'],
  [`${HEAD}---\n(a\n (b)\n`, "6: a ')' is missing"],
  [`${HEAD}---\n(a))\n`, '5: cannot read ")"'],
  [`${HEAD}---\n(a) (b)\n`, '5: cannot read "(b)"'],
  [`${HEAD}---\n(a + b)\n`, '5: cannot read "+ b)"'],
  [`${HEAD}--- tokens\n"\\q"\n`, "5: cannot read"],
  [`${HEAD}--- tokens\n(A)\n`, "5: cannot read"],
  [`${HEAD}--- spans\nsum 1:0\n`, "5: cannot read"],
  [`${HEAD}--- errors\nnone\n`, "5: cannot read"],
  ["===\nT\n:quoted\n===\n12\n--- valid", "5: each line of a quoted input is a JSON string"],
])("%j is malformed", (text, message) => expect(() => readTestFile("f", text)).toThrow(`f:${message}`));
