import * as ng from "antlr4ng";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileGrammar } from "../../src/library/index.js";
import { CharStream, CommonTokenStream, ListTokenSource, TokenSourceSelector } from "../../src/runtime/index.js";
import { UnbufferedCharStream, UnbufferedTokenStream } from "../../src/runtime/index.js";
import { collectErrors, language, open, openInPeer, outcome, PROGRAM } from "./support.js";

const steps = fc.array(fc.tuple(fc.constantFrom("LT", "consume", "seek"), fc.integer({ min: -3, max: 60 })), {
  size: "medium",
});

function run(stream, script) {
  stream.LA(1);
  stream.mark();
  // antlr4ng's streams do not fetch the tokens that they seek past.
  if (stream instanceof ng.BufferedTokenStream) stream.fill();
  return script.map(([step, n]) => {
    if (step === "consume") return outcome(() => void stream.consume());
    if (step === "seek") stream.seek(Math.abs(n) % 45);
    return [stream.index, stream.LT(n % 7 || 1)?.text, stream.LT(-1)?.tokenIndex];
  });
}

test("buffered and marked unbuffered streams answer as antlr4ng's buffered one does", () => {
  const property = fc.property(steps, (script) => {
    const expected = run(openInPeer(PROGRAM).tokens, script);
    expect(run(open(PROGRAM).tokens, script)).toEqual(expected);
    expect(run(new UnbufferedTokenStream(open(PROGRAM).lexer, 1, 0), script)).toEqual(expected);
    const unfiltered = run(new ng.BufferedTokenStream(openInPeer(PROGRAM).lexer), script);
    expect(run(new UnbufferedTokenStream(open(PROGRAM).lexer, 1), script)).toEqual(unfiltered);
  });
  fc.assert(property, { seed: 1 });
});

test("hidden tokens are those that antlr4ng finds", () => {
  const [ours, theirs] = [open, openInPeer].map((start) => {
    const { tokens } = start(PROGRAM);
    tokens.fill();
    const around = ({ tokenIndex: i }) => [tokens.getHiddenTokensToLeft(i), tokens.getHiddenTokensToRight(i, 1)];
    return tokens.getTokens().map((token) => around(token).map((hidden) => hidden?.map(({ text }) => text)));
  });
  expect(ours).toEqual(theirs);
});

describe("an unbuffered token stream", () => {
  test("gives the trees and errors of a buffered one, for any input", () => {
    const words = fc.constantFrom(..."x x = = 1 ; ; ( ) { } + * - skip #c\n ?".split(" "));
    const property = fc.property(fc.array(words, { size: "medium" }), (words) => {
      const text = words.join(" ");
      const buffered = open(text);
      const lexer = language.createLexer(new UnbufferedCharStream(text.split("")));
      const parser = language.createParser(new UnbufferedTokenStream(lexer, 0, 0));
      const errors = collectErrors(parser, collectErrors(lexer));
      expect(parser.parse(0).toStringTree(parser)).toBe(buffered.parser.parse(0).toStringTree(parser));
      expect(errors).toEqual(buffered.errors);
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });

  test("forgets what no mark keeps", () => {
    const tokens = new UnbufferedTokenStream(open("a b c d e").lexer, 0, 0);
    tokens.seek(4);
    expect(tokens.LT(-1).text).toBe("b");
    expect(() => tokens.LT(-2)).toThrow("no longer buffered");
    expect(() => tokens.get(0)).toThrow("no longer buffered");
    expect(() => tokens.seek(2)).toThrow("no mark");
    expect(() => tokens.size).toThrow("unknown");
    const marker = tokens.mark();
    const first = tokens.LT(1);
    tokens.seek(99);
    expect(tokens.getTextFromRange(first, tokens.LT(1))).toBe("c d e");
    expect(() => tokens.get(10)).toThrow("out of range");
    expect(() => tokens.release(marker - 1)).toThrow("latest first");
    tokens.seek(4);
    tokens.release(marker);
    expect([...tokens].map(({ text }) => text)).toEqual(["c", "d", "e", "<EOF>"]);
  });

  test("with no tree leaves nothing on the root", () => {
    const parser = language.createParser(new UnbufferedTokenStream(open("x = 1;".repeat(500)).lexer, 8, 0));
    parser.buildParseTrees = false;
    const root = parser.parse(0);
    expect([root.getChildCount(), root.stop.tokenIndex, parser.numberOfSyntaxErrors]).toEqual([0, 3000, 0]);
  });
});

describe("a list of tokens", () => {
  test.each(["", "x = 1;", 'x "a\nbc"'])("of %j ends in the EOF that antlr4ng makes", (text) => {
    const fields = ({ type, start, stop, line, column }) => ({ type, start, stop, line, column });
    const ours = new ListTokenSource(open(text).lexer);
    const theirs = new ng.ListTokenSource(openInPeer(text).lexer.getAllTokens());
    for (let i = 0; i < 9; i++) expect(fields(ours.nextToken())).toEqual(fields(theirs.nextToken()));
  });

  test("can be parsed, and keeps its own EOF", () => {
    const all = [...open(PROGRAM).tokens];
    const parser = language.createParser(new CommonTokenStream(new ListTokenSource(all, "kept")));
    const tree = parser.parse(0);
    expect(tree.toStringTree(parser)).toBe(language.parse(PROGRAM).tree.toStringTree(parser));
    expect(tree.stop).toBe(all.at(-1));
    expect(parser.getSourceName()).toBe("kept");
  });
});

describe("a selector", () => {
  const outer = compileGrammar(String.raw`lexer grammar O; OPEN : '<' {enter} ; DROP : '[' {drop} ; TEXT : ~[<[]+ ;`);
  const inner = compileGrammar(String.raw`lexer grammar I; CLOSE : '>' {leave} ; ID : [a-z]+ ; NL : '\n' -> skip ;`);

  function select(text) {
    const input = CharStream.fromString(text);
    const actions = {
      enter: () => selector.push("inner"),
      leave: () => selector.pop(),
      drop: () => (selector.push("inner"), selector.retry()),
    };
    const lexers = { outer: outer.createLexer(input, { actions }), inner: inner.createLexer(input, { actions }) };
    const selector = new TokenSourceSelector(lexers);
    return selector;
  }

  test("switches lexers, and counts the lines of all", () => {
    const tokens = [...new CommonTokenStream(select("a\nb<c\nd>e[\nf>"))];
    expect(tokens.map(({ text, line, column }) => `${text}@${line}:${column}`).join(" ")).toBe(
      "a\nb@1:0 <@2:1 c@2:2 d@3:0 >@3:1 e@3:2 f@4:0 >@4:1 <EOF>@4:2",
    );
  });

  test("names what it cannot do", () => {
    expect(() => select("").push("other")).toThrow("no token source named other, only: outer, inner");
    expect(() => select("").pop()).toThrow("no token source to return to");
  });
});

test("after more, an action sees only the last match, as in ANTLR, and the token has all", () => {
  const grammar = compileGrammar("lexer grammar L; A : 'a' -> more ; B : 'b' {look} ;");
  const seen = [];
  const lexer = grammar.createLexer(CharStream.fromString("aab"), { actions: { look: ({ text }) => seen.push(text) } });
  expect([lexer.nextToken().text, ...seen]).toEqual(["aab", "b"]);
});
