// Code for other targets loads, and what ANTLR 3 passes on to the target language is passed on.
import { describe, expect, test } from "vitest";
import { compile } from "../../src/compiler/index.js";
import { compileGrammar } from "../../src/library/index.js";
import { generate } from "../../src/targets/index.js";

const TOKENS = "ID : 'a'..'z'+ ; INT : '0'..'9'+ ; WS : ' ' {$channel=HIDDEN;} ;";
const grammarOf = (text: string) => compileGrammar({ "T.g": `grammar T; ${text} ${TOKENS}` });

function javaOf(rules: string) {
  const compilation = compile([{ name: "T.g", text: `grammar T; ${rules} ${TOKENS}` }]);
  expect(compilation.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return generate(compilation, { language: "Java" }).files.find(({ name }) => name === "TParser.java").text;
}

test.each([
  ["CSharp3", "public s : a=ID b+=INT* {Use($a.Text, $ID.Line, $b.Count, $a.Text.Length);} ;"],
  ["CSharp2", "s scope { int n; } : t ; t : ID INT {if ($s.Count > 0) $s::n++;} ;"],
  ["C", "@includes {#include <x.h>} s : a=ID INT {puts($a.text->chars); $a->line; $a.user1 = 2;} ;"],
  ["Python", "s : a=ID INT {print '\\%s' \\% $a.charPositionInLine} ;"],
  ["Ruby", "s : a=ID INT {puts $a.column if $a.hidden?} ;"],
])("code in %s loads without a word", (language, rules) => {
  const grammar = grammarOf(`options { language=${language}; } ${rules}`);
  expect([grammar.diagnostics, grammar.parse("a 1").errors]).toEqual([[], []]);
});

test("C#'s properties are attributes in a rewrite", () => {
  const grammar = grammarOf(
    `options { language=CSharp3; output=AST; } tokens { X; } s : a=ID n=INT? -> {n == null}? X[$a.Text + "!"] -> $n ;`,
  );
  expect(["a", "a 1"].map((input) => grammar.parse(input).ast.toStringTree())).toEqual(["a!", "1"]);
});

test("output = None is no output", () => {
  const grammar = grammarOf("options { output=None; } s : ID+ EOF ;");
  expect([grammar.diagnostics, grammar.buildsAst, grammar.parse("a b").errors]).toEqual([[], false, []]);
});

describe("output = template", () => {
  test("gives one warning, whatever its templates are like", () => {
    const grammar = grammarOf(
      `options { output=template; rewrite=true; }
       s : xs+=t+ EOF -> list(items={$xs}) ;
       t : a=ID {$st = %name(n={$a.text}); %$t.st.x = 1;} | u {f($u.st);} -> {$u.st} | '!' -> template() <<a;|)>> ;
       u : INT -> {big}? ({"n"})(v={$INT.text}) -> template(v={1}) "<v>" ;`,
    );
    expect(grammar.diagnostics.map(({ code }) => code)).toEqual([1306]);
    expect(grammar.parse("a 1 !").tree.toStringTree(grammar.ruleNames)).toBe("(s (t a) (t (u 1)) (t !) <EOF>)");
  });

  test("holds for an imported grammar that does not repeat it", () => {
    const grammar = compileGrammar({
      "T.g": `grammar T; options { output=template; } import D; s : t EOF ; ${TOKENS}`,
      "D.g": "parser grammar D; t : ID -> name(n={$ID.text}) | INT -> {$INT.text} ;",
    });
    expect([grammar.diagnostics.map(({ code }) => code), grammar.parse("a").errors]).toEqual([[1306], []]);
  });
});

describe("generated code", () => {
  test.each([
    ["s : a=ID {f($a.token.getText());} ;", "f(_localctx.a.token.getText());"],
    ["s : a+=ID {f($a.Count);} ;", "f(_localctx.a.Count);"],
    ["s : ID {$ID = null;} ;", "_localctx.ID = null;"],
    ["s : ID {f($other.text);} ;", "f(other.text);"],
    ["scope S { int n; } s : ID {f($S::n);} ;", "f(S.n);"],
    ['s : a=ID {f(a, "a", x.a, a());} ;', 'f(_localctx.a, "a", x.a, a());'],
    ["s : a+=ID+ {f(list_a);} ;", "f(_localctx.a);"],
    ["s : a=t {f(a);} ; t returns [int v] : ID ;", "f((_localctx.a != null ? _localctx.a.v : 0));"],
    ["s : a=t {f(a.w);} ; t returns [int v, int w] : ID ;", "f((_localctx.a != null ? _localctx.a.w : 0));"],
    ["s : a=t {a = 1;} ; t returns [int v] : ID ;", "_localctx.a.v = 1;"],
    ["s scope { Map<String,\n Integer> seen; } : ID ;", "Map<String,\n Integer> seen;"],
  ])("%s", (rules, expected) => expect(javaOf(rules)).toContain(expected));

  test.each(["const a = 1; f(a);", "String a; f(a);", "xs.map((a) => f(a));"])(
    "a name that the code declares is no label: %s",
    (code) => expect(javaOf(`s : a=ID {${code}} ;`)).toContain(code),
  );
});
