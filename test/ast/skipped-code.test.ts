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
