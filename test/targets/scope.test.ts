// What a grammar's JavaScript and TypeScript may take for granted: where `@members` goes, and the names in scope.
import { describe, expect, test } from "vitest";
import { CharStream } from "../../src/runtime/index.js";
import { build, filesOf, load } from "./support.js";

const logOf = (sections: string, action: string, language = "JavaScript") =>
  build(`grammar T; ${sections} s : A {${action}} ; A : 'a' ;`, { language }).parse("a").log;

describe("@members", () => {
  test.each([
    ["assignments", "this.n = 3; this.m = 4"],
    ["a function and a variable", "const four = 4; function three() { return 3; } this.n = three(); this.m = four;"],
    ["the prototype", "TParser.prototype.n = 3;\n// why\nTParser.prototype.m = 4; // and why"],
    ["what could be a method", "if (input) { this.n = 3; this.m = 4; }"],
    ["fields", "n = 3; m = this.n + 1;"],
    ["methods", "get n() { return this.delete(); } delete() { return 3; } static #m = 4; m = TParser.#m;"],
  ])("may hold %s", (_name, members) => {
    for (const language of ["JavaScript", "TypeScript"]) {
      expect(logOf(`@parser::members {${members}\n}`, "log([this.n, this.m])", language)).toEqual([[3, 4]]);
    }
  });

  test("statements run for each lexer and each parser, and can set the header's variables", () => {
    const { parse } = build(
      `grammar T;
      @header { let count; }
      @lexer::members { this.seen = []; }
      @parser::members { count = 10; }
      s : A A {log(++count)} ;
      A : 'a' {log(this.seen.push(this.text))} ;`,
      { language: "JavaScript" },
    );
    expect([parse("aa").log, parse("aa").log]).toEqual(Array(2).fill([1, 2, 11]));
  });
});

test("code for ANTLR's JavaScript target finds its names", () => {
  const { parse } = build(
    `grammar T;
    @lexer::members { this.emit = function () { log(this._tokenStartColumn); return antlr4.Lexer.prototype.emit.call(this); }; }
    s : {this._input.LT(1).text === "a"}? A e {log([localctx === this._ctx, "localctx", antlr4.tree.TerminalNode.name])} ;
    e : e A {log(localctx.getChildCount())} | {localctx.parent !== null}? A ;
    A : 'a' ;
    B : 'b' {this._input.LA(1) !== antlr4.Token.EOF}? {this._type = TLexer.A;} ;`,
    { language: "JavaScript" },
  );
  expect(parse("aba")).toMatchObject({
    text: "(s a (e (e b) a))",
    errors: [],
    log: [0, 1, 2, 2, [true, "localctx", "TerminalNode"]],
  });
});

test("a field of the grammar's own is no alias", () => {
  expect(logOf("@parser::members { _ctx = 1; }", "log([this._ctx, this.context.ruleIndex])")).toEqual([[1, 0]]);
});

test("nor is one that a base class makes", () => {
  const base = `import { Lexer } from "brocket/runtime";
    export class Base extends Lexer { constructor(input) { super(input); this._mode = "strict"; } }`;
  const grammar = `lexer grammar L; options { superClass = Base; }
    A : 'a' {this._mode === "strict"}? {this._mode = "loose";} ; B : 'a' ;`;
  const { L } = load({ ...filesOf(grammar, { language: "JavaScript" }), "Base.js": base });
  expect(new L(CharStream.fromString("aa")).getAllTokens().map(({ type }) => type)).toEqual([L.A, L.B]);
});

test("@after sees an action's variables, and may declare them again", () => {
  const grammar = "grammar T; s @after {const n = 3; log([m, n]);} : A {const m = 1, n = 2; log(n);} ; A : 'a' ;";
  expect(build(grammar).parse("a").log).toEqual([2, [1, 3]]);
});

test("a lexer's predicate may end in a semicolon", () => {
  const grammar = "grammar T; s : A B ; A : 'a' {this.column === 1; }? ; B : 'a' ;";
  expect(build(grammar).parse("aa")).toMatchObject({ text: "(s a a)", errors: [] });
});

describe("the runtime's names", () => {
  test.each(["JavaScript", "TypeScript"])("are in scope in %s, unless the header takes them", (language) => {
    const header =
      "@header { const { Trees, x: [Lexer = 2] } = { Trees: Token.EOF, x: [] }; function XPath() { return 3; } }";
    const action = "log([$ctx instanceof ParserRuleContext, `${Interval.of(1, 2)}`, Trees, Lexer, XPath()])";
    expect(logOf(header, action, language)).toEqual([[true, "1..2", -1, 2, 3]]);
  });
});

describe.each(["JavaScript", "TypeScript"])("a base class in %s", (language) => {
  test.each(["export", "export default"])("may be the file's `%s`", (how) => {
    const base = `import { Parser } from "brocket/runtime";
      ${how} class Base extends Parser { static tag = 0; a() { return 1; } }`;
    const grammar = `grammar T; options { superClass = Base; } @parser::header { Base.tag = 7; }
      s : A {log([this.a(), Base.tag])} ; A : 'a' ;`;
    expect(build(grammar, { language }, { "Base.ts": base }).parse("a").log).toEqual([[1, 7]]);
  });

  test("may be named as in Java", () => {
    const grammar =
      "grammar T; options { contextSuperClass = org.antlr.v4.runtime.RuleContextWithAltNum; } s : 'a' 'a' | 'b' ;";
    expect(build(grammar, { language }).parse("b").text).toBe("(s:2 b)");
  });

  test("leaves the default export to a header that has one", () => {
    expect(load(filesOf("lexer grammar L; @header { export default 5; } A : 'a' ;", { language })).default).toBe(5);
    const remarked = filesOf("lexer grammar L; @header { /* no export default */ } A : 'a' ;", { language });
    expect(load(remarked).default.name).toBe("L");
  });
});
