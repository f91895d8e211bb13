import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, DecodeError, encodingNamed } from "../../src/library/files/decode.js";
import { readGrammar } from "../../src/library/files/load.js";
import { folderWith } from "../support/folders.js";

const TEXT = "let größe = 1;\r\n# 日本 🦌\n";
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const utf16le = (text) => Buffer.from(text, "utf16le");
const utf32le = (text) => Buffer.from(Uint32Array.from(text, (c: string) => c.codePointAt(0)).buffer);

function fault(input, encoding?) {
  try {
    return decode(input, encoding);
  } catch (error) {
    expect(error).toBeInstanceOf(DecodeError);
    return `${error.line}:${error.column} ${error.message}`;
  }
}

test.each([
  ["UTF-8", bytes(TEXT)],
  ["UTF-8 with a mark", bytes(`\ufeff${TEXT}`)],
  ["UTF-16LE with a mark", utf16le(`\ufeff${TEXT}`)],
  ["UTF-16BE with a mark", utf16le(`\ufeff${TEXT}`).swap16()],
  ["UTF-16LE without a mark", utf16le(TEXT)],
  ["UTF-16BE without a mark", utf16le(TEXT).swap16()],
  ["UTF-32LE with a mark", utf32le(`\ufeff${TEXT}`)],
  ["UTF-32BE with a mark", utf32le(`\ufeff${TEXT}`).swap32()],
])("%s needs no option, and keeps its line ends", (_name, input) => {
  expect(decode(input)).toBe(TEXT);
});

test.each([
  ["windows-1252", [0x80, 0x93, 0xe9], "€“é"],
  ["Cp1252", [0x80], "€"],
  ["ISO-8859-1", [0x80, 0x81, 0xe9], "\x80\x81é"],
  ["Shift-JIS", [0x93, 0xfa, 0x96, 0x7b, 0x5c, 0x7e], "日本\\~"],
  ["Shift-JIS", [0x1a, 0x1c, 0x7f], "\x1a\x1c\x7f"],
  ["UTF-16", [0, 0x61, 0, 0x62], "ab"],
  ["utf-8", [0x61, 0, 0x62, 0], "a\0b\0"],
])("%s is read when it is named", (encoding, input, text) => {
  expect(decode(bytes(input), encoding)).toBe(text);
});

test("a mark wins over the named encoding, and only the first is dropped", () => {
  expect(decode(bytes("\ufeff\ufeffé"), "windows-1252")).toBe("\ufeffé");
});

test("a few zero bytes do not make UTF-16", () => {
  for (const text of ["", "a\0", "name\0value\0x", "\0\0\0\0"]) expect(decode(bytes(text))).toBe(text);
});

test.each([
  [undefined, bytes("ab\n🦌c", [0xe9], " d"), "2:2 byte 0xE9 is not valid UTF-8 here"],
  [undefined, bytes("ab", [0xe6, 0x97]), "1:2 byte 0xE6 is not valid UTF-8 here"],
  [undefined, bytes(utf16le("\ufeffa\n"), [0x3e, 0xd8, 0x61, 0]), "2:0 byte 0x3E is not valid UTF-16LE here"],
  [undefined, bytes(utf32le("\ufeffa"), [1, 0, 0x11, 0]), "1:1 byte 0x01 is not valid UTF-32LE here"],
  ["windows-1252", bytes("a", [0xe9, 0x81]), "1:2 byte 0x81 is not valid WINDOWS-1252 here"],
  ["shift_jis", bytes([0x93, 0xfa, 0x93, 0x20]), "1:1 byte 0x93 is not valid SHIFT_JIS here"],
  ["US-ASCII", bytes("aé"), "1:1 byte 0xC3 is not valid ASCII here"],
])("invalid bytes are placed, not replaced (%s, %#)", (encoding, input, message) => {
  expect(fault(input, encoding)).toBe(message);
});

test("the place of an invalid byte is exact wherever it lies", () => {
  const nearBlockEnd = fc.integer({ min: 4080, max: 4100 });
  fc.assert(
    fc.property(nearBlockEnd, fc.string({ unit: fc.constantFrom("a", "é", "日", "🦌") }), (padding, text) => {
      const input = bytes("\n".repeat(padding), text, [0xf0, 0x9f], "rest".repeat(2000));
      expect(fault(input)).toBe(`${padding + 1}:${[...text].length} byte 0xF0 is not valid UTF-8 here`);
    }),
    { seed: 1 },
  );
});

test("an unknown encoding is refused by name", () => {
  expect(() => encodingNamed("klingon")).toThrow(/unknown encoding 'klingon'/);
});

test.each([
  ["ISO2022JP", bytes("A:'\x1b$BF|\x1b(B';"), "A:'日';"],
  ["UTF_32", utf32le("A:'a';").swap32(), "A:'a';"],
  ["Cp1047", bytes([0xc1, 0x7a, 0x7d, 0x51, 0x7d, 0x5e]), "A:'é';"],
  ["Cp852", bytes("A:'", [0x88], "';"), "A:'ł';"],
  ["Cp852", bytes("A:'ł\x1b';"), "A:'ł\x1b';"],
])("a grammar is read in %s, unless it is UTF-8 (%#)", (encoding, input, text) => {
  expect(readGrammar(join(folderWith({ "G.g4": input }), "G.g4"), encoding).text).toBe(text);
});
