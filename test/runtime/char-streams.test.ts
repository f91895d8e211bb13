import * as ng from "antlr4ng";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileGrammar } from "../../src/library/index.js";
import { CharStream, CommonToken, StringStream, UnbufferedCharStream } from "../../src/runtime/index.js";
import { collectErrors, language, outcome } from "./support.js";

const utf8 = (text) => new TextEncoder().encode(text);
const texts = fc.string({ unit: fc.constantFrom(...'ab1 \n"#=;é€𝒳😀'), maxLength: 60, size: "max" });

test("a recognizer that is given no stream says which it needs", () => {
  const lexer = language.createLexer(CharStream.fromString(""));
  expect(() => language.createLexer("text")).toThrow("CharStream.fromString(text)");
  expect(() => language.createParser(lexer)).toThrow("new CommonTokenStream(lexer)");
});

function* cut(whole, sizes) {
  for (let at = 0, i = 0; at < whole.length; i++) yield whole.slice(at, (at += sizes[i % sizes.length]));
}

function lex(input, grammar = language) {
  const lexer = grammar.createLexer(input);
  const errors = collectErrors(lexer);
  return { tokens: [...lexer, lexer.nextToken()].map(String), errors };
}

test("all streams answer as antlr4ng's does", () => {
  const steps = fc.array(fc.tuple(fc.constantFrom("LA", "consume", "seek", "text"), fc.integer({ min: -4, max: 30 })));
  const run = (stream, script, size) => {
    stream.mark();
    return script.map(([step, n]) => {
      const place = Math.min(Math.abs(n), size);
      if (step === "seek") stream.seek(place);
      else if (step === "consume") return outcome(() => void stream.consume());
      return [stream.index, step === "text" ? stream.getTextFromRange(place >> 1, place) : stream.LA(n || 1)];
    });
  };
  const property = fc.property(texts, steps, (text, script) => {
    const { length } = [...text];
    const expected = run(ng.CharStream.fromString(text), script, length);
    const streams = [
      new StringStream(text),
      CharStream.fromBytes(utf8(text)),
      new UnbufferedCharStream(cut(text, [3])),
    ];
    for (const stream of streams) expect(run(stream, script, length)).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

describe("bytes", () => {
  test("are decoded by the named encoding, without a byte order mark", () => {
    expect(String(CharStream.fromBytes(utf8("\ufeffé")))).toBe("é");
    expect(new UnbufferedCharStream(cut(utf8("\ufeffé\ufeff"), [1])).getTextFromRange(0, 9)).toBe("é\ufeff");
    expect(String(CharStream.fromBytes(Uint8Array.of(0xe9, 0), "utf-16le"))).toBe("é");
  });

  test("are their own code points as binary", () => {
    const bytes = Uint8Array.from({ length: 20_000 }, (_, i) => i);
    expect(Array.from(String(CharStream.fromBytes(bytes, "binary")), (c) => c.charCodeAt(0))).toEqual([...bytes]);
  });

  test("that are malformed or cut short are an error", () => {
    expect(() => CharStream.fromBytes(Uint8Array.of(0xff))).toThrow("not valid utf-8");
    expect(() => lex(new UnbufferedCharStream([utf8("a€").slice(0, -1)]))).toThrow("not valid utf-8");
  });
});

describe("an unbuffered stream", () => {
  test("gives a string's tokens and errors, wherever the chunks are cut", () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
    const property = fc.property(texts, fc.constantFrom(1, 20), sizes, (part, times, sizes) => {
      const text = part.repeat(times);
      const expected = lex(CharStream.fromString(text));
      expect(lex(new UnbufferedCharStream(cut(text, [0, ...sizes])))).toEqual(expected);
      expect(lex(new UnbufferedCharStream(cut(utf8(text), sizes)))).toEqual(expected);
    });
    fc.assert(property, { seed: 2, numRuns: 150 });
  });

  test("keeps a token that is longer than many chunks, and one put together by more", () => {
    const grammar = compileGrammar("lexer grammar L; A : 'a' -> more ; B : 'b'+ ; C : 'c' EOF ;");
    const text = `${"a".repeat(3000)}${"b".repeat(50_000)}abc`;
    expect(lex(new UnbufferedCharStream(cut(text, [7])), grammar)).toEqual(lex(CharStream.fromString(text), grammar));
  });

  test("reads no further than it must, and forgets what it has passed", () => {
    let chunks = 0;
    const endless = (function* () {
      for (; ; chunks++) yield "word ";
    })();
    const input = new UnbufferedCharStream(endless);
    const lexer = language.createLexer(input);
    const first = lexer.nextToken();
    expect(chunks).toBe(0);
    for (let i = 0; i < 2000; i++) lexer.nextToken();
    expect(chunks).toBe(1000);
    expect(first.text).toBe("word");
    expect(input.LA(-2)).toBe("r".charCodeAt(0));
    expect(() => input.getTextFromRange(0, 3)).toThrow("no longer buffered");
    expect(() => input.LA(-4000)).toThrow("no longer buffered");
    expect(() => input.size).toThrow("unknown");
  });

  test("gives text to the tokens that a lexer's base class makes", () => {
    const input = new UnbufferedCharStream(cut("abc".repeat(1000), [10]));
    input.seek(3);
    const token = CommonToken.fromSource([null, input], 1, 0, 1, 2);
    input.seek(2900);
    expect(token.text).toBe("bc");
  });

  test("goes back only to a mark, and wants marks released in order", () => {
    const input = new UnbufferedCharStream(cut("abcdef".repeat(500), [4]));
    input.seek(2);
    expect(() => input.seek(1)).toThrow("no mark");
    const [outer, inner] = [input.mark(), input.mark()];
    input.seek(9999);
    expect([input.index, input.size, input.LA(1)]).toEqual([3000, 3000, -1]);
    expect(() => input.consume()).toThrow("cannot consume EOF");
    expect(() => input.release(outer)).toThrow("latest first");
    input.release(inner);
    input.seek(2);
    expect(input.LA(1)).toBe(99);
    expect(() => input.seek(outer)).toThrow("negative");
  });

  test("refuses chunks that it would have to wait for", () => {
    expect(() => new UnbufferedCharStream((async function* () {})())).toThrow("synchronous");
  });
});

describe("a string stream", () => {
  test("looks ahead and behind as text", () => {
    const input = new StringStream("a𝒳c");
    expect([input.look(-1), input.look(0), input.look(2), input.look(4)]).toEqual([
      undefined,
      undefined,
      "𝒳",
      undefined,
    ]);
    input.seek(2);
    expect([input.through(-5), input.through(-1), input.through(0), input.through(5)]).toEqual(["a𝒳", "𝒳", "", "c"]);
  });

  test("knows its line and column after any move", () => {
    const input = new StringStream("𝒳b\r\n𝒳d\n", { line: 10, column: 4 });
    const at = (index) => {
      input.seek(index);
      return [input.line, input.column, input.atLineStart, input.atLineEnd, input.atStart, input.atEnd];
    };
    expect(at(7)).toEqual([12, 0, true, false, false, true]);
    expect(at(5)).toEqual([11, 1, false, false, false, false]);
    expect(at(2)).toEqual([10, 6, false, true, false, false]);
    expect(at(0)).toEqual([10, 4, true, false, true, false]);
  });

  test("rewinds to a mark, and releases those after it", () => {
    const input = new StringStream("a\nb\nc");
    const markers = [0, 2, 4].map((index) => (input.seek(index), input.mark()));
    input.rewind(markers[1], false);
    expect([input.line, input.markDepth]).toEqual([2, 3]);
    input.rewind(markers[1]);
    expect([input.markDepth, input.lastMarker]).toEqual([1, markers[0]]);
    input.reset();
    expect(() => input.rewind()).toThrow("no mark");
  });

  test("tells a lexer where to start counting", () => {
    const input = new StringStream("a\nb c", { line: 10, column: 4 });
    const lexer = language.createLexer(input);
    const words = () =>
      [...lexer].filter((token) => token.channel === 0).map((token) => `${token.line}:${token.column}`);
    expect(words()).toEqual(["10:4", "11:0", "11:2"]);
    input.seek(4);
    lexer.reset(false);
    expect(words()).toEqual(["11:2"]);
    expect(input.markDepth).toBe(0);
  });
});
