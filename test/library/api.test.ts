import { describe, expect, test, vi } from "vitest";
import { checkGrammar, compileGrammar, GrammarError } from "../../src/library/index.js";
import { PredictionCache } from "../../src/runtime/index.js";
import { grammarOf, lexed, lexerOf, parsed } from "../engine/support.js";

const list = grammarOf("item : ID | INT | '[' item* ']' ; file : item (',' item)* EOF ;");

describe("compiling", () => {
  const lexer = "lexer grammar L; A : 'a' ;";
  const parser = "parser grammar P; options { tokenVocab = L; } s : A ;";

  test.each([
    ["texts", [parser, lexer]],
    ["named texts", [{ name: "L.g4", text: lexer }, parser]],
    ["texts by file name", { "P.g4": parser, "L.g4": lexer }],
  ])("takes %s", (_title, sources) => {
    expect(parsed(compileGrammar(sources), "a")).toEqual(["(s a)"]);
  });

  test("refuses bytes", () => {
    const bytes = Buffer.from(lexer);
    for (const sources of [bytes, [bytes], { "L.g4": bytes }, { name: "L.g4", text: bytes }]) {
      expect(() => compileGrammar(sources)).toThrow("decode bytes first");
    }
  });

  test.each([
    ["‘a’", "straight single quotes"],
    ["\u00a0'a'", "U+00A0"],
    ["\u200b'a'", "U+200B"],
  ])("explains %j, pasted from a document", (body, hint) => {
    expect(checkGrammar(`grammar G; s : ${body} ;`)[0].hint).toContain(hint);
  });

  test("asks `resolve` for what is missing", () => {
    const resolve = (name) => (name === "L.g4" ? { name, text: lexer } : undefined);
    expect(parsed(compileGrammar(parser, { resolve }), "a")).toEqual(["(s a)"]);
  });

  test("throws all errors at once, and checkGrammar returns them", () => {
    const text = "grammar G; s : x y ;";
    expect(() => compileGrammar(text)).toThrow(GrammarError);
    expect(() => compileGrammar(text)).toThrow(/^G.g4:1:15: .*x\nG.g4:1:17: .*y$/);
    expect(checkGrammar(text).map(({ code }) => code)).toEqual([56, 56]);
  });
});

describe("parse", () => {
  test("starts at the first rule that ends in EOF, or at `rule`", () => {
    expect(parsed(list, "a,1")).toEqual(["(file (item a) , (item 1) <EOF>)"]);
    expect(parsed(list, "[a]", { rule: "item" })).toEqual(["(item [ (item a) ])"]);
  });

  test("throws for wrong usage", () => {
    expect(() => list.parse("a", { rule: "nope" })).toThrow("no parser rule named nope");
    expect(() => list.parse("a", { mode: "fast" })).toThrow("sll, ll or exact");
    expect(() => list.parsePrefix("?", { mode: "fast" })).toThrow("sll, ll or exact");
    expect(() => list.parse("a", { maxDepth: NaN })).toThrow("maxDepth");
    expect(() => list.tokenize("a", { maxLength: -1 })).toThrow("maxLength");
    expect(() => list.parse(new Uint8Array(1))).toThrow("must be a string");
    expect(() => list.parse("a", "item")).toThrow('{ rule: "item" }');
    expect(() => lexerOf("A : 'a' ;").parse("a")).toThrow("no parser rules");
  });

  test("never prints", () => {
    const print = vi.spyOn(console, "error");
    expect(list.parse("# ] ,").errors).not.toEqual([]);
    expect(list.parsePrefix("# ] ,")).toBeUndefined();
    expect(print).not.toHaveBeenCalled();
    print.mockRestore();
  });

  test("reports input left over, unless allowed", () => {
    const { errors, tokens } = list.parse("a b", { rule: "item" });
    expect(errors).toMatchObject([{ kind: "trailing", column: 2, message: "extraneous input 'b' expecting <EOF>" }]);
    expect(tokens).toHaveLength(3);
    expect(parsed(list, "a b", { rule: "item", allowTrailing: true })).toEqual(["(item a)"]);
  });

  test("uses the stack to choose, except in sll mode", () => {
    const grammar = grammarOf("s : '$' opt ID EOF | '@' opt INT ID EOF ; opt : INT | ;");
    for (const mode of ["ll", "exact"]) expect(parsed(grammar, "@ 1 a", { mode })).toEqual(["(s @ opt 1 a <EOF>)"]);
    expect(parsed(grammar, "@ 1 a", { mode: "sll" })[1]).toBe("1:4 missing INT at 'a'");
  });

  test("stops at its limits", () => {
    expect(list.parse("[[[a]]]", { maxDepth: 5 }).errors).toEqual([]);
    expect(list.parse("[[[a]]]", { maxDepth: 4 }).errors).toMatchObject([{ kind: "limit", column: 3 }]);
    expect(list.parse("abc", { maxLength: 3 }).errors).toEqual([]);
    for (const verb of ["parse", "tokenize", "parsePrefix"]) {
      expect(list[verb]("abcd", { maxLength: 3 })).toMatchObject({ tokens: [], errors: [{ kind: "limit" }] });
    }
  });

  test("counts code points in columns, and UTF-16 units in spans", () => {
    const text = "😀😀 🎉 a 1";
    const { tree, tokens, errors } = grammarOf("s : FACES word EOF ; word : ID ; FACES : '😀'+ ;").parse(text);
    const slice = ({ span }) => text.slice(span.start, span.end);
    expect(tokens.map((token) => [token.start, token.column, slice(token)]).join(" ")).toBe(
      "0,0,😀😀 5,5,a 7,7,1 8,8,",
    );
    expect(errors.map((error) => [error.column, slice(error)]).join(" ")).toBe("3,🎉 7,1");
    expect(slice(tree.getChild(1))).toBe("a");
  });

  test("expects what optional parts would have taken too", () => {
    const [error] = grammarOf("s : ID ('=' INT)? '!'? ';' EOF ;").parse("a b").errors;
    expect(error).toMatchObject({ expected: ["'='", "'!'", "';'"], hint: "'b' was read as ID" });
  });
});

