import { expect } from "vitest";
import { unexplained } from "../../scripts/convert/checks.js";
import { resultOf } from "../../scripts/convert/results.js";
import { convert } from "../../src/convert/index.js";
import { compileGrammar } from "../../src/index.js";

export function sourcesOf(files) {
  return Object.entries<string>(files).map(([name, text]) => ({ name, text }));
}

/** The first stage at which two results differ, unless something listed accounts for that. */
export function differences(expected, actual, diagnostics, plain = false) {
  const stage = ["tokens", "tree", ...(plain ? [] : ["ast", "walked"])].find((key) => expected[key] !== actual[key]);
  return stage && unexplained(stage, expected, diagnostics)
    ? [{ stage, expected: expected[stage], actual: actual[stage] }]
    : [];
}

/** Converts one file. `listed` has each message with its line, and `texts` the results by name. */
export function converted(text, options = {}, name = "T.g") {
  const { files, diagnostics } = convert([{ name, text }], options);
  return {
    files,
    text: files.at(0)?.text,
    texts: Object.fromEntries(files.map((file) => [file.name, file.text])),
    listed: diagnostics.map(({ line, message }) => `${line}: ${message}`),
  };
}

/** Expects that nothing is listed, and that the inputs give what they gave. */
export function expectSame(text, inputs, rule?) {
  const result = converted(text);
  expect(result.listed).toEqual([]);
  const [before, after] = [[{ name: "T.g", text }], result.files].map((sources) => compileGrammar(sources));
  for (const input of inputs) {
    const expected = resultOf(before, { rule }, input);
    expect(Object.values(expected)).not.toContain("error");
    expect(resultOf(after, { rule }, input)).toEqual(expected);
  }
  return result;
}
