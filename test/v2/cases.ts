/**
 * ANTLR 2 grammars with inputs, for every engine and target to run. None needs host code. What ANTLR 2.7.7 makes of them
 * is in `recorded.json`; `npx vitest run test/v2/antlr.test.ts -u` records it again.
 */
import type { Trial } from "../../conformance/drivers/antlr2/run-antlr2.js";

const { raw } = String;

const WORDS = raw`
ID : ('a'..'z')+ ;
INT : ('0'..'9')+ ;
WS : (' ' | '\n' { newline(); }) { $setType(Token.SKIP); } ;
PLUS : '+' ; STAR : '*' ; EQ : '=' ; SEMI : ';' ; COMMA : ',' ; LP : '(' ; RP : ')' ;
`;

/** One file, with the classes `L`, and maybe `P` and `W`, whose start rules are `s`. */
function oneFile(text: string, inputs: string[]): Trial {
  return {
    files: { "t.g": text },
    order: [{ name: "t.g" }],
    lexer: "L",
    ...(text.includes("class P ") && { parser: "P", rule: "s" }),
    ...(text.includes("class W ") && { walker: "W", walkerRule: "s" }),
    inputs,
  };
}

const lexer = (rules: string, ...inputs: string[]) => oneFile(`class L extends Lexer;\n${rules}`, inputs);
const parser = (rules: string, ...inputs: string[]) =>
  oneFile(`class P extends Parser;\noptions { buildAST=true; k=2; }\n${rules}\nclass L extends Lexer;${WORDS}`, inputs);

