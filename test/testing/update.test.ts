import fc from "fast-check";
import { expect, test } from "vitest";
import { encode } from "../../src/library/files/encode.js";
import { decode } from "../../src/library/files/decode.js";
import { compileGrammar } from "../../src/library/index.js";
import { check } from "../../src/tools/testing/check.js";
import { readTestFile } from "../../src/tools/testing/file.js";
import { updateBytes } from "../../src/tools/testing/update.js";

const grammar = compileGrammar(
  "grammar G; options { output = AST; } s : (a | ANY)* EOF! ; a : '('^ ANY ; ANY : ~'!' ;",
);

function faultsIn(bytes, encoding?) {
  const file = readTestFile("f", decode(bytes, encoding));
  return { file, faults: file.tests.flatMap((one) => check(grammar, one)) };
}

function update(bytes, encoding?) {
  const { file, faults } = faultsIn(bytes, encoding);
  const changes = faults.flatMap(({ difference }) => (difference ? [[difference.expectation, difference.actual]] : []));
  return updateBytes(file, bytes, encoding, new Map(changes));
}

const file = (tokens, tree) =>
  `# ਊ\u0a00\u4e00 \r\n====\nKept  \n====\r\né\n---\n( s\t"é"  EOF )\n\n===\r\nChanged\r\n===\r\néb\r\n--- tokens\r\n\r\n${tokens}\r\n# after\r\n--- tree\n${tree}`;

const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (point) => point.codePointAt(0)).buffer);

test.each([
  ["UTF-8", (text) => Buffer.from(text)],
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16LE with a mark", (text) => utf16(`\ufeff${text}`)],
  ["UTF-16BE without one", (text) => utf16(text).swap16()],
  ["UTF-32BE", (text) => utf32(`\ufeff${text}`).swap32()],
])("in %s, only the expectations that differ change", (_name, encode) => {
  const before = encode(file('"x"\r\n  # inside\r\nANY "c"', "(s)"));
  expect(update(before)).toEqual(encode(file('  # inside\r\nANY\r\nANY:"b"', '(s ANY:"é" ANY:"b" EOF)')));
});

test("a legacy encoding is kept, and gets escapes", () => {
  const before = Buffer.from("===\n\x80\n===\n\xe9\n--- tokens\n", "latin1");
  const after = update(before, "windows-1252");
  expect(after).toEqual(Buffer.concat([before, Buffer.from('ANY:"\\u00e9"\n')]));
  expect(faultsIn(after, "windows-1252").faults).toEqual([]);
});

test("a file in EBCDIC is refused, not mixed with ASCII", () => {
  const before = Buffer.from(encode("===\nT\n===\na\n--- tokens\n", { name: "ibm037", mark: 0 }));
  expect(() => update(before, "ibm037")).toThrow("its line ends are not ASCII's");
});

test("a divider on the last line gets a line break, and the file still ends without one", () => {
  expect(String(update(Buffer.from("===\r\nT\r\n===\r\na\r\n--- tokens")))).toMatch(/--- tokens\r\nANY:"a"$/);
});

test("errors are neither added to a valid test nor taken from an invalid one", () => {
  const bytes = Buffer.from("===\nA\n===\na!\n--- tree\n===\nB\n===\na\n--- errors\n1:0\n--- tree\n");
  expect(update(bytes)).toEqual(bytes);
  expect(faultsIn(bytes).faults).toHaveLength(2);
});

test("spans of a rule that is no longer there give way to ones that pass", () => {
  const updated = (divider) => update(Buffer.from(`===\nT\n===\nb\n${divider}\na 1:0-1:1\n`));
  expect(String(updated("--- spans a"))).toMatch(/\nnone\n$/);
  for (const divider of ["--- spans a", "--- spans"]) expect(faultsIn(updated(divider)).faults).toEqual([]);
});

test("a file that has changed since it was read is left alone", () => {
  const { file } = faultsIn(Buffer.from("===\nA\n===\n--- tree\n"));
  expect(updateBytes(file, Buffer.from("===\nB\n===\n--- tree\n"), undefined, new Map())).toBeUndefined();
});

test("whatever the input, what an update writes passes", () => {
  const unit = fc.constantFrom(..."()\"'\\#@:!-= a\n\r\t\0\u00a0\u2028\ufeff😀", "\ud800", "\\u0041", "none", "---");
  const passes = (input) => {
    const errors = grammar.parse(input).errors.length > 0 ? "--- errors\n" : "";
    const text = `===\nT\n:quoted\n===\n${JSON.stringify(input)}\n---\n--- ast\n--- tokens\n--- spans\n${errors}`;
    expect(faultsIn(Buffer.from(text)).faults).toHaveLength(errors ? 5 : 4);
    expect(faultsIn(update(Buffer.from(text))).faults).toEqual([]);
  };
  fc.assert(fc.property(fc.string({ unit, maxLength: 30, size: "max" }), passes), { seed: 1, numRuns: 400 });
});
