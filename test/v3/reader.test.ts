import { describe, expect, test } from "vitest";
import { Random } from "../../conformance/random/random.js";
import { typecheck } from "../../conformance/drivers/typescript/typecheck.js";
import { compile } from "../../src/compiler/index.js";
import { syntaxOf } from "../../src/dialects/detect.js";
import { SourceFile } from "../../src/syntax/source.js";
import { checkGrammar, compileGrammar } from "../../src/library/index.js";
import { generate } from "../../src/targets/index.js";
import { CASES } from "./cases.js";

const problems = (text: string) => checkGrammar({ "T.g": text }).map(({ code, message }) => `${code} ${message}`);
const lexerOf = (rules: string) => compileGrammar({ "L.g": `lexer grammar L;\n${rules}` });

describe("telling versions apart", () => {
  test.each([
    ["T.g", "grammar T; s : A ;", 3],
    ["T.g4", "grammar T; s : A ;", 4],
    ["T.g", "grammar T; s : A ; A : [a-z]+ -> skip ;", 4],
    ["T.g", "grammar T; s : A # One | B # Two ;", 4],
    ["T.g", "grammar T; options { output=AST; } s : A type -> type ;", 3],
    ["T.g4", "grammar T; s : (A B)=> A | B ;", 3],
    ["T.g4", "grammar T; tokens { A; } s : A ;", 3],
    ["T.g4", "grammar T; s : A ; A : ' ' {$channel=HIDDEN;} ;", 3],
    ["T.g4", "grammar T; s : ')' '=>' {list.map((x) => x);} ; // (A)=> A", 4],
    ["T.g4", "grammar T; tokens { A, B } s : scope {f();} ; scope : A ;", 4],
    ["T.g4", "grammar T; @members { class A extends B {} } s : A '=>' ;", 4],
    ["t.g", "header { } class P extends Parser; s : A ;", 2],
    ["T.g4", "class L extends Lexer; A : 'a' ;", 2],
  ])("%s: %s", (name, text, version) => expect(syntaxOf(new SourceFile({ name, text })).version).toBe(version));
});

describe("diagnostics", () => {
  test.each([
    [
      `grammar T; options { output=template; } s : A -> row(a={$A.text}) "<a>" | B -> {$B.st} ; A : 'a' ; B : 'b' ;`,
      "1306 the templates of grammar T are not rendered",
    ],
    ["grammar T; options { output=Tree; } s : 'a' ;", "84 unsupported option value output=Tree"],
    ["grammar T; scope S @init {f();} {int n;} s scope S; : 'a' ;", "1304 @init in a scope has no effect"],
    ["grammar T; s : 'a' EOF ; EOF : '<<EOF>>' ;", "1304 a rule for EOF has no effect"],
    ["grammar T; options { output=AST; } tokens { X; } s : 'a' -> X? ;", "1304 X? has no effect"],
    ["grammar T; s : 'a' {f($x.text);} ;", "1305 $x.text refers to nothing, and is left to the target language"],
    ["grammar T; s : A ; A : 'a' {$B.text} ;", "1305 $B.text refers to nothing, and is left to the target language"],
    ["grammar T; s : t {$t.Text} ; t : 'a' ;", "65 unknown attribute Text for rule t in $t.Text"],
    ["grammar T; tokens { A='a'; A='b'; } s : A ;", "51 rule A redefinition; previous at line 1"],
    ["grammar T; s scope Missing; : 'a' ;", "1301 reference to undefined dynamic scope: Missing"],
    ["grammar T; s scope { int n; } : 'a' {$s::m = 1;} ;", "1302 dynamic scope s has no attribute m"],
    ["grammar T; s : A ; A : 'a' {$txet} ;", "63 unknown attribute reference txet in $txet"],
    ["grammar T; options { bactrack=true; } s : 'a' ;", "83 unsupported option bactrack"],
    ["grammar T; s : A 'a' ;", "125 implicit definition of token A in parser"],
    ["grammar T; s : ~(a b) ;", "50 syntax error: '~' applies only to single characters or tokens"],
  ])("%s", (text, expected) => expect(problems(text)).toEqual([expected]));

  test("a subrule's own actions are read, and generate nothing", () => {
    const text = "grammar T; s : (options { greedy=true; } @init { dropped(); } : 'a')? ({ dropped(); } : 'b')? ;";
    const { files } = generate(compile([{ name: "T.g", text }]));
    const code = files.find(({ name }) => name === "TParser.ts").text.replace(/\/\/.*/g, "");
    expect([problems(text), code.includes("dropped")]).toEqual([[], false]);
  });

  test("what ANTLR 3 accepts draws none", () => {
    const text = `grammar T; options { language=C; k=*; }
      s : (a?)? x=a {$y.text} | y=SKIP (x=b)=> b ; a : SKIP ; b : 'b' ; unused : 'u' ;
      SKIP : ('a' | 'a'..'c' | 'A'..'z') ; fragment F : 'f' {f();} ;`;
    expect(problems(text)).toEqual([]);
  });

  test.each([
    ["A : F[1] ; fragment F[int n] : 'a' ;", "the parameters and results of lexer rule F"],
    ["A : c=. {$c > 0}? ;", "a label in a lexer's predicate"],
  ])("%s can be interpreted and not generated", (rules, what) => {
    const compilation = compile([{ name: "L.g", text: `lexer grammar L; ${rules}` }]);
    expect(compilation.diagnostics).toEqual([]);
    expect(generate(compilation).diagnostics.map(({ message }) => message)).toEqual([
      `cannot generate code for ${what}`,
    ]);
  });

  test("actions that a recursive call does not run are generated, with a warning", () => {
    const text = "lexer grammar L; A : F ; fragment F : '(' F? ')' {f();} ;";
    const { files, diagnostics } = generate(compile([{ name: "L.g", text }]));
    expect(diagnostics.map(({ severity, message }) => `${severity}: ${message}`)).toEqual([
      "warning: actions are not run in this recursive call of F",
    ]);
    expect(files[0].text).toContain("f();");
  });

  test("damaged text never causes an exception", () => {
    const random = Random.seeded(3);
    const pieces = CASES.map(({ files }) =>
      Object.values(files)
        .at(-1)
        .match(/\w+|'(?:\\.|[^'])*'|\s+|[^]/g),
    );
    const all = pieces.flat();
    let rejected = 0;
    for (let i = 0; i < 600; i++) {
      const text = random.mutate(random.mutate(random.pick(pieces), all), all).join("");
      const compilation = compile([{ name: `${/grammar (\w+)/.exec(text)?.[1]}.g`, text }], { lint: true });
      if (compilation.recognizers.length === 0) rejected++;
      else generate(compilation);
    }
    expect(rejected).toBeGreaterThan(100);
    expect(rejected).toBeLessThan(600);
  });
});

