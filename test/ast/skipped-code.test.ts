// The interpreter names the code that a tree depends on, and blames no input for it.
import { describe, expect, test } from "vitest";
import { compileGrammar } from "../../src/library/index.js";

/** The rules start on line 2. */
function grammarOf(...rules: string[]) {
  const heading = "grammar T; options { output=AST; } tokens { X; Y; }";
  const tokens = "ID : 'a'..'z'+ ; INT : '0'..'9'+ ; WS : ' ' {$channel=HIDDEN;} ;";
  return compileGrammar({ "T.g": [heading, ...rules, tokens].join("\n") });
}

const summary = ({ ast, errors, warnings = [] }) => ({
  ast: ast?.toStringTree(),
  errors: errors.map(({ kind }) => kind),
  warnings: warnings.map(({ code, line }) => `${code} at ${line}`),
});

describe("the warning names the line", () => {
  test.each([
    ["a condition", ["s : ID", "-> {isNew()}? X -> Y ;"], "1350 at 3"],
    ["a value", ["s : ID -> X[", "name()] ;"], "1350 at 3"],
    ["the statement that matters", ["s : ID {", "count++; // a tree", "adaptor.addChild(a, b);", "} ;"], "1350 at 4"],
    ["a tree", ["s : ID ->", "{make()} ;"], "1350 at 3"],
    ["@after", ["s", "@after {$s.tree.setUnknownTokenBoundaries();}", ": ID ;"], "1350 at 3"],
    ["an action on a node", ["s : a=ID", "{a_tree.addChild(null);} ;"], "1350 at 3"],
    ["an action on a token", ["s : a=ID", "{$a.setType(X);} ;"], "1350 at 3"],
    ["a predicate", ["s :", "{isWord()}? ID ;"], "1351 at 3"],
    ["a lexer's action", ["s : A ;", "A : 'a' {setText(\"b\");} ;"], "1351 at 3"],
    ["a lexer's member", ["@lexer::members {Token nextToken() {}}", "s : ID ;"], "1351 at 2"],
  ])("of %s", (_, rules, expected) => {
    expect(summary(grammarOf(...rules).parse("a"))).toMatchObject({ errors: [], warnings: [expected] });
  });

  test("only of code that this input came to", () => {
    const grammar = grammarOf("s : a | b ;", "a : ID -> X[f()] ;", "b : INT -> Y[f()] ;");
    expect(["a", "1"].map((input) => summary(grammar.parse(input)).warnings)).toEqual([["1350 at 3"], ["1350 at 4"]]);
  });

  test("in a tree grammar", () => {
    const grammar = compileGrammar({
      "T.g": "grammar T; options { output=AST; } s : ID ; ID : 'a' ;",
      "W.g": "tree grammar W; options { tokenVocab=T; output=AST; }\ns : ID -> ID[f()] ;",
    });
    expect(grammar.walk(grammar.parse("a").ast).warnings).toMatchObject([{ code: 1350, file: "W.g", line: 2 }]);
  });
});

describe("there is no warning", () => {
  test("for code that leaves trees alone", () => {
    const grammar = grammarOf('s : t {count++; print($t.tree.toStringTree(), "a tree"); /* $t.tree */} ; t : ID ;');
    expect(grammar.parse("a")).not.toHaveProperty("warnings");
  });

  test("for code that has a function", () => {
    const result = grammarOf("s : ID -> { isNew() }? X -> Y ;").parse("a", { predicates: { "isNew()": () => false } });
    expect(summary(result)).toEqual({ ast: "Y", errors: [], warnings: [] });
  });

  test("where a label settles the condition", () => {
    const grammar = grammarOf("s : ID n=INT? -> {n != null && isNew()}? ^(X $n) -> Y ;");
    expect(summary(grammar.parse("a"))).toEqual({ ast: "Y", errors: [], warnings: [] });
    expect(summary(grammar.parse("a 1"))).toEqual({ ast: "(X 1)", errors: [], warnings: ["1350 at 2"] });
  });
});

describe("what a rewrite lacks", () => {
  test.each([
    ["a call's tree", ["s : t -> ^(X t) ;", "t @after {$t.tree = make();} : ID -> ;"], "X"],
    ["a first round", ["s : t -> ^(X t+) ;", "t : ID -> {make()} ;"], "X"],
    ["a token, after a guess", ["s : ID INT?", "-> {isLong()}? ^(X ID INT) -> ID ;"], "(X a)"],
  ])("is left out if code was skipped: %s", (_, rules, ast) => {
    expect(summary(grammarOf(...rules).parse("a"))).toEqual({ ast, errors: [], warnings: ["1350 at 3"] });
  });

  test("is still an error if the code was in another part of the input", () => {
    const grammar = grammarOf("s : a b ;", "a : ID -> X[f()] ;", "b : ID INT? -> INT ;");
    expect(summary(grammar.parse("a b")).errors).toEqual(["rewrite"]);
  });
});

test("a condition that joins labels by Python's words, or by their truth, is evaluated", () => {
  const grammar = grammarOf(
    "s : '(' a=ID? n=INT? ')' -> {not a is None and n is not None}? X -> {$a && !$n}? Y -> {$a.text === 'q' or not n}? -> $n ;",
  );
  expect(grammar.embeddedCode.parser).toBe(false);
  expect(["(a 1)", "(a)", "()", "(1)"].map((input) => grammar.parse(input).ast?.toStringTree())).toEqual([
    "X",
    "Y",
    undefined,
    "1",
  ]);
});

