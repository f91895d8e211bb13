import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Random } from "../../conformance/random/random.js";
import { compile } from "../../src/compiler/index.js";
import { catalogue } from "../../src/syntax/catalogue.js";
import { textOf } from "../../src/syntax/source.js";
import { MAX_SUBRULE_NESTING } from "../../src/dialects/v2/parse.js";
import { checkGrammar, compileGrammar } from "../../src/library/index.js";
import * as runtime from "../../src/runtime/index.js";
import { generate } from "../../src/targets/index.js";
import { load } from "../targets/support.js";
import { cases } from "./cases.js";

const LEXER = "class L extends Lexer;";
const PARSER = "class P extends Parser;";

const compiled = (text) => compile([{ name: "t.g", text }]);
const problems = (text) =>
  checkGrammar({ "t.g": text }).map(({ code, column }) => [code, text.slice(column, column + 4)]);

function tokensOf(text, input) {
  const grammar = compileGrammar({ "t.g": text });
  expect(grammar.embeddedCode.lexer).toBe(false);
  const tokens = grammar.tokenize(input).tokens.slice(0, -1);
  return tokens.map(({ type, text }) => `${grammar.vocabulary.getSymbolicName(type)}:${text}`).join(" ");
}

function generated(text, options = {}) {
  const { files, diagnostics } = generate(compiled(text), options);
  return { files: Object.fromEntries(files.map(({ name, text }) => [name, text])), diagnostics };
}

describe("idioms need no host code", () => {
  test.each([
    ["Java", "_ttype = antlr.Token.SKIP; /* done */ newline(); // really\n"],
    ["Cpp", "$setType(ANTLR_USE_NAMESPACE(antlr)Token::SKIP); this->newline();"],
    ["Cpp", "_ttype = antlr::Token::SKIP; tab();"],
    ["CSharp", "$setType( Token.SKIP );"],
    ["Python", "\n  self.newline()\n  _ttype = SKIP\n"],
    ["Python", "$skip $nl"],
    ["Python", "$newline; $setType(antlr.SKIP)\n pass"],
  ])("in %s: %j", (language, action) => {
    expect(tokensOf(`options {language="${language}";} ${LEXER} A:'a'; WS:' ' {${action}};`, "a a")).toBe("A:a A:a");
  });

  test("in Python's predicates", () => {
    const text = `options {language=Python;} ${LEXER} A: {not (self.LA(2)=='b' or self.LA(2)==EOF_CHAR)}? 'a'; B:'a'|'b';`;
    expect(tokensOf(text, "aaba")).toBe("A:a B:a B:b B:a");
  });

  test.each([
    ["Java", "count++; $setType(Token.SKIP);", 1],
    ["Java", "$setType(Token.SKIP); if (x) { y(); }", 1],
    ["Java", "if (x) $setType(Token.SKIP);", 2],
    ["Java", "if (x) y(); else $setType(Token.SKIP);", 2],
    ["Python", "if x:\n  y()\n  $skip\n", 2],
  ])("beside other code only if they always run, in %s: %j", (language, action, count) => {
    const grammar = compileGrammar({ "t.g": `options {language=${language};} ${LEXER} A:'a' {${action}};` });
    expect([grammar.embeddedCode.lexer, grammar.tokenize("a").tokens.length]).toEqual([true, count]);
  });
});

test("the span of a predicate has its '?', and that of its code does not", () => {
  const { recognizers } = compiled(`${PARSER} a:{p}? A; ${LEXER} A:{q}? 'a';`);
  const predicates = recognizers.map(({ unit }) => unit.rules[0].body.alternatives[0].elements[0]);
  expect(predicates.map(({ span, code }) => `${textOf(span)} ${textOf(code.span)}`).sort()).toEqual([
    "{p}? {p}",
    "{q}? {q}",
  ]);
});

test.each([
  'a : x:A {#x.setText("b");} {if (#x.getText().equals("b")) #a = null;} ;',
  'a : x:A {#x.setText("b"); #x.setText(#x.getText() + "c");} ;',
  "a : b[true] ; b[boolean f] : A {f &= false;} {if (f) #b = null;} ;",
  "a : b[true] ; b[boolean f] : f=c {if (f) #b = null;} ; c returns [boolean r] : A ;",
])("a tree is not built in silence from a value that code has changed: %s", (rules) => {
  const grammar = compileGrammar({ "t.g": `${PARSER} options {buildAST=true;} ${rules} ${LEXER} A:'a';` });
  expect(grammar.parse("a", { rule: "a" }).warnings).toMatchObject([{ code: 1350 }]);
});