export const cases: Record<string, Trial> = {
  "token numbers, protected rules and escapes": lexer(
    raw`tokens { FIRST; NAMED="named"; "word"; "<->"; }
    A options { paraphrase="an a"; } : '\141' D ; protected D : '0'..'9' ; private E : 'e' ;
    TAB : '\t' | '\u00e9' | "\"\\" ; W : ('m'..'z' | 'd') ('a'..'z')* ;`,
    'a1\té"\\named',
    "word",
    "1",
    "e",
  ),
  "types set by actions": lexer(
    raw`tokens { REAL; RANGE; }
    NUM : ('0'..'9')+ ('.' { _ttype = REAL; } ('0'..'9')* ('!' { $setType(Token.SKIP); })?)? ;
    DOT : '.' ('.' { $setType(RANGE); })? ; OUTER : '#' INNER ; protected INNER : 'x' { $setType(REAL); } ;
    WS : (' ' { _ttype = Token.SKIP; } | '\n' { newline(); $setType(Token.SKIP); })+ ;`,
    "1 2.5 3.! . .. \n#x",
  ),
  "dropped and replaced text": lexer(
    raw`options { charVocabulary='\3'..'\377'; } tokens { "if"; }
    STR : '"'! (ESC | ~('"' | '\\'))* '"'! ;
    protected ESC : '\\' ('n' { $setText("<nl>"); } | '"' { $setText("\""); } | 'u'! HEX! HEX) ;
    protected HEX : '0'..'9' ; GONE! : '#' HEX ; ALT : ! '%' HEX | '&' ('x')! "yz"! ;
    SET : '=' { $setText("eq"); } ('!')? ;`,
    raw`"a\nb\"c\u12"""#1%2&xyz==!`,
    '"if"',
  ),
  "the option ignore": lexer(
    raw`PAIR options { ignore=WS; } : '<' ID ',' 'x'..'z' ">>" ; protected ID : 'a' 'b' ; protected WS! : (' ')+ ;`,
    "< ab,  y >><ab,x>> ",
    "<ab ,x>>",
    "<a b,x>>",
  ),
  "literals tested in one rule": lexer(
    raw`options { testLiterals=false; } tokens { "if"; "If"; "12"; "a-b"; }
    ID options { testLiterals=true; } : ('a'..'z' | 'A'..'Z')+ ; INT : ('0'..'9')+ ; MINUS : '-' ; WS : ' ' ;`,
    "if If IF iff 12 a-b",
  ),
  "literals in any case": lexer(
    raw`options { caseSensitiveLiterals=false; } tokens { "begin"; END="END"; "low"; }
    ID : ('a'..'k' | 'A'..'K' | 'n' | 'N')+ ; LOW : 'l' ('o' | 'O') 'w' ; WS : ' ' ;`,
    "begin BEGIN bEgIn end End ended low lOw",
  ),
  "characters in any case": lexer(
    raw`options { caseSensitive=false; k=2; } tokens { "if"; }
    HEX : "0x" ('a'..'f')+ ; ID : ('g'..'z') ('a'..'z')* ; NOT : '#' ~('q' | '#') ; WS : ' ' ;`,
    "0XaB 0xF if IF Go #A",
    "#Q",
  ),
  "the character vocabulary": lexer(
    raw`options { charVocabulary='a'..'f' | '\u0100'..'\u0110'; } S : '<' (~'>')* '>' ; ONE : '#' . ; N : '!' ~'a' '!' ;`,
    "<abĀ#><>",
    "<z>",
    "#z!z!",
  ),
  "the default vocabulary": lexer(raw`S : '<' (~'>')* '>' ; E : '\u00e8' ;`, "<~ è>", "<é>"),
  "lookahead rather than the longest match": lexer(
    raw`options { k=2; } IF : "if" ; ID : ('a'..'z')+ ; LT : '<' ; LE : "<=" ; SH : "<<" ('=')? ;
    NL : (options { generateAmbigWarnings=false; } : '\r' '\n' | '\r' { $setText("cr"); }) ; WS : ' ' ;`,
    "if iffy in i <<=<=< \r\n\r",
  ),
  "loops that are not greedy": lexer(
    raw`options { k=2; } C : "/*" (options { greedy=false; } : .)* "*/" ;
    T : '<' (options { greedy=false; } : 'a'..'z' | '>')+ ">>" ('0'..'9')* ; WS : ' ' ;`,
    "/* a * b */ /**/ /***/ <a>b>>12<c>>",
    "/* open",
  ),
  "predicates on characters": lexer(
    raw`C : "/*" ({ LA(2) != '/' }? '*' | ~'*')* "*/" ;
    N : ('0'..'9')+ ({ LA(2) >= '0' && !(LA(2) > '9') }? '.' ('0'..'9')+)? ; DOT : '.' ; WS : ' ' ;`,
    "/* * ** */ 1.5 1..2 3. 4.",
  ),
  "syntactic predicates in a lexer": lexer(
    raw`tokens { REAL; RANGE; CALL; }
    NUM : (INT "..") => INT | (INT '.') => INT '.' (INT)? { $setType(REAL); } | INT ;
    ID : ('f' PARENS '!') => 'f' { $setType(CALL); } | 'f' ('(' 'x')? ; protected PARENS : '(' (PARENS | 'x')* ')' ;
    protected INT : ('0'..'9')+ ; DOTS : ".." ; OTHER : '(' | ')' | 'x' | '!' | ' ' ;`,
    "1..2 1.5 3. 4 f(x(x))! f(x(x))",
  ),
  "nested comments": lexer(
    raw`options { k=2; } C : "(*" (options { generateAmbigWarnings=false; } : C | { LA(2) != ')' }? '*' | '\n' { newline(); }
    | ~('*' | '\n'))* "*)" { $setType(Token.SKIP); } ; ID : 'a'..'z' ; P : '(' | ')' | '*' ;`,
    "a(* b (* c *)\n d *)e*)(",
  ),
  "a filter": lexer(raw`options { k=2; filter=true; } P : "<p>" ; BR : "<br>" ;`, "a <p> b<br><i>", ""),
  "a filter with a rule": lexer(
    raw`options { k=2; filter=OTHER; } P : "<p>" ; Q : '"' ;
    protected OTHER : '<' (~'>')* '>' | '"' '"' | ~('<' | '"') ;`,
    'a<p><i "<p> x>""<p>',
    "",
  ),

  "tree operators": parser(
    `s : (stat)* EOF! ; stat : ID EQ^ sum SEMI! | "print"^ sum (COMMA! sum)* SEMI! | "skip" (INT)! silent ;
    sum : product (PLUS^ product)* ; product : atom (STAR^ product)? ; atom : ID | INT | LP! sum RP! ; silent! : ID ;`,
    "a = 1 + 2 * 3 * (4 + b) + 5; print a, b; skip 1 x",
    "a = ;",
    "",
  ),
  "sets and wildcards": parser(
    `tokens { "a"; "b"; "c"; } s : (one)+ EOF ; one : "a" | "b" | "c" | STAR^ ~(SEMI | "a") ~INT . | (PLUS^ | EQ^) ID ;`,
    "a b c * b ; ; = x",
    "* a x x",
  ),
  "trees built by actions": parser(
    `tokens { LIST; DECL; NAME; EMPTY; }
    s : (item SEMI!)* { #s = #([LIST, "list"], #s); } EOF! ;
    item : ! "var" n:ID (EQ v:INT)? { #item = #(#[DECL, "decl"], #([NAME, n.getText()], n), v); }
      | "swap"! a:ID! b:pair! { ## = #(null, b, a); }
      | "mid" { ## = #(#[LIST], ##); } INT
      | "leaf"! { #item = #[EMPTY, "e"]; } INT
      | ! "bare" INT q:pair { #item = #(INT, #q); }
      | "rest"! c:ID INT { #item = #(#[LIST, "l"], #c); }
      | ! "alias" p:pair { item_AST = p_AST; }
      | "none" { #item = null; } ;
    pair : INT INT ;`,
    "var x = 1; var y; swap x 1 2; mid 3; leaf 4; bare 5 6 7; rest x 8; alias 1 2; none;",
  ),
  "nodes changed by actions": parser(
    `tokens { CALL; NEG; GROUP; }
    s : (e SEMI!)* EOF! ;
    e : ID (l:LP^ { #l.setType(CALL); } INT RP!)? | PLUS^ { #PLUS.setType(NEG); #PLUS.setText("neg"); } e
      | LP^ e RP! { #e.setType(GROUP); } | s:STAR i:INT! { #s.addChild(#i); }
      | ! EQ j:INT { #j = #(#[GROUP, "g"], #j); #e = #j; } ;`,
    "f(1); + + x; (y); * 2; = 3;",
  ),
  "syntactic predicates in a parser": parser(
    `s : (stat SEMI!)+ EOF! ; stat : (list EQ) => list EQ^ list | (ID COMMA INT) => "no" | (ID ID) => ID^ (ID)+ | list ;
    list : (ID | INT) ((COMMA ID) => COMMA! ID | COMMA^ INT)* ;`,
    "a, b = c, d; a, b, 1; a b c;",
  ),
  "a dangling else, and a loop that is not greedy": parser(
    `s : (stat)+ EOF! ; stat : "if"^ ID stat (options { greedy=true; } : "else"! stat)? | INT
    | LP^ (options { greedy=false; } : .)* RP RP ;`,
    "if a if b 1 else 2 ( x ) y ) ) ( ) )",
  ),
  "a tree parser": parser(
    `s : (e SEMI!)+ EOF! ; e : atom (PLUS^ atom | STAR^ atom)* ; atom : ID | INT ;
    class W extends TreeParser; options { buildAST=true; } tokens { SWAPPED; }
    s : (e)+ ; e : ! #(PLUS a:e b:e) { #e = #(#[SWAPPED, "s"], b, a); } | #(STAR e) | INT ;`,
    "1 + 2 * 3; 4;",
    "1 + x;",
  ),

  "a lexer that imports its parser's vocabulary": {
    files: {
      "p.g": `class P extends Parser; options { buildAST=true; exportVocab=V; } s : "let"^ ID EQ! INT EOF! ;`,
      "l.g": `class L extends Lexer; options { importVocab=V; }${WORDS}`,
    },
    order: [{ name: "p.g" }, { name: "l.g" }],
    lexer: "L",
    parser: "P",
    rule: "s",
    inputs: ["let x = 1", "lets x = 1"],
  },
  "a token-types file": {
    files: {
      "CommonTokenTypes.txt": `// written by hand\nCommon // its name\nINT("a number")=9\nLET="let"=20\n"=="=5\n`,
      "l.g": `class L extends Lexer; options { importVocab=Common; }${WORDS}`,
      "p.g": `class P extends Parser; options { buildAST=true; importVocab=L; } s : LET^ (ID | "other") INT EOF! ;`,
    },
    order: [{ name: "l.g" }, { name: "p.g" }],
    lexer: "L",
    parser: "P",
    rule: "s",
    inputs: ["let other 1"],
  },
  "a loop that a syntactic predicate ends": parser(
    raw`s : ID (options { greedy=true; warnWhenFollowAmbig=false; } : (PLUS ID)=> PLUS^ ID | {false}? )* (PLUS INT)? EOF! ;`,
    "a + b + c + 1",
    "a",
    "a + + 1",
  ),
  "conditions on what labels matched": parser(
    raw`tokens { ONE; MANY; NEG; }
    s : (t SEMI!)+ EOF! ;
    t : LP! a:ID (COMMA! b:v)* RP! { if (#b != null) { #t = #([MANY, "many"], #t); } else #t = #([ONE, "one"], #t); }
      | (m:STAR!)? n:INT (p:PLUS)? { if (null != m && !(null != #p)) { #n.setType(NEG); #n.setText("-" + n.getText()); } }
      | EQ^ (x:ID | y:INT) { if (null != #y || x.getText().equals("z")) #t.setText("is"); else if (a != null) #t = null; } ID
      | k:.^ COMMA { if (#k.getType() == RP) { if (#t != null) #t.addChild(#[ONE, "closed"]); } }
      ;
    v : ID | INT ;`,
    "(a); (a, 1, b);",
    "*1; *1+; 1; 1+;",
    "= 1 a; = z a; = y a;",
    "),; +,;",
  ),
  "a choice by ?:, and a syntactic predicate that is not first": parser(
    raw`tokens { IN; OUT; }
    s : (n:STAR!)? i:ID^ { #i.setType((n == null) ? IN : PTokenTypes.OUT); #i.setText(n != null ? "out" : "in"); } t EOF! ;
    t : INT (SEMI)=> SEMI | PLUS | EQ ~(ID | INT)! ~(ID | INT) ;`,
    "a 1;",
    "*a +",
    "a = ; ,",
  ),
  "predicates on the tokens ahead": parser(
    raw`s : (t SEMI!)+ EOF! ;
    t : ({LA(1) == STAR}? marks | ) v | {false}? PLUS^ ID | PLUS ID^ | {true}? COMMA ;
    marks : (STAR)* { #marks = #([STAR, "marks"], #marks); } ;
    v : {LA(2) != SEMI && (LA(3) == INT || LA(3) == EOF)}? ID^ (EQ .)? | ID (EQ^ .)? ;`,
    "a; * a; + a; ,;",
    "a = 1; a = b;",
  ),
  "syntactic predicates that one token makes needless": parser(
    raw`s : (t SEMI!)+ EOF! ;
    t : (ID EQ)=> ID^ PLUS | INT ((STAR STAR)=> STAR^ ID)? | LP ((COMMA ID)=> COMMA^ ID | {false}?)* (COMMA INT)? ;`,
    "a +; 1 * a; 1;",
    "( , a , 1;",
  ),
  "surrogates, reserved names, and sets of sets": lexer(
    raw`options { charVocabulary='\0'..'\ufffe'; } tokens { EOF; MORE; }
    FACE : '\ud83d' '\ude00'..'\ude4f' ; LINE : "ab" { $setType(LTokenTypes.MORE); } ; X : ~(~'x' | 'y') ~('a' | 'b')! ;`,
    "😀abxc",
  ),
  "a literal with two names": parser(
    `tokens { "if"; IF="if"; FIRST="a"; SECOND="a"; LAST; } s : (IF | FIRST | SECOND^)+ EOF! ;`,
    "if a a",
  ),
  "a token called SKIP": lexer(
    `SKIP : 's' ; A : 'a' { $setType(SKIP); } ; B : 'b' { _ttype = LTokenTypes.SKIP; } ;
    C : 'c' { $setType(Token.SKIP); } ; D : 'd' { _ttype = antlr.Token.SKIP; } ;`,
    "sabcd",
  ),
  "the character that ends the input": lexer(
    raw`COMMENT : '#' ('a'..'z')* ('\n' | '\uFFFF') { $setType(Token.SKIP); } ; LAST : "!" '\uFFFF'! ;
    A : 'a' ({LA(1) == '\uFFFF'}? { $setType(LAST); } | ) ; B : 'b' ({LA(1) != '\uFFFF'}? { $setType(A); } | ) ;`,
    "#x\nb#yz",
    "aa",
    "bb",
    "a!",
    "!a",
  ),
  "a root keeps its siblings, and stays the same node": parser(
    `tokens { X; }
    s : (t SEMI!)+ EOF! ;
    t : a:ID INT p:PLUS! { #t = #(#a, #p); #a.setType(X); }
      |! STAR w:words e:EQ { #t = #(#[X, "x"], #(#w, #e), #[X, "y"]); }
      | INT INT c:COMMA! { #t = #(#t, #c); } ID
      | l:LP RP { #l = #(#l, #[X, "x"]); } ;
    words : (ID)+ ;`,
    "a 1 +;",
    "* a b =; * a =;",
    "1 2, a;",
    "();",
  ),
  "an init action does not give its rule a tree": parser(
    `tokens { X; } s : INT ({ #s = #(#[X, "x"], #s); } : ID)* ({ #s = null; } : PLUS^ | STAR) EOF! ;`,
    "1 a b +",
    "1 *",
  ),
  "a label keeps the siblings that come after an action": parser(
    `tokens { X; } s : y:ID { #y = #(#y, #[X, "x"]); } INT (p:PLUS^ INT)? EOF! { #s = #(#[X, "s"], #y); } ;`,
    "a 1",
    "a 1 + 2",
  ),
  "the next element is linked to the last, whatever an action added": parser(
    `tokens { X; } s : (t SEMI!)+ EOF! ;
    t : PLUS^ (INT)? { #t.addChild(#[X, "lost"]); } (COMMA!)? (ID | STAR^)?
      | l:LP^ { #l.addChild(#[X, "x"]); #l.addChild(#[X, "y"]); } (ID)*
      | RP INT { #t.addChild(#[X, "kept"]); } ID
      | EQ! { #t = #[X, "new"]; #t.addChild(#[X, "kept"]); } ID
      | STAR^ (i:INT!)? { if (#i != null) #t = #(#t, #i); } ID ;`,
    "+ 1 a; + a; + 1,; + 1 *;",
    "( a b; (; ) 1 a; = a;",
    "* a; * 1 a;",
  ),
  "the end of the input as a character": lexer(
    raw`options { charVocabulary='\0'..'\uffff'; } LINE : '#' ('a'..'z')* ('\n' | '\uFFFF') ; ESC : '%' ~'x' ;
    OPT : '?' (~'?')? ; CALL : '@'! TAIL ; protected TAIL : 't' ('\u8000'..'\uffff' | 'u') ; DROP : '-' ~'x'! ;
    ANY : '.' . ; MID : '<' ~'x' '>' ;`,
    ...["#a", "#\n%", "%a", "?", "?a", "@t", "@tu", "-", ".", "<"],
  ),
  "grammar inheritance": {
    files: {
      "base.g": `class BaseParser extends Parser;
options { buildAST=true; exportVocab=Base; }
s : (stat)+ EOF! ;
stat : "print"^ value SEMI! ;
value : INT ;
class BaseLexer extends Lexer;
options { exportVocab=Base; }${WORDS}`,
      "sub.g": `class L extends BaseLexer;
options { exportVocab=Sub; }
tokens { "neg"; }
HASH : '#' ;
INT : ('0'..'9' | '_'!)+ ;
class P extends BaseParser;
options { importVocab=Sub; }
value : INT | "neg"^ value | HASH ;
`,
    },
    order: [{ name: "base.g" }, { name: "sub.g", glib: "base.g" }],
    lexer: "L",
    parser: "P",
    rule: "s",
    inputs: ["print neg 1_000; print #;", "print x;"],
  },
};