describe("parsePrefix", () => {
  const sum = grammarOf("sum : INT ('+' INT)* ;");

  test("ends after the last token of the prefix", () => {
    const { tokens, end } = sum.parsePrefix("1 +\n 22 + x");
    expect(tokens.map(({ text }) => text)).toEqual(["1", "+", "22", "<EOF>"]);
    expect(end).toEqual({ offset: 7, line: 2, column: 3 });
  });

  test("does not read past a character that no token has", () => {
    expect(sum.parsePrefix("1+2#+3")).toMatchObject({ errors: [], end: { offset: 3 } });
  });

  test("tells an empty prefix from none", () => {
    expect(sum.parsePrefix("+")).toBeUndefined();
    expect(grammarOf("s : ID* ;").parsePrefix("1").end.offset).toBe(0);
  });

  test("lets EOF match where the prefix ends", () => {
    expect(list.parsePrefix("a,b,]").end.offset).toBe(3);
  });

  test("obeys predicates", () => {
    const grammar = grammarOf("s : ID ({more}? INT)* ;");
    const more = (parser) => parser.getCurrentToken().text !== "3";
    expect(grammar.parsePrefix("a 1 2 3 4", { predicates: { more } }).end.offset).toBe(5);
  });
});

describe("embedded code", () => {
  test("is true, or skipped, without a function", () => {
    const grammar = grammarOf("s : {a}? x {b} | ID ; x : ID ;");
    expect(grammar.embeddedCode).toEqual({ lexer: false, parser: true });
    expect(parsed(grammar, "a")).toEqual(["(s (x a))"]);
  });

  test("in a parser, actions run in order and predicates are asked each time", () => {
    const grammar = grammarOf(
      "s : (def | use)* EOF ; def : '#' ID { define } ; use : {known}? type | ID ; type : ID ;",
    );
    const types = new Set();
    const actions = { define: (_parser, context) => types.add(context.getChild(1).getText()) };
    const predicates = { known: (parser) => types.has(parser.getCurrentToken().text) };
    expect(parsed(grammar, "t #t t u", { actions, predicates })).toEqual([
      "(s (use t) (def # t) (use (type t)) (use u) <EOF>)",
    ]);
  });

  test("in a lexer, a predicate sees the text so far and is asked each time", () => {
    const lexer = lexerOf("SHORT : [a-z]+ {short}? ; LONG : [a-z]+ ; WS : ' ' -> skip ;");
    const predicates = { short: ({ text }) => text.length < 3 };
    expect(lexed(lexer, "abc ab abc a", { predicates })).toEqual(["LONG:abc SHORT:ab LONG:abc SHORT:a"]);
  });

  test("in a lexer, an action sees its own place, and can change the token", () => {
    const seen = [];
    const actions = {
      note: (lexer) => seen.push(lexer.text),
      shout: (lexer) => (lexer.text = lexer.text.toUpperCase()),
    };
    const lexer = lexerOf("PAIR : ~'='+ {note} '=' [a-z] {shout} ;");
    expect(lexed(lexer, "😀b=cd=e", { actions })).toEqual(["PAIR:😀B=C PAIR:D=E"]);
    expect(seen).toEqual(["😀b", "d"]);
  });

  test("a parser's actions can steer the lexer", () => {
    const grammar = grammarOf("s : ID '!' ':' {on} ';' KEY EOF ; KEY : 'k' {isOn}? ;");
    let isOn = false;
    const code = { actions: { on: () => (isOn = true) }, predicates: { isOn: () => isOn } };
    expect(grammar.parse("k!:;k", code).errors).toEqual([]);
  });

  test("what a function throws comes out, and the grammar is still usable", () => {
    const grammar = grammarOf("s : {p}? ID | ID ;");
    const p = () => expect.unreachable("mine");
    expect(() => grammar.parse("a", { predicates: { p } })).toThrow("mine");
    expect(parsed(grammar, "a")).toEqual(["(s a)"]);
  });

  test("a predicate can parse with the same grammar", () => {
    const grammar = grammarOf("s : {p}? x EOF | ID EOF ; x : ID ; n : INT | INT INT ;");
    const p = () => grammar.parse("1 2", { rule: "n" }).errors.length > 0;
    expect(parsed(grammar, "a", { predicates: { p } })).toEqual(["(s a <EOF>)"]);
  });
});

test("the cache can be measured, cleared, bounded and replaced", () => {
  const grammar = grammarOf("s : p '!' | p '?' ; p : '(' p ')' | INT ;");
  const text = `${"(".repeat(2000)}1${")".repeat(2000)}?`;
  const expected = parsed(grammar, text);
  const { size } = grammar.cache;
  expect(size).toBeGreaterThan(50_000);
  grammar.cache.clear();
  expect(grammar.cache.size).toBe(0);

  grammar.cache = new PredictionCache({ budget: size / 4 });
  expect(parsed(grammar, text)).toEqual(expected);
  expect(grammar.cache.size).toBeLessThanOrEqual(size / 4);
  expect(grammar.cache.evictions).toBeGreaterThan(0);
});