test("a rule that stands for the end of the input adds no token", () => {
  const grammar = compileGrammar({ "t.g": `${LEXER} A:'a'; END:'\\uFFFF' {$setType(Token.EOF_TYPE);};` });
  expect(grammar.tokenize("").tokens).toMatchObject([{ type: runtime.Token.EOF }]);
});

test("a node is not made its own child", () => {
  const text = `${PARSER} options {buildAST=true;} a : x:A^ B {#a = #(#x, #a);} ; ${LEXER} A:'a'; B:'b';`;
  expect(compileGrammar({ "t.g": text }).parse("ab").ast.toStringTree()).toBe("(a (a b))");
});

describe("diagnostics", () => {
  test.each([
    ["class P extends Nope; a:A;", 1400, "Nope"],
    ["class P extends P; a:A;", 1401, "P; a"],
    [`${PARSER} a:A; class P extends Lexer; A:'a';`, 1402, "P ex"],
    [`${LEXER} A:~"ab";`, 1403, '"ab"'],
    [`${PARSER} a:'x' ;`, 1403, "'x' "],
    [`${LEXER} A:'('! (A)? ')';`, 1404, "A)? "],
    [`${LEXER} A:'(' (A)? {n++;} ')';`, 1405, "A)? "],
    [`${PARSER} a:x:A; exception [x] catch [E e] {}`, 1406, "[E e"],
    ["class W extends TreeParser; options {buildAST=true;} a:#(A^ B #(C (D^)?));", 1408, "D^)?"],
    [`${PARSER} options {buildAST=true;} a!:({#a = #[B];} : B);`, 1409, "{#a "],
    [`${PARSER} options {buildAST=true;} a:b:B {#b = #(#[B], #b, #[B]);};`, 1409, "{#b "],
    [`${PARSER} options {buildAST=true;} a:b:B^ {#b = #(#b, #[B]);} B;`, 1409, "{#b "],
    [`${PARSER} options {buildAST=true;} a:b:B {#a = #(#[B], #a, #b);};`, 1409, "{#a "],
    [`${PARSER} options {buildAST=true;} a:b:B^ { #a = #(#[B], #b);} B {#a = #(#b, #[B]);} B;`, 1409, "{#a "],
    [`${PARSER} options {buildAST=true;} a:B ({#a = #(#a, #[B]);} : B);`, 1409, "{#a "],
    ["class L extends Lexer; options {filter=true;} P:'<' 'p' '>';", 1409, "true"],
    [`${PARSER} options {buildAST=true;} a:r:B^ b:B {#a = #(#[B], #b);} B! {#r.addChild(#[B]);};`, 1409, "{#r."],
    ["class L extends Lexer; END:'\\uFFFF';", 1409, "'\\uF"],
    [`${PARSER} options {importVocab=Gone;} a:A;`, 114, "Gone"],
    [`${PARSER} options {tokenVocab=V;} a:A;`, 83, "toke"],
    [`${PARSER} options {buildAST=perhaps;} a:A;`, 84, "perh"],
    [`${LEXER} A:GONE;`, 56, "GONE"],
    [`${LEXER} A:'abc';`, 50, "'abc"],
    [`${PARSER} a:A ) b ; c:C;`, 50, ") b "],
    [`${PARSER} a:${"(".repeat(5000)}`, 1101, "(((("],
  ])("%#: %i", (text, code, place) => expect(problems(text)).toEqual([[code, place]]));

  test.each([
    "a : b:B (A! {#a = #(#[A], #b);} | B! {#a = #(#[B], #b);}) ;",
    "a : b:B (c:A!)? {if (#c != null) #a = #(#[A], #b); else #a = #(#[B], #b);} ;",
    "a : B (b:B! {#a = #(#[B], #a, #b);})* A ;",
  ])("there is none for assignments that share no node: %s", (rule) => {
    expect(problems(`${PARSER} options {buildAST=true;} ${rule}`)).toEqual([]);
  });

  test("there is none for a pattern that is built again", () => {
    expect(problems("class W extends TreeParser; options {buildAST=true;} a : #(r:A b:B) {#a = #(r, #b);} ;")).toEqual(
      [],
    );
  });

  test("there is none for a filter whose tokens have no false start", () => {
    expect(problems("class L extends Lexer; options {filter=true;} ID:('a'..'z')+;")).toEqual([]);
  });

  test("there is none for a node that '!' on its alternative keeps out of the tree", () => {
    expect(problems(`${PARSER} options {buildAST=true;} a : e:A (! b:B {#e.addChild(#b);})? A ;`)).toEqual([]);
  });

  test("there are none for what only ANTLR 4 objects to", () => {
    const rules = `a[int b] returns [int a] : text:A b:b (b)? ((MORE)?)? a b[1] {cost$ = "$x";}; b : ;`;
    expect(problems(`${PARSER} ${rules} ${LEXER} A : ('A'..'z' | 'a')*; MORE : "a"; protected UNUSED : .;`)).toEqual(
      [],
    );
  });

  test.each([
    "a[const char* format, ...] : A;",
    'a : "one\ntwo";',
    "a[int n] returns [int n] : A;",
    "a : (x:A B)=> A B { #a = #([A], #x); } | A;",
    'a : A { log(@"one\n}two"); };',
  ])("nor for %s", (rule) => expect(problems(`${PARSER} options {buildAST=true;} ${rule}`)).toEqual([]));

  test("nor for subrules that nest up to the limit", () => {
    const nested = (atom) => `${"(".repeat(MAX_SUBRULE_NESTING)}${atom}${")".repeat(MAX_SUBRULE_NESTING)}`;
    const grammar = compileGrammar({ "t.g": `${PARSER} a:${nested("A")}; ${LEXER} A:${nested("'a'")};` });
    expect(grammar.parse("a").errors).toEqual([]);
  });

  test("a damaged token-types file has one", () => {
    const files = { "VTokenTypes.txt": "V\nA=4\nB=\n", "p.g": `${PARSER} options {importVocab=V;} a:A;` };
    expect(checkGrammar(files)).toMatchObject([{ code: 21, file: "VTokenTypes.txt", line: 3 }]);
  });

  test("damaged grammars never throw", () => {
    const random = Random.seeded(2);
    const texts = Object.values(cases).flatMap(({ files }) => files["t.g"] ?? []);
    let rejected = 0;
    for (let i = 0; i < 400; i++) {
      const words = random.pick(texts).match(/'\\?.'|"\w*"|\w+|\s+|[^]/g);
      const text = random.mutate(random.mutate(words, words), words).join("");
      if (checkGrammar({ "t.g": text }).some(({ severity }) => severity === "error")) rejected++;
    }
    expect(rejected).toBeGreaterThan(100);
  });
});

