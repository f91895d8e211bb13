// What the results look like.
import { describe, expect, test } from "vitest";
import { convert } from "../../src/tools/convert/index.js";
import { compileGrammar } from "../../src/library/index.js";
import { converted, expectSame, sourcesOf } from "./support.js";

const { raw } = String;

describe("ANTLR 3", () => {
  test("a grammar keeps its layout and its comments", () => {
    const { text } = expectSame(
      raw`/* Sums. */
grammar T;

options {
    output = AST;
    k = 2; // enough
    backtrack = true;
}

tokens {
    LIST;
    PLUS = '+'; // adds
}

/** All of it. */
s   :   sum (',' sum)* EOF  -> ^(LIST sum+)
    ;

sum :   (INT)=> INT (PLUS^ INT)*   // numbers
    |   ID
    ;

ID  :   ('a'..'z' | '_') ('a'..'z' | '0'..'9')* ;
INT :   ('0'..'9')+ ;
NOTE:   '/*' ( options {greedy=false;} : . )* '*/' { skip(); } ;
WS  :   (' '|'\t'|'\n')+ { $channel = HIDDEN; /* kept */ } ;
`,
      ["1 + 2, _a /* x */", "b"],
      "s",
    );
    expect(text).toBe(raw`/* Sums. */
grammar T;

options {
    output = AST;
    // k = 2; // enough
}

tokens {
    LIST
}

/** All of it. */
s   :   sum (',' sum)* EOF  -> ^(LIST sum+)
    ;

sum :   INT (PLUS^ INT)*   // numbers
    |   ID
    ;

PLUS : '+' ; // adds

ID  :   [a-z_] [a-z0-9]* ;
INT :   [0-9]+ ;
NOTE:   '/*' .*? '*/' -> skip ;
WS  :   [ \t\n]+ /* kept */ -> channel(HIDDEN) ;
`);
  });

  test("a rule that gives several types is divided, and its callers keep all of it", () => {
    const { text } = expectSame(
      `grammar T;\ns : (INT | NUM | TAG)+ ;\nfragment INT : ;\nNUM : D+ ('.' D+ | {$type = INT;}) ;\nTAG : '#' NUM ;\nfragment D : '0'..'9' ;`,
      ["1.5#2", "12#3.4"],
      "s",
    );
    expect(text).toContain("NUM : D+ '.' D+ ;\nINT : D+ ;");
    expect(text).toContain("TAG : '#' NUM_TEXT ;");
  });

  test("a syntactic predicate is listed only if it can fail where its alternative fits", () => {
    const grammar = (guard) =>
      `grammar T;\ns : (${guard})=> set | ID ;\nset : name '=' ID ;\nname : ID ('.' ID)* ;\nID : 'a' ;`;
    expect(converted(grammar("name '='")).listed).toEqual([]);
    expect(converted(grammar("ID ('.' | '=')")).listed).toEqual([]);
    expect(converted(grammar("ID '='")).listed).toEqual(["2: a syntactic predicate was dropped"]);
  });

  test("names that ANTLR 4 rejects are changed, in code too", () => {
    const { text, listed } = converted(
      "grammar T;\ns : x=mode {f($x.s);} | x=ID {f($x.text);} ;\nmode returns [int s] : ID {$s = 1;} ;\nID : 'a' ;",
    );
    expect(text).toContain("s : x=mode_ {f($x.s_);} | x2=ID {f($x2.text);} ;");
    expect(text).toContain("mode_ returns [int s_] : ID {$s_ = 1;} ;");
    expect(listed).toContain("3: mode is now called mode_, because ANTLR 4 reserves the name");
  });

  test("a label on one token in parentheses goes to the token", () => {
    const { text } = expectSame(
      "grammar T;\noptions { output=AST; }\ns : x=(A) A -> ^(A $x) ;\nA : 'a' ;",
      ["aa"],
      "s",
    );
    expect(text).toContain("s : x=A A -> ^(A $x) ;");
  });

  test("a divided rule still ends where its loop did", () => {
    const { text } = expectSame("lexer grammar T;\ntokens { ASK; }\nDO : '{' .* '}' ('?' {$type = ASK;})? ;", [
      "{a}{b}?",
    ]);
    expect(text).toContain("DO : '{' ~'}'*? '}' ;\nASK : '{' ~'}'*? '}' '?' ;");
  });

  test("actions that a lexer no longer runs are listed", () => {
    const { listed } = converted("lexer grammar T;\nA : 'a' {f();} ;\nB : 'b' A C ;\nfragment C : 'c' {g();} ;");
    expect(listed.slice(1)).toEqual([
      "3: the running of A's actions in this call was dropped",
      "4: an action in a fragment was dropped",
    ]);
  });

  test("a scope becomes locals, and code that needs a stack is listed", () => {
    const { text, listed } = converted(
      "grammar T;\ns scope { int n; } : a ;\na : ID {$s::n++;}\n  {f($s[-1]::n);} ;\nID : 'a' ;",
    );
    expect(text).toContain("s locals [int n] : a ;");
    expect(text).toContain("{$s::n++;}");
    expect(text).toContain("//   {f($s[-1]::n);}");
    expect(listed).toContain("4: code that uses the stack of scope s was dropped");
  });

  test("@rulecatch goes to the rules that have no handler", () => {
    const { text } = converted(
      "grammar T;\n@rulecatch { catch (Fault f) { all(); } }\ns : t ; finally { end(); }\nt : 'a' ; catch [Flaw f] { own(); }",
    );
    expect(text).toContain(
      "\n    catch [Fault f] { all(); } finally { end(); }\nt : 'a' ; catch [Flaw f] { own(); }\n",
    );
  });

  test("templates are dropped and listed", () => {
    const { files, text, listed } = converted(
      `grammar T;\noptions { output=template; }\ns : ID -> template(a={$ID.text}) "<a>" | INT ;\nID : 'a' ; INT : '1' ;`,
    );
    expect(listed).toEqual(["2: output = template was dropped", "3: a rewrite was dropped"]);
    expect(text).toContain("s : ID | INT ;");
    expect(compileGrammar(files).diagnostics).toEqual([]);
  });

  test("a list of roots that is used twice is listed", () => {
    const { listed } = converted(
      "grammar T;\noptions { output=AST; }\ns : a ID+ -> ^(ID a)+ ;\na : INT INT ;\nID : 'a' ; INT : '1' ;",
    );
    expect(listed).toEqual(["3: if a gives several roots, its second use no longer repeats what followed the first"]);
  });

  test("a tree grammar is kept, but cannot be plain", () => {
    const sources = sourcesOf({
      "T.g": "grammar T;\noptions { output=AST; }\ntokens { PLUS='+'; }\ns : INT (PLUS^ INT)* ;\nINT : '0'..'9' ;",
      "W.g": "tree grammar W;\noptions { tokenVocab=T; output=AST; }\ne : ^('+' a=e b=e) -> ^('+' $b $a) | INT ;",
    });
    const { files, diagnostics } = convert(sources);
    expect(diagnostics).toEqual([]);
    const grammar = compileGrammar(files);
    expect(grammar.walk(grammar.parse("1+2").ast, { walker: "W" }).ast.toStringTree()).toBe("(+ 2 1)");

    const plain = convert(sources, { plain: true });
    expect(plain.files.map(({ name }) => name)).toEqual(["T.g4"]);
    expect(plain.diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`)).toEqual([
      "W.g:1 1513",
      "T.g:2 1510",
      "T.g:4 1510",
    ]);
  });

  test("Windows line ends stay, and a byte order mark goes", () => {
    const { text } = converted("\uFEFFgrammar T;\r\ntokens { A='a'; }\r\ns : (A A)=> A // x\r\n  | A ;\r\n");
    expect(text).toMatch(/^grammar T;\r\n/);
    expect(text).not.toMatch(/[^\r]\n/);
  });
});

describe("ANTLR 2", () => {
  test("a rule that is divided calls the fragments that gave their names away, at any depth", () => {
    const { files, listed } = converted(`class L extends Lexer; options { k = 2; }
      protected DOT : '.' ; protected DOTS : ".." ;
      REAL : {ready()}? ( '.' '5' | (DOTS { $setType(DOTS); } | DOT { $setType(DOT); }) ) ;`);
    expect(listed.join()).not.toContain("does not compile");
    const grammar = compileGrammar(files);
    const { tokens } = grammar.tokenize(".5...");
    expect(tokens.map(({ type }) => grammar.vocabulary.getSymbolicName(type))).toEqual(["REAL", "DOTS", "DOT", "EOF"]);
  });

  test("each class is a file, and literals get rules", () => {
    const { texts, listed } = converted(raw`// A calculator.
class P extends Parser;
options { buildAST = true; }
tokens { BLOCK; }

block : "begin"! (n:ID SEMI!)* "end"! { #block = #([BLOCK, "block"], #block); } ;

// Its words.
class L extends Lexer;
options { caseSensitive = false; caseSensitiveLiterals = false; }

ID   : (LETTER)+ ;
SEMI : ';' ;
WS   : ' ' | '\n' { newline(); } ;
protected LETTER : 'a'..'z' ;
`);
    expect(listed).toEqual([]);
    expect(texts).toEqual({
      "L.g4": raw`// Its words.
lexer grammar L;
options { caseInsensitive = true; }

LITERAL_begin : 'begin' ;
LITERAL_end   : 'end' ;

ID   : LETTER+ ;
SEMI : ';' ;
WS   : [ \n] ;
fragment LETTER : [a-z] ;
`,
      "P.g4": `// A calculator.
parser grammar P;
options { output = AST; tokenVocab = L; }
tokens { BLOCK }

block : 'begin' (n=ID SEMI)* 'end' -> ^(BLOCK["block"] ID*) ;
`,
    });
  });

  const parser = (rules) =>
    `class P extends Parser; options { buildAST=true; } tokens { X; Y; }\n${rules}\nclass L extends Lexer;
     ID : 'a'..'z' ; INT : '0'..'9' ; LB : '[' ; RB : ']' ; COMMA : ',' ;`;

  test.each([
    [`s : ID (COMMA! ID)* { #s = #(#[X, "x"], #s); } ;`, `-> ^(X["x"] ID+)`, ["a", "a,b,c"]],
    [`s : ID (b:LB^ { #b.setType(X); } RB!)* ;`, "(ID -> ID) (b=LB RB -> ^(X[$b] $s))*", ["a", "a[][]"]],
    [`s! : a:ID (b:t)? { #s = #(#[X, "x"], b, a); } ; t : (INT)* ;`, `-> ^(X["x"] $b? $a)`, ["a", "a12"]],
    [`s : (ID INT)+ { #s = #(#[X], #s); } ;`, `-> ^(X[""] (ID INT)+)`, ["a1b2"]],
    [`s : ID (LB^ INT RB! | c:COMMA { #c.setType(Y); }) ;`, "-> ID Y[$c]", ["a[1]", "a,"]],
    [`s : ! ID INT | INT ;`, "s : ID! INT! | INT ;", ["a1", "1"]],
  ])("%s becomes a rewrite", (rules, expected, inputs) => {
    expect(expectSame(parser(rules), inputs, "s").texts["P.g4"]).toContain(expected);
  });

  test("an action that no rewrite can stand for is listed and kept", () => {
    const { texts, listed } = converted(parser(`s : (ID | INT)* { #s = #(#[X], #s); } ;`));
    expect(listed).toEqual(["2: an action that changes the tree was dropped"]);
    expect(texts["P.g4"]).toContain("//   { #s = #(#[X], #s); }");
  });

  test("a comment that tests the next character becomes a loop that is not greedy", () => {
    const { text } = expectSame(
      raw`class L extends Lexer; options { k=2; charVocabulary='\u0000'..'\uFFFE'; }
      C : "/*" ({ LA(2) != '/' }? '*' | ~'*')* "*/" ;`,
      ["/* * *//***/"],
    );
    expect(text).toContain("C : '/*' ('*' | ~'*')*? '*/' ;");
  });
});
