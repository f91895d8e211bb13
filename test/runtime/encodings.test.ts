// One decoder: the same bytes give the same text in a stream, in the command, in a browser and in Java.
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { javaCharsets } from "../../conformance/drivers/java/charsets.js";
import { launchChromium } from "../support/playground.js";
import { encode } from "../../src/library/files/encode.js";
import { decode, encodingNamed } from "../../src/library/files/decode.js";
import { CharStream, UnbufferedCharStream } from "../../src/runtime/index.js";
import { root } from "../support/folders.js";
import { testWith } from "../support/toolchains.js";
import { outcome } from "./support.js";

const bytesOf = (hex) => Buffer.from(hex.replaceAll(" ", ""), "hex");

/** Gives a byte at a time, in one buffer. */
function* trickle(bytes) {
  const buffer = Buffer.alloc(1);
  for (buffer[0] of bytes) yield buffer;
}

const readers = {
  command: decode,
  fromBytes: (bytes, encoding) => String(CharStream.fromBytes(bytes, encoding)),
  streamed: (bytes, encoding) => new UnbufferedCharStream(trickle(bytes), { encoding }).getTextFromRange(0, 1e6),
};

/** These are also written as they are read. */
const SAMPLES = [
  ["Cp1252", "84 9c 8a", "„œŠ"],
  ["cp819", "84 9c", "\x84\x9c"],
  ["8859_9", "80 f0", "\x80ğ"],
  ["ISO8859_15", "a4", "€"],
  ["iso-8859-16", "aa ba", "Șș"],
  ["KOI8_U", "a4 ae", "є╝"],
  ["Cp866", "1a 1c 7f 9f", "\x1a\x1c\x7fЯ"],
  ["Cp850", "81 9b", "üø"],
  ["Cp437", "81 9b", "ü¢"],
  ["MacRoman", "8a", "ä"],
  ["windows-1255", "ca", "\u05ba"],
  ["SJIS", "1a 7f 8140 8160 b1 8740", "\x1a\x7f\u3000〜ｱ①"],
  ["MS932", "8160 817c", "～－"],
  ["EUC_JP", "c6fc a1c1 8eb1 8fb0a1", "日〜ｱ丂"],
  ["ISO2022JP", "61 1b2442 467c 1b2842 0a 1b284a 5c 1b2849 31 1b2842", "a日\n¥ｱ"],
  ["MS949", "8141 c652 b0a1 a2e6", "갂힣가€"],
  ["EUC_KR", "a141 41", "좥A"],
  ["GBK", "d6d0 a2e3 fe50", "中€\ue815"],
  ["EUC_CN", "a1a4", "・"],
  ["GB18030", "a6d9 fe50 81308130 9439fc36 a2e3", "︐⺁\x80😀€"],
  ["Big5", "a4a4 a145", "中•"],
  ["MS950", "a145 fa40", "‧\ue000"],
  ["UnicodeBigUnmarked", "d83d de00 0061", "😀a"],
  ["UTF_32BE", "0001f600", "😀"],
  ["UTF8", "efbfbd f09f9880", "\ufffd😀"],
];

/** The second part of the bytes is no character. */
const FAULTS = [
  ["US-ASCII", "61", "80"],
  ["windows-1250", "61", "83"],
  ["windows-1253", "61", "aa"],
  ["windows-874", "a1", "db"],
  ["shift_jis", "93fa", "80 61"],
  ["euc-jp", "c6fc", "85 61"],
  ["euc-kr", "b0a1", "8c 0a"],
  ["windows-949", "61", "c653"],
  ["gbk", "61", "ff 61"],
  ["big5", "61", "80 61"],
  ["big5-hkscs", "61", "8840"],
  ["iso-2022-jp", "1b2442 467c", "46"],
  ["utf-8", "efbbbf c3a9", "eda080"],
  ["utf-8", "61", "c080"],
  ["utf-16le", "6100", "00dc"],
  ["utf-32be", "00000061", "0000d800"],
];

describe.each(Object.entries(readers))("%s", (reader, read) => {
  test.each(SAMPLES)("reads %s", (encoding, hex, text) => {
    expect(read(bytesOf(hex), encoding)).toBe(text);
  });

  test.each([
    ["windows-1252", "efbbbf c3a9", "é"],
    ["utf-8", "feff 00e9", "é"],
    ["utf-16", "fffe0000 e9000000", "é"],
    ["utf-16", "0061 0062", "ab"],
    ["utf-16", "004e 8c4e", "一二"],
    ["utf-32", "00000061", "a"],
    ["binary", "efbbbf", "ï»¿"],
    ["windows-1252", "efbb", "ï»"],
  ])("finds the byte order or mark in %s: %s", (encoding, hex, text) => {
    expect(read(bytesOf(hex), encoding)).toBe(text);
  });

  test.each(FAULTS)("refuses in %s, after %s, %s", (encoding, valid, invalid) => {
    const place = reader === "command" ? `0x${invalid.slice(0, 2).toUpperCase()}` : `at byte ${bytesOf(valid).length}.`;
    expect(() => read(bytesOf(valid + invalid), encoding)).toThrow(place);
  });
});

test.each(SAMPLES)("a long text in %s is read whole, and a fault at its end is placed", (encoding, hex, text) => {
  const bytes = bytesOf(hex.repeat(5000));
  expect(readers.fromBytes(bytes, encoding) === text.repeat(5000)).toBe(true);
  const damaged = Buffer.concat([bytes, bytesOf("ff")]);
  if (outcome(() => decode(bytesOf("ff"), encoding)) === "threw") {
    expect(() => readers.fromBytes(damaged, encoding)).toThrow(`at byte ${bytes.length}.`);
  }
});