describe("lowering", () => {
  test("gives a plain ANTLR 4 lexer where that is exact", () => {
    const [{ annotations }] = compiled(`${LEXER} options {k=2; caseSensitiveLiterals=false; filter=true;} tokens {"if";}
      ID : ('a'..'z' | 'A'..'Z')+; WS : (' ' {$skip;} | '\\n' {newline(); $skip;})+; LT : '<'; LE : "<=";
      C : "/*" (options {greedy=false;} : .)* "*/";`).recognizers;
    expect([annotations.predicates.length, annotations.intrinsics.actions.size]).toEqual([0, 0]);
  });

  test("takes a range of tokens by their numbers", () => {
    const grammar = compileGrammar({ "t.g": `${LEXER} A:'a'; B:'b'; C:'c'; D:'d'; ${PARSER} s:(A..C)+ EOF;` });
    expect(["abc", "ad"].map((input) => grammar.parse(input).errors.length)).toEqual([0, 1]);
  });

  test("takes a complement within a complement", () => {
    const grammar = compileGrammar({ "t.g": `${LEXER} A:'a'; B:'b'; C:'c'; ${PARSER} s:~(~A | B) EOF;` });
    expect(["a", "b", "c"].map((input) => grammar.parse(input).errors.length > 0)).toEqual([false, true, true]);
  });

  test("takes a surrogate pair as one character", () => {
    expect(tokensOf(`${LEXER} options {charVocabulary='\\0'..'\\ufffe';} S:'<'! (~'>')* '>'!;`, "<😀>")).toBe("S:😀");
  });

  test("the manual's example prints what it says", () => {
    const page = readFileSync(new URL("../../docs/guides/old-grammars.md", import.meta.url), "utf8");
    const [, text, input, printed] = /```antlr\n([^]*?)```\s+For the input `(.*?)`[^]*?prints `(.*?)`/.exec(page);
    expect(compileGrammar({ "calc.g": text }).parse(input).ast.toStringTree()).toBe(printed);
  });
});

