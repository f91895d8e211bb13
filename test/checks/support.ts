import { expect, test } from "vitest";
import { compile } from "../../src/compiler/index.js";

/** The diagnostics of some grammars, each in a file named after it. */
export function check(texts, options = {}) {
  const sources = [texts].flat().map((text) => ({ name: `${/grammar (\w+)/.exec(text)?.[1] ?? "G"}.g4`, text }));
  return compile(sources, options).diagnostics;
}

export const codes = (texts, options = {}) => check(texts, options).map(({ code }) => code);

/** Tests that a grammar has exactly the given problems, as `code message`, each at the text between `«` and `»`. */
export function reports(marked, ...expected) {
  test(`${expected[0]}, in ${marked}`, () => {
    const texts = [marked].flat();
    const lint = parseInt(expected[0]) >= 1000;
    const diagnostics = check(
      texts.map((text) => text.replace(/[«»]/g, "")),
      { lint },
    );
    expect(diagnostics.map(({ code, message }) => `${code} ${message}`)).toEqual(expected);

    const places = texts.flatMap((text) =>
      [...text.matchAll(/«(.*?)»/g)].map((mark, index) => `${mark.index - 2 * index} ${mark[1]}`),
    );
    const found = diagnostics.map(
      ({ span, column, sourceLine }) => `${span.start} ${sourceLine.substr(column, span.end - span.start)}`,
    );
    expect([...new Set(found)]).toEqual(places);
  });
}

export function accepts(title, texts, options = {}) {
  test(`accepts ${title}`, () => expect(check(texts, options)).toEqual([]));
}