test("damaged UTF-8 and UTF-16 are refused just where TextDecoder refuses them", () => {
  const byte = fc.constantFrom(0x61, 0x80, 0x90, 0xa0, 0xbf, 0xc1, 0xc3, 0xd8, 0xdc, 0xe0, 0xed, 0xf0, 0xf4, 0xf8);
  const encodings = fc.constantFrom("utf-8", "utf-16le", "utf-16be");
  const property = fc.property(fc.array(byte, { maxLength: 5 }), encodings, (list, encoding) => {
    const bytes = Uint8Array.from(list);
    const text = outcome(() => new TextDecoder(encoding, { fatal: true }).decode(bytes));
    for (const read of Object.values(readers)) expect(outcome(() => read(bytes, encoding))).toBe(text);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("a stream keeps bytes and strings in order, and Latin-1 keeps a mark", () => {
  const streamed = (...chunks) => new UnbufferedCharStream(chunks).getTextFromRange(0, 9);
  expect(streamed(Uint8Array.of(0), "a", bytesOf("c3a9"), "b")).toBe("\0aéb");
  expect(() => streamed(bytesOf("c3"), "a", bytesOf("a9"))).toThrow("not valid utf-8");
  expect(readers.fromBytes(bytesOf("fffe"), "latin1")).toBe("ÿþ");
  expect(() => CharStream.fromBytes(bytesOf(""), "klingon")).toThrow(RangeError);
});

describe("encoding", () => {
  const write = (text, label) => Buffer.from(encode(text, { name: encodingNamed(label), mark: 0 }));

  test.each(SAMPLES)("writes %s", (encoding, hex, text) => {
    expect(write(text, encoding)).toEqual(bytesOf(hex));
  });

  test.each([
    ["utf-8", "\ud83d", "U+D83D"],
    ["utf-16le", "\ude00", "U+DE00"],
    ["gbk", "😀", "U+1F600"],
    ["iso-2022-jp", "\x1b", "U+001B"],
    ["cp1047", "€", "U+20AC"],
  ])("refuses what %s cannot hold", (encoding, text, point) => {
    expect(() => write(`a${text}b`, encoding)).toThrow(point);
  });
});

const MULTI_BYTE = ["Big5", "Big5-HKSCS", "EUC-JP", "EUC-KR", "GB18030", "GB2312", "GBK", "Shift_JIS", "windows-31j"];
MULTI_BYTE.push("x-mswin-936", "x-windows-949", "x-windows-950");

testWith(
  "JDK",
  "each of Java's names and codes means what it does in Java",
  () => {
    const charsets = javaCharsets(MULTI_BYTE).filter(({ codes }) => codes.size > 0);
    expect(charsets.length).toBeGreaterThan(100);
    const otherNames = [];
    for (const { name, aliases, codes } of charsets) {
      otherNames.push(...aliases.filter((alias) => encodingNamed(alias) !== encodingNamed(name)));
      // Big5's private areas are refused.
      const isRefused = (hex) =>
        name.startsWith("Big5") && /^(8.|9.|a0|c6[a-f]|c[78]|f[a-e])/.test(hex) && hex.length > 2;
      const known = [...codes].filter(([hex]) => !isRefused(hex));
      const text = known.map(([, character]) => character).join("");
      expect(decode(bytesOf(known.map(([hex]) => hex).join("")), name) === text, name).toBe(true);
      expect(decode(encode(text, { name: encodingNamed(name), mark: 0 }), name) === text, name).toBe(true);
    }
    // To Java, this is IBM's code page of that number.
    expect(otherNames).toEqual(["cp874"]);
  },
  120_000,
);

testWith(
  "Chromium",
  "every code of one or two bytes means the same in a browser",
  async () => {
    const pages = ["874", "1250", "1251", "1252", "1253", "1254", "1255", "1256", "1257", "1258", "31j", "949", "950"];
    const names = ["ibm866", "koi8-u", "macintosh", "euc-jp", "gbk", "gb18030", "big5"];
    const contents = `
      import { charsetNamed } from "./src/runtime/streams/encodings/names.ts";
      globalThis.tables = ${JSON.stringify([...names, ...pages.map((page) => `windows-${page}`)])}.map((name) => {
        const { width, pointOf } = charsetNamed(name);
        const codes = (first) => width([first, 0x40], 0) === 1 ? [first] : Array.from({ length: 256 }, (_, i) => first * 256 + i);
        return [name, Array.from({ length: 256 }, (_, first) => codes(first)).flat().map((code) => Math.max(-1, pointOf(code))).join()];
      });`;
    const { text } = buildSync({ stdin: { contents, resolveDir: root }, bundle: true, write: false }).outputFiles[0];
    const script = `(() => { ${text}; return tables; })()`;
    const inNode = new Map(runInNewContext(script, { TextDecoder }));
    const browser = await launchChromium();
    try {
      const tables = await (await browser.newPage()).evaluate<string[][]>(script);
      expect(tables.filter(([name, table]) => table !== inNode.get(name)).map(([name]) => name)).toEqual([]);
      expect(tables).toHaveLength(20);
    } finally {
      await browser.close();
    }
  },
  120_000,
);