describe("trees as arguments", () => {
  const text = (argument) => `${PARSER} options {buildAST=true;} tokens {VAR;}
    s : t:A! (v[${argument}])+ ; v[AST type] : w[1, type] ;
    w![int n, AST type] : id:B { #w = #([VAR, "var"], type, id); } ;
    ${LEXER} A:'a'; B:'b';`;

  test.each([
    ["getASTFactory().dupTree(#t)", "(var a b) (var a b)"],
    ['#(#[VAR, "of"], null)', "(var of b) (var of b)"],
    ['(AST) astFactory.dupList(#(null, #[A, "x"], #[B, "c"]))', "(var x c b) (var x c b)"],
    ["null", "(var b) (var b)"],
  ])("are handed on by the interpreter: %s", (argument, tree) => {
    const { ast, warnings } = compileGrammar({ "t.g": text(argument) }).parse("abb");
    expect([ast.toStringTree(), warnings]).toEqual([tree, undefined]);
  });

  test("so are true and false, for an if that asks nothing else", () => {
    const grammar = compileGrammar({
      "t.g": `${PARSER} options {buildAST=true;} s : v[true] v[false] ; v[boolean wraps] : w[wraps] ;
        w[boolean wraps] : b:B { if (wraps) #w = #([A, "a"], #w); if (!wraps) #b.setText("bare"); } ; ${LEXER} A:'a'; B:'b';`,
    });
    const { ast, warnings } = grammar.parse("bb");
    expect([ast.toStringTree(), warnings]).toEqual(["(a b) bare", undefined]);
  });

  test("that are host code get a warning where they are used", () => {
    expect(compileGrammar({ "t.g": text("lookUp()") }).parse("ab").warnings).toMatchObject([{ line: 3 }]);
  });
});

