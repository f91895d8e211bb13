import { expect } from "vitest";
import { resultOf } from "../../conformance/suites/convert-corpus/results.js";
import { convert } from "../../src/tools/convert/index.js";
import { compileGrammar } from "../../src/library/index.js";

export function sourcesOf(files) {
  return Object.entries<string>(files).map(([name, text]) => ({ name, text }));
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