/** The same grammar for ANTLR 2 and 3. The parser's rules start on line 2, and the lexer's come on the line after them. */
const OLD = {
  2: (parser, lexer = "") =>
    `class P extends Parser;\n${parser}\nclass L extends Lexer; ${lexer} KEY : '#' ; ID : 'a'..'z' ; DIV : '/' ; SEMI : ';' ;`,
  3: (parser, lexer = "") => `grammar T;\n${parser}\n${lexer} KEY : '#' ; ID : 'a'..'z' ; DIV : '/' ; SEMI : ';' ;`,
};
const blamed = ({ errors: [{ hint = "" }] }) => /the code at T\.g:(\d+) was not run/.exec(hint)?.[1];

describe.each([2, 3])("in ANTLR %i", (version) => {
  const old = (parser, lexer?) => compileGrammar({ "T.g": OLD[version](parser, lexer) });
  const texts = ({ tokens }) => tokens.map(({ text }) => text).join(" ");
  const sums = "s : (e SEMI)+ EOF ; e : (ID | RE) (DIV ID)* ;";
  const regExp = "RE : {mayBeRegExp()}? '/' 'a'..'z' '/' ;";

  test("a lexer's predicate is false where true gives an error", () => {
    const result = old(sums, regExp).parse("/a/;a/b/c;/d/;e/f/g;/h//i;");
    expect(summary(result)).toMatchObject({ errors: [], warnings: ["1351 at 3"] });
    expect(texts(result)).toBe("/a/ ; a / b / c ; /d/ ; e / f / g ; /h/ / i ; <EOF>");
  });

  test("so are several that each hide a token, however often", () => {
    const grammar = old("s : (ID SEMI)+ EOF ;", "X : {inX}? 'a' ; Y : {inY}? 'a' ;");
    expect(grammar.parse("a;".repeat(1000)).errors).toEqual([]);
  });

  test("a token that its action may hide is hidden where it gives an error", () => {
    const hide = version === 2 ? "$setType(Token.SKIP)" : "$channel = HIDDEN";
    const lexer = `WS : ' ' { if (!keeps) ${hide}; } ; NL : '\\n' { if (depth > 0) ${hide}; } ;`;
    const result = old("s : (ID DIV ID NL)+ EOF ;", lexer).parse("a / b\nc /\n d\n");
    expect([result.errors, texts(result)]).toEqual([[], "a / b \n c / d \n <EOF>"]);
  });

  test("an error names each piece of code that may be its cause", () => {
    const { errors } = old("s : DIV { one(); }\n{ two(); } ID ;").parse("/#");
    expect(errors[0].hint).toContain("the input may be right: the code at T.g:2, T.g:3 was not run");
  });

  test("input that no answers save has its error where it is at fault", () => {
    const result = old(sums, regExp).parse("a/b/c;;");
    expect(result.errors.map(({ column }) => column)).toEqual([6]);
  });

  test("a user's function has the last word, and sees the text once", () => {
    let count = 0;
    const predicates = { "mayBeRegExp()": (lexer) => ((count += Number(lexer.tokenStartCharIndex === 1)), true) };
    const result = old(sums, regExp).parse("a/b/c;", { predicates });
    expect([blamed(result), count]).toEqual([undefined, 1]);
  });

  test.each([
    ["a method of the parser", "s : DIV\n{ weakKeywords(); } ID SEMI ;"],
    ["a change of the next token", "s : DIV\n{ input.LT(1).setType(ID); } ID SEMI ;"],
    ["the token after the next", "s :\n{ this.lookAhead(); } DIV ID SEMI ;"],
    ["a rule's first code", `s : DIV t SEMI ;\nt ${version === 3 ? "@init" : ""} { weakKeywords(); } : ID ;`],
    ["a handler", `s : DIV t SEMI ; t : ID ;\n${version === 2 ? "exception" : ""} catch [Exception e] { n++; }`],
  ])("an error names skipped code that may be its cause: %s", (_, rules) => {
    const result = old(rules).parse("/#;");
    expect([blamed(result), summary(result).warnings]).toEqual(["3", ["1351 at 3"]]);
  });

  test("an error names the action of a token before it", () => {
    expect(blamed(old("s : ID ID ;", "NL : '\\n' { if (depth > 0) drop(); } ;").parse("a\nb"))).toBe("3");
  });

  test("no code is named that is far off, or cannot change the input, or before valid input", () => {
    const grammar = old('s : { prepare(); } ID ID ID { n++; out.println("x"); list.add(new Item(n)); } SEMI ;');
    expect([blamed(grammar.parse("abc#")), grammar.parse("abc;").warnings]).toEqual([undefined, undefined]);
  });
});

test("a tree that does not fit names the walker's code that moves on in it", () => {
  const walker = "class W extends TreeParser; w : ID\n{ _t = _t.getNextSibling(); } SEMI ;";
  const grammar = compileGrammar({ "T.g": OLD[2]("options { buildAST = true; } s : ID ID SEMI ;") + walker });
  expect(blamed(grammar.walk(grammar.parse("ab;").ast))).toBe("4");
});