describe("host code", () => {
  test("uses labels, parameters, results and macros as ANTLR 2 spells them", () => {
    const { files, diagnostics } = generated(`${PARSER} options {buildAST=true;}
      s { let n = 0; } : n=sum[10] w:WORD^ { log(n + w.text + #w.text + ##.toStringTree()); } ;
      sum[sum: number] returns [text: number] { text = sum; } : (i:INT { text += Number(i.text); })+ ;
        exception catch [e] { log("failed"); }
      ${LEXER}
      INT : d:DIGIT { if ($getText === "0") $setType(Token.SKIP); else $setText(d.text + d.text); } ;
      protected DIGIT : '0'..'9' ; WORD : 'w' ;`);
    expect(diagnostics).toEqual([]);
    const logged = [];
    const { L, P } = load(files, (value) => logged.push(value));
    for (const input of ["102w", "w"]) {
      const parser = new P(new runtime.CommonTokenStream(new L(runtime.CharStream.fromString(input))));
      parser.removeErrorListeners();
      parser.s();
    }
    expect(logged.slice(0, 2)).toEqual(["43ww(w 11 22)", "failed"]);
  });

  test("builds trees wherever it stands", () => {
    const { files, diagnostics } = generated(`${PARSER} options {buildAST=true;} tokens {LIST;}
      s! : a:A b:t { for (const text of ["x", "y"]) #s = #([LIST, text], s_AST, (#[A], a)); log(#(null, b)); } ;
      t : A A ; ${LEXER} A : 'a' ;`);
    expect(diagnostics).toEqual([]);
    const logged = [];
    const { L, P } = load(files, (value) => logged.push(value));
    const context = new P(new runtime.CommonTokenStream(new L(runtime.CharStream.fromString("aaa")))).s();
    expect([runtime.astOf(context), ...logged].map((tree) => tree.toStringTree())).toEqual([
      "(y (x ( a)) ( a))",
      "a a",
    ]);
  });

  test("sees the rule's tree beside a rule that is called tree", () => {
    const { files, diagnostics } = generated(`${PARSER} options {buildAST=true;}
      s : tree start { if (#s != null && log) #s = #(#[A, "s"], #s); } ; tree : A { log(##); } ; start : A ;
      ${LEXER} A : 'a' ;`);
    expect(diagnostics).toEqual([]);
    const { L, P } = load(files, () => {});
    const context = new P(new runtime.CommonTokenStream(new L(runtime.CharStream.fromString("aa")))).s();
    expect(runtime.astOf(context).toStringTree()).toBe("(s a a)");
  });

  test.each([
    ["#s = #(#[A], extra);", "AST"],
    ["if (wanted()) #s = #(#[A], #s);", "AST"],
    ["if (#s == null) { #s = #[A]; #s.setType(A); }", "AST"],
    ["keep(#(#[A], extra));", "AST"],
    ["AST #x = #[A]; #s = #(#x, #s);", "AST"],
    ["AST x = #s; x.setFirstChild(null);", "AST"],
    ["kept.addChild(other);", "AST"],
    ["consume();", "parse"],
    ["if (done) return;", "parse"],
  ])("is named in the result of a run that skips it: %s", (code, kind) => {
    const text = `${PARSER} options {buildAST=true;} s : A { count++; }\n{ ${code} } ; ${LEXER} A:'a';`;
    const { code: number } = catalogue[kind === "AST" ? "AST_DEPENDS_ON_CODE" : "PARSE_DEPENDS_ON_CODE"];
    expect(compileGrammar({ "t.g": text }).parse("a").warnings).toMatchObject([{ line: 2, code: number }]);
  });

  test.each([
    ["a block of Python", 'options {language="Python";}', "s : a:A\n{ if #a: #s = #(#[A], #s) } ;"],
    ["a statement after one", 'options {language="Python";}', "s : A {\n  if x: n += 1 ; #s = None\n} ;"],
    ["another alternative's label", "", "s : b:B | A { #b = #[B]; }\n{ #s = #b; } ;"],
    ["a label that a subrule has assigned", "", "s : a:A ({ #a = null; })\n{ if (#a == null) #s = null; } ;"],
    ["one that a round has", "", "s : (a:B)?\n(A { if (#a != null) #s = null; } { #a = #[B]; })+ ;"],
    ["a rule's first code", "", "s\n{ AST kept = #[A]; } : A ;"],
  ])("is named for a tree in %s", (_, options, rule) => {
    const text = `${options} ${PARSER} options {buildAST=true;} ${rule} ${LEXER} A:'a'; B:'b';`;
    expect(compileGrammar({ "t.g": text }).parse("a").warnings).toMatchObject([{ line: 2, code: 1350 }]);
  });

  test("makes no cycle of a node that is added to itself", () => {
    const text = `${PARSER} options {buildAST=true;} s! : a:A { #a.addChild(#(#[A, "b"], #a)); #s = #a; } ; ${LEXER} A:'a';`;
    expect(compileGrammar({ "t.g": text }).parse("a").ast.toStringTree()).toBe("(a (b a))");
  });

  test("is named where it cannot be translated", () => {
    const { diagnostics } = generated(`${PARSER} options {buildAST=true;} s : a:A { if (x) #a = null; } ;`);
    expect(diagnostics.map(({ message }) => message)).toEqual([
      "'#a' is not translated inside host code",
      expect.stringContaining("does not load as TypeScript"),
    ]);
  });

  test("goes where Python's headers say", () => {
    const { files } = generated(`header {import os} header "__init__" {self.a = 1} header "L.__init__" {self.b = 2}
      header "P.__main__" {run_it()} options {language="Python";}
      ${PARSER} s:A; {import re} ${LEXER} options {className="Scanner";} A:'a';`);
    const pieces = ["import os", "import re", "self.a = 1", "self.b = 2", "run_it()", "class Scanner("];
    expect(["L.py", "P.py"].map((name) => pieces.filter((piece) => files[name].includes(piece)))).toEqual([
      ["import os", "import re", "self.b = 2", "class Scanner("],
      ["import os", "self.a = 1", "run_it()"],
    ]);
  });
});
