/** ANTLR 3 grammars and their inputs, as data for any target. `expected.json` has what ANTLR 3 makes of them. */

export interface Case {
  readonly title: string;
  /** By file name. The last is the root. */
  readonly files: Readonly<Record<string, string>>;
  readonly lexer: string;
  /** Its start rule is `s`. */
  readonly parser?: string;
  /** Whether it has host code, in which `PRINT(text)` prints a line. */
  readonly hasCode?: boolean;
  /** The codes of the warnings that it loads with. */
  readonly warnings?: readonly number[];
  readonly inputs: readonly string[];
}

const WORDS = "ID : ('a'..'z')+ ;\nINT : ('0'..'9')+ ;\nWS : (' ' | '\\n')+ {$channel=HIDDEN;} ;\n";

function combined(title: string, rules: string, inputs: string[], options = "", heading = "tokens { X; Y; Z; }"): Case {
  const text = `grammar T;\noptions { output=AST; ${options} }\n${heading}\n${rules}\n${WORDS}`;
  return { title, files: { "T.g": text }, lexer: "TLexer", parser: "TParser", inputs };
}

function lexer(title: string, rules: string, inputs: string[]): Case {
  return { title, files: { "L.g": `lexer grammar L;\n${rules}\n` }, lexer: "L", inputs };
}

const withCode = (plain: Case): Case => ({ ...plain, hasCode: true });
const warning = (plain: Case, ...warnings: number[]): Case => ({ ...plain, warnings });
const whole = (title: string, text: string, inputs: string[]): Case => ({
  ...combined(title, "", inputs),
  files: { "T.g": `grammar T;\n${text}\n${WORDS}` },
});