describe("idioms", () => {
  const tokenOf = (action: string) => {
    const grammar = lexerOf(`A : 'a' {${action}} ; B : 'b' ;`);
    const [{ type, channel }] = grammar.tokenize("a").tokens;
    return [grammar.vocabulary.getSymbolicName(type), channel, grammar.embeddedCode.lexer];
  };

  test.each([
    "$channel=HIDDEN;",
    "$channel = HIDDEN",
    "$channel = Hidden;",
    "$channel = TokenChannels.Hidden;",
    "$channel = org.antlr.runtime.Token.HIDDEN_CHANNEL;",
    "$channel := HIDDEN;",
    "$channel = 99; /* as in Java */",
    "$channel = HIDDEN  # as in Python",
  ])("%s hides", (action) => expect(tokenOf(action)).toEqual(["A", 1, false]));

  test.each(["skip();", "Skip();", "SKIP();", "this.skip();", "self.skip()", "skip"])("%s skips", (action) =>
    expect(tokenOf(action)).toEqual(["EOF", 0, false]),
  );

  test.each([
    ["$type = B;", ["B", 0, false]],
    ["_type = L.B;", ["B", 0, false]],
    ["count++; $type = B; $channel = 2;", ["B", 2, true]],
    ["if (x) $type = B;", ["A", 0, true]],
    ["if (x)\n skip();", ["A", 0, true]],
    ["$type = lookUp;", ["A", 0, true]],
    ['print("a; skip(); b");', ["A", 0, true]],
  ])("%s", (action, expected) => expect(tokenOf(action)).toEqual(expected));
});

describe("syntactic predicates", () => {
  test("one that repeats its alternative is dropped, and so is its support", () => {
    const filesOf = (guard: string) =>
      generate(compile([{ name: "T.g", text: `grammar T; s : (${guard})=> 'a' 'b' | 'a' ;` }])).files;
    expect(filesOf("'a' 'b'").some(({ text }) => text.includes("$lookahead"))).toBe(false);
    expect(filesOf("'a' 'b' EOF").some(({ text }) => text.includes("$lookahead"))).toBe(true);
  });

  test("nested ones are asked a polynomial number of times", () => {
    const grammar = compileGrammar({
      "T.g": "grammar T; s : e EOF ; e : (p '=')=> p | (p '+')=> p | p ; p : '(' e ')' | {counted}? 'a' ;",
    });
    let asked = 0;
    const depth = 40;
    const predicates = { counted: () => ++asked > 0 };
    expect(grammar.parse(`${"(".repeat(depth)}a${")".repeat(depth)}`, { predicates }).errors).toEqual([]);
    expect(asked).toBeGreaterThan(depth);
    expect(asked).toBeLessThan(20 * depth ** 2);
  });

  test("nesting beyond the call stack is an error in the input", () => {
    const grammar = compileGrammar({
      "T.g": "grammar T; s : e EOF ; e : ('(' e ')' '!')=> '(' f ')' | '[' ; f : e | 'a' ;",
    });
    expect(grammar.parse("(".repeat(20_000)).errors.map(({ kind }) => kind)).toEqual(["limit"]);
  });
});

test("the tokens file has ANTLR 3's types", () => {
  const text =
    "grammar T; options { tokenVocab=V; } tokens { Z; P='+'; } s : 'b' 'a' ID ; ID : D ; fragment D : '0'..'9' ;";
  const { files } = generate(
    compile([
      { name: "T.g", text },
      { name: "V.tokens", text: "ID=9\n" },
    ]),
  );
  const lines = files
    .find(({ name }) => name === "T.tokens")
    .text.trim()
    .split("\n");
  expect(lines.sort()).toEqual(["'+'=11", "'a'=13", "'b'=14", "D=10", "ID=9", "P=11", "T__13=13", "T__14=14", "Z=12"]);
});

test("generated TypeScript passes the type checker", () => {
  const projects = CASES.filter(({ hasCode }, i) => hasCode || i === 0).map(
    ({ files }) => generate(compile(Object.entries(files).map(([name, text]) => ({ name, text })))).files,
  );
  const code = projects.map((files) => files.filter(({ name }) => name.endsWith(".ts")));
  expect(typecheck(code, "declare function PRINT(text: string): void;").flat()).toEqual([]);
}, 60_000);

test("a lexer's code has % for \\%", () => {
  const text = String.raw`lexer grammar L; A : {this.line \% 2 > 0}?=> 'a' {log("5\% \\");} ;`;
  const [lexer] = generate(compile([{ name: "L.g", text }])).files;
  expect(lexer.text).toContain("this.line % 2 > 0");
  expect(lexer.text).toContain(String.raw`log("5% \\");`);
});