export const CASES: readonly Case[] = [
  // Syntactic predicates and lookahead options
  combined(
    "a syntactic predicate that looks past its alternative",
    `s : item* EOF! ;
     item : (ID INT)=> ID -> ^(X ID) | ID -> ^(Y ID) | INT ;`,
    ["a 1 b c 2", "a", "a b"],
  ),
  combined(
    "a syntactic predicate that ends a loop, or leaves out a part",
    `s : names (((INT INT)=> INT)? rest) EOF! ;
     names : ((ID ID)=> ID)* -> ^(X ID*) ;
     rest : (t+=ID | t+=INT)* -> ^(Y $t*) ;`,
    ["a b c 1", "a", "1 2 3", "1", ""],
  ),
  combined("a syntactic predicate gates its alternative", "s : ((ID '=')=> ID | INT) '='? EOF! ;", ["a =", "a", "1"]),
  combined(
    "a syntactic predicate within parentheses steers the choice around them",
    `s : (((ID INT)=> ID) INT)* item* EOF! ;
     item : (((ID '=')=> ID)) -> ^(X ID) | ID -> ^(Y ID) | '=' ;`,
    ["a 1 b = c", "a"],
  ),
  combined("a syntactic predicate with nothing to choose is ignored", "s : (INT)=> ID EOF! ;", ["a", "1"]),
  combined(
    "nested syntactic predicates that call rules",
    `s : e EOF! ;
     e : (p '=')=> p -> ^(X p) | (p)=> p -> ^(Y p) ;
     p : '('! e ('='! e)? ')'! | ID ;`,
    ["a", "(a = b)", "((a = b) = (c))", "((a)"],
  ),
  combined(
    "a syntactic predicate that ends in optional parts, sets and EOF",
    `s : item+ EOF! ;
     item : (ID ~INT ID? | ID EOF)=> ID -> ^(X ID) | ID | INT | ';' ;`,
    ["a ; 1", "a 1 b", "a b c 1"],
  ),
  combined(
    "backtrack and memoize",
    `s : stat+ EOF! ;
     stat : e '=' e ';' -> ^(X e e) | e ';' -> ^(Y e) | ID ';' -> ^(Z ID) | ID ID ';' -> ^(Z ID ID) ;
     e : '(' e ')' -> e | ID | INT ;`,
    ["((a)) = 1; (b); c; d e;", "(a = 1;"],
    "backtrack=true; memoize=true;",
  ),
  combined(
    "k, and the dangling else",
    `s : stat EOF! ;
     stat options { k=1; } : 'if'^ ID stat (options { greedy=true; } : 'else' stat)? | INT ;`,
    ["if a if b 1 else 2", "else"],
    "k=2;",
  ),
  combined(
    "loops that are not greedy, in a parser",
    `s : part* EOF! ;
     part : '<'^ .* '>' | '['^ (options { greedy=false; } : ID | ']' | INT)+ ']' ;`,
    ["< a 1 > < >", "[ a ] [ 1 b ]", "< a"],
  ),

  // Tokens
  combined(
    "token aliases and numbering",
    `s : ('+' | MINUS | 'b' | 'a' | '*' | '\\'' | '"' | ID)* EOF -> ^('root' '+'* MINUS* '*'* ID*) ;
     STAR : '*' ;
     fragment DIGIT : '0'..'9' ;
     MORE : 'more' ;`,
    ["+ - b a * ' \" ab", "more"],
    "",
    "tokens { ZED; PLUS='+'; MINUS='-'; Alpha; ROOT='root'; }",
  ),
  {
    title: "separate grammars and tokenVocab",
    files: {
      "L.g": `lexer grammar L;\nSEMI : ';' ;\n${WORDS}`,
      "P.g":
        "parser grammar P;\noptions { tokenVocab=L; output=AST; }\ntokens { LIST; }\ns : ID+ SEMI EOF -> ^(LIST ID+) ;",
    },
    lexer: "L",
    parser: "P",
    inputs: ["a b;", "a 1;"],
  },
  {
    title: "imports, and overriding a rule",
    files: {
      "Words.g": `lexer grammar Words;\n${WORDS}`,
      "Values.g": "parser grammar Values;\noptions { output=AST; }\nlist : value (','! value)* ;\nvalue : ID ;",
      "T.g":
        "grammar T;\noptions { output=AST; }\nimport Values, Words;\ns : list EOF! ;\nvalue : ID | INT | KEY ;\nKEY : 'key' ;",
    },
    lexer: "TLexer",
    parser: "TParser",
    inputs: ["a, 1, key", "a b"],
  },
  {
    title: "a lexer that imports another",
    files: { "Words.g": `lexer grammar Words;\n${WORDS}`, "L.g": "lexer grammar L;\nimport Words;\nKEY : 'key' ;" },
    lexer: "L",
    inputs: ["key keys 1"],
  },
  combined(
    "names that ANTLR 4 reserves",
    "s : mode locals channels EOF! ; mode : ID ; locals : INT ; channels : ID ;",
    ["a 1 b"],
  ),

  // Lexers
  lexer(
    "idioms in the middle of a rule, and in one alternative",
    `fragment INT : ;
     NUMBER : '0'..'9'+ ('.' '0'..'9'+ | {$type = INT;}) ;
     NOTE : '#' {$channel = Token.HIDDEN_CHANNEL;} 'a'..'z'* ;
     SIGN : '+' | '-' { skip(); } | '*' { _channel = 7; /* aside */ $type = NOTE; } ;
     WS @init { $channel = 99; } : ' '+ ;`,
    ["1 2.5 #ab+-*"],
  ),
  lexer(
    "a called rule skips the token, and keeps its own channel",
    `LINE : '/' END ; PAIR : '<' WS '>' ; WS : ' ' {$channel=HIDDEN;} ; fragment END : ';' | '!' {skip();} ;`,
    ["/; /! < >"],
  ),
  lexer(
    "wildcard loops are not greedy",
    `COMMENT : '/*' .* '*/' ; TAG : '<' (.)+ '>' ; TEXT : '"' (options { greedy=false; } : '\\\\' . | .)* '"' ; WS : ' ' ;`,
    ["/* a */ /* b */", "<ab> <a>", String.raw`"a\"b" "\\" "c"`, "/* a"],
  ),
  lexer(
    "syntactic predicates in a lexer",
    `fragment INT : ;
     NUMBER : DIGIT+ (('.' DIGIT)=> '.' DIGIT+ | {$type=INT;}) ;
     SIZE : '#' (('a' 'b')=> 'a' {$type=INT;} | 'a') ;
     QUOTE : '<' ((~'>' | '>' ~'>')=> .)* '>>' ;
     DOTS : '..' ; B : 'b' ; fragment DIGIT : '0'..'9' ;`,
    ["1..2", "1.5..2", "#ab#a", "<a>b>><>>"],
  ),
  lexer(
    "an ambiguous loop prefers its earlier alternative",
    String.raw`TEXT : '"' (ESCAPE | ~'"')* '"' ; fragment ESCAPE : '\\' ('\\' | '"' | 'n') ; WS : ' ' ;`,
    [String.raw`"\\" "a"`, String.raw`"a\"b" "\x"`, String.raw`"\\\"" "\\\\"`],
  ),
  lexer(
    "a filter takes the first rule that matches, and skips the rest",
    `options { filter=true; }
     CALL : NAME '(' ; SHORT : 'a' 'b' ; NAME : 'a'..'z'+ ; COMMENT : '/*' .* '*/' {skip();} ; PAIR : '=' NAME ;`,
    ["foo( 12 abc /* x( */ ?? abc( =abc /* y", ""],
  ),
  lexer(
    "escapes and nested sets",
    String.raw`A : '\"' | '\>' | '\.' | '\u0041' ; B : '[' ~(~LETTER | ('x' | 'y'))+ ']' ; fragment LETTER : 'a'..'z' ;`,
    ['">.A[ab]', "[ax]", "[1]"],
  ),
  lexer(
    "ranges of UTF-16 code units",
    String.raw`A : '<' ('\u0080'..'\uFFFE')+ '>' ; B : '[' ('\uD800'..'\uDBFF') ('\uDC00'..'\uDFFF') ']' ;`,
    ["<é😀>[😀]", "[é]"],
  ),

  // Host code
  withCode(
    lexer(
      "labels and attributes in a lexer",
      `PAIR : k=NAME c=('=' | ':') NUMBER? {PRINT($k.text + "/" + ($c + 0) + "/" + $text + "/" + $line + "/" + $k.pos);} ;
       TAG : '<' NAME '>' {PRINT($NAME.text + $type);} ;
       fragment NAME : 'a'..'z'+ ;
       fragment NUMBER : d='0'..'9' {PRINT("digit " + $d);} ;
       WS : ' ' {PRINT("space"); $channel=HIDDEN;} ;`,
      ["ab=1 c: <de>"],
    ),
  ),
  withCode(
    combined(
      "gated predicates",
      `s : item[1] item[0] EOF! ;
       item[int strict] : {$strict > 0}?=> ID -> ^(X ID) | ID -> ^(Y ID) | {$strict > 0}?=> INT ;`,
      ["a b", "1 b", "a 1"],
    ),
  ),
  withCode(
    combined(
      "backtracking asks predicates past the first token",
      `s : pair ((ID no)=> ID no | ID ID) EOF! ;
       pair options { backtrack=true; } : ID no -> ^(X ID) | ID ID -> ^(Y ID ID) ;
       no : {1 > 2}? ID ;`,
      ["a b c d", "a b c"],
    ),
  ),
  withCode(
    combined(
      "predicates that read a scope steer their callers",
      `s scope { int open; } @init { $s::open = 0; } : (item | '!' { $s::open = 1; })* EOF! ;
       item : (word ';')=> word ';' -> ^(Z word) | word -> ^(X word) | ID ';'? -> ^(Y ID) ;
       word : {$s::open > 0}?=> ID ;`,
      ["a b; ! c d;"],
    ),
  ),
  withCode(
    combined(
      "dynamic scopes",
      `s scope { int count; } scope Level;
         @init { $Level::depth = 10; $s::count = 0; }
         @after { PRINT("count " + $s::count); }
         : block+ EOF! ;
       block scope Level;
         @init { $Level::depth = $Level[-1]::depth + 1; }
         : '('! (block | name)* ')'! ;
       name : ID { $s::count++; PRINT($ID.text + " " + $Level::depth + " " + $Level[0]::depth + " " + $Level[1]::depth); } ;`,
      ["(a (b (c)) d) (e)"],
      "",
      "scope Level { int depth; }",
    ),
  ),
  withCode(
    combined(
      "attributes in a parser",
      `s : v=sum EOF! {{PRINT($v.value + " " + $v.text + " 100\\%");}} ;
       sum returns [int value] : n=INT {$sum.value = $n.int;} | ID {$value = $n.line;} ;`,
      ["12", "a"],
    ),
  ),
  withCode(
    combined(
      "attributes named like rules, and labels that are assigned to",
      `s : value[2] ( options { greedy=true; } : ID )? ';'? EOF! {PRINT("" + $value.name);} ;
       value[int s] returns [int name] : a=INT b=INT {$a = $b; $name = $a.int * $s;} -> ^(X[$value.start] INT+) ;
       name : ID ;`,
      ["1 4 a;"],
    ),
  ),
  withCode(
    combined(
      "actions do not run in a syntactic predicate",
      `s : ((name '=')=> name | name name) '='? EOF! ;
       name : ID {PRINT($ID.text);} ;`,
      ["a =", "a b"],
    ),
  ),

  // Conditions of rewrites
  combined(
    "conditions on labels, joined and negated",
    `s : item+ EOF! ;
     item : '(' a=ID? b=INT? c='!'? ')'
          -> {$a == null && $b == null && $c == null}? X["none"]
          -> {!($a == null || null == $b)}? X["both"]
          -> {$a != null && $c != null || $b != null && !($c != null)}? X["mixed"]
          -> {false}? X["never"]
          -> X["other"] ;`,
    ["() (a 1) (a !) (1) (a) (1 !) (!)"],
  ),
  combined(
    "labels without a dollar sign",
    `s : item+ EOF! ;
     item : '(' a=ID? n=number? rest+='!'* ')'
          -> {a != null && n == null}? ^(X[a] Y[a.getText() + "?"])
          -> {n != null}? ^(Y[n.start, "n"] {n.getTree()})
          -> {rest != null}? Z[rest]
          -> Z ;
     number : INT ;`,
    ["(a) (a 1) (2) (! !) ()"],
  ),
  combined(
    "conditions on types and texts",
    `s : item+ EOF! ;
     item : t=(ID | INT) v=value
          -> {$t.type == INT && $v.tree != null}? ^(X $v)
          -> {$t.text.equals("yes") || "ok".equals(t.getText())}? Y
          -> {$v.tree != null && ((CommonTree) v.getTree()).getType() != TParser.INT}? Z
          -> $t ;
     value : ID | INT | ';'! ;`,
    ["1 a 2 ; yes 3 ok ; no b no 4"],
  ),
  warning(
    combined(
      "labels of another alternative",
      `s : item+ EOF! ;
       item : n=INT | w=ID -> {$n != null}? X -> {n == null}? ^(Y $n? $w) -> Z ;`,
      ["1 a"],
    ),
    1304,
  ),

  // What ANTLR 3 allows and ANTLR 4 does not
  combined(
    "a subrule's label goes to each element inside",
    `s : item+ EOF! ;
     item : '(' x=(ID | INT INT) ')' -> ^(X $x)
          | '[' xs+=(ID INT)* ']' -> ^(Y $xs*)
          | '<' z=(own=ID | INT) '>' -> ^(Z $z?) $own?
          | '{' set=(ID | (INT | '!')) '}' -> $set ;`,
    ["(a) (1 2) [a 1 b 2] [] <a> <1> {!} {a}"],
  ),
  combined(
    "operators of subrules, nested and beside a rewrite",
    `s : item+ EOF! ;
     item : ID ('+' | ('-' | '*'))^ ID | (INT | '!')! ';' -> ^(X INT? ';') | '?' -> ... ;`,
    ["a * b 1 ; ? c + d"],
  ),
  whole(
    "a token that is declared again",
    `options { output=AST; } tokens { IF='if'; DO='do'; IF='if'; OR='or'; }
     s : (IF^ ID | 'do'^ INT) EOF! ;
     OR : 'or' {$channel=HIDDEN;} ;
     DO : 'do' ;`,
    ["if or a", "do 1"],
  ),
  warning(whole("an operator without the option", "s : ID '='^ INT EOF! ;", ["a = 1"]), 1307),
  warning(
    lexer(
      "strings in a negated set",
      String.raw`NOTE : '#' ~('\r\n' | '\n')* ;
       TEXT : '<' ~(CLOSE | '!') ;
       ANY : '?' ~('no') ;
       fragment CLOSE : '/>' | '>' ;
       OTHER : . ;`,
      ["#a\rb\r\nc", "</ <> <! <a", "?n"],
    ),
    1304,
    1304,
    1304,
  ),
  warning(
    combined("characters that begin no token", "s : _pair+ EOF! ; _pair : ID^ & INT ;", ["a 1 b 2"]),
    1012,
    1012,
    1012,
  ),
  warning(
    combined("a minus takes the next character along", "s : ID^ - INT -XID / INT # ID § EOF! ;", ["a 1 b 2 c", "a 1"]),
    ...Array(5).fill(1012),
  ),
  combined("a negated set within another, in a parser", "s : (x=~(~(ID | INT | '=') | '=')^ ~(~(~ID)))+ EOF! '='? ;", [
    "a 1 2 =",
    "= 1",
    "a b",
  ]),
  warning(
    combined("a tree pattern in a parser", "s : (^(ID pairs) | ^('=' ID) | INT) INT EOF! ; pairs : (ID ID)* ;", [
      "a 1",
      "a b c 1",
      "= a 1",
      "1 2",
    ]),
    1304,
    1304,
  ),
  warning(
    lexer("a range that runs backwards", "A : 'x' ('z'..'a' | '0'..'9' | '_')+ ; B : 'y' ~('z'..'a' | '0') ;", [
      "x0_ya",
      "xa",
      "xz",
      "y0",
    ]),
    1304,
    1304,
  ),
  warning(
    lexer(
      "a predicate settles the text that two alternatives of a lexer rule share",
      `fragment LENGTH : ; fragment TIME : ;
     NUMBER : '0'..'9'+ ((P ('x' | 't'))=> P ('x' | 't') {$type=LENGTH;} | ('s' '-')=> 's' {$type=TIME;} | NAME)? ;
     SIZE : '#' (('p')=> 'p' | 'pq') ;
     NAME : 'a'..'z' ('a'..'z' | '-' | '0'..'9')* ; MINUS : '-' ; fragment P : 'p' | 'P' ;`,
      ["14px-16pt", "14pxy", "14em-1", "1s-2", "1sa", "#pq#pz"],
    ),
    1352,
    1352,
  ),
  lexer(
    "the first of two alternatives that match the same text ends the token",
    `UNIT : '0'..'9'+ ('px' | NAME) ; LONG : '#' ('-'* 'x' | ('-' | 'x')+ '!'? | '!') ;
     NAME : 'a'..'z'+ ; MINUS : '-' ; BANG : '!' ;`,
    ["1pxy", "1py", `#${"-".repeat(40)}x-!`, "#--!"],
  ),
  lexer(
    "a round of a loop, or an optional part, wins over what follows it",
    `LOOP : '#' 'a'* ('a' | 'a' 'b' 'c')? ; PART : '$' 'a'? ('a' 'b'?)? ; OTHER : 'b' | 'c' ;`,
    ["#aabc", "$ab", "$aab"],
  ),
  warning(
    lexer(
      "an optional part or a loop takes its default after reading ahead",
      `OPTIONAL : '#' ('ab' | 'a')? ; LEFT : '$' ('a' | 'abc' | 'abd')* ; ENTERED : '%' ('a'..'b')* 'bc'? ;
     NUMBER : '1' (('p' 'x')=> 'p' 'x' | 'a'..'z'+)? ; OTHER : 'a'..'z' ;`,
      ["#ab#ac#a", "$aabx$abc$ax", "%abc", "1py1px1em"],
    ),
    1352,
  ),
  lexer(
    "an optional part is skipped where only the way that could have ended reads on",
    `T : '#' ('ab' | 'a' 'b' ~'c')? 'a'? ; OTHER : . ;`,
    ["#aba", "#abb", "#ab"],
  ),
  lexer(
    "a called rule takes what it can, whatever its caller needs",
    `CHOICE : '#' F 'ab'* ; LOOP : '$' G 'ab'? ; fragment F : 'c' | 'ca' ; fragment G : 'c' 'a'* ; OTHER : . ;`,
    ["#cab#caab", "$cab$c"],
  ),
  lexer(
    "a skipped token stays skipped, whatever type a later action gives it",
    `A : 'a' {skip();} ('b' {$type=Z;})? ; B : GAP 'b' {$type=Z;} ; C : 'c' {skip(); $type=Z;} ;
     D : 'd' ('a' {skip();} | 'b' {$type=Z;}) ; Z : 'z' ; fragment GAP : '-' {skip();} | '+' {skip();} ;`,
    ["abzczdadb", "-b+bz"],
  ),
  lexer(
    "a syntactic predicate that is not asked",
    `ENDS : '#' (('a' 'x')=> 'a' | 'ab' | 'c') ; LAST : '$' ('c' | ('a' 'x')=> 'a') ; OTHER : . ;`,
    ["#ay#ab#a", "$ay"],
  ),
  lexer(
    "the last rule that can read on gets the token",
    `NULL : 'null' ; ID : (WORD '::')=> WORD '::' ID | WORD ; COLON : ':' ; WS : ' ' ; fragment WORD : 'a'..'z'+ ;`,
    ["null:a null :a", "null::a null"],
  ),
  combined(
    "eager operators, equal comparisons and a list's variable in a condition on labels",
    `s : (eager ';'! alike ';'! list) EOF! ;
     eager : a=ID? b=INT? c='='? -> {a != null & b != null | c != null}? X -> {a != null ^ $b != null}? Y -> Z ;
     alike : a=ID? b=INT? -> {($a == null) == ($b == null)}? X -> {(a == null) != (b != null)}? Y -> Z ;
     list : a+=ID* -> {list_a != null}? ^(X $a+) -> Y ;`,
    [";;", "a 1;a 1;a b", "a;a;a", "1;1;", "=;;", "a =;;"],
  ),
  warning(
    lexer(
      "a type or a channel that is set too early or too late",
      `A : 'a' {state.channel=HIDDEN;} ; B @after {$channel=HIDDEN;} : 'b' ; C @after {state.channel=HIDDEN;} : 'c' ;
       D @after {$type=A;} : 'd' ; E @after {state.type=A;} : 'e' ; F : 'f' G ; fragment G : 'g' {state.type=A;} ;
       H @init {$channel=HIDDEN;} : 'h' ; I @after {skip();} : 'i' ;`,
      ["abcdefghi"],
    ),
    1304,
    1304,
    1304,
    1304,
  ),
  combined(
    "comments in a condition on labels",
    `s : a=ID? b=INT? EOF -> {a != null /* both */ && // of them
         b != null}? X -> Y ;`,
    ["a 1", "a", "1"],
  ),
  withCode(
    combined(
      "labels without a dollar sign in actions",
      `s : a=INT b=INT c=name EOF! {$a = b; PRINT("a " + $a.text);} {$b = c.start; PRINT($b.text);} ;
       name : ID ;`,
      ["3 4 x"],
    ),
  ),
  withCode(
    combined(
      "a condition that is partly host code",
      `s : item+ EOF! ;
       item : '(' a=ID? ')' -> {a != null && 1 < 2}? X -> {$a != null || 2 < 1}? Y -> Z ;`,
      ["(a) ()"],
    ),
  ),
];
