/** Grammars that build ASTs without host code, so that every target and ANTLR 3 itself can run them. */

export interface AstCase {
  readonly title: string;
  /** The parser rules. The start rule is `s`. */
  readonly rules: string;
  /** The same rules for ANTLR 3, where it needs them written another way. */
  readonly antlr3?: string;
  /** By input: the AST as `toStringTree` gives it, null for none, or the exception that ends the parse. */
  readonly trees: Readonly<Record<string, string | null | { thrown: string }>>;
}

const EMPTY = { thrown: "RewriteEmptyStreamException" };
const CARDINALITY = { thrown: "RewriteCardinalityException" };
const EARLY_EXIT = { thrown: "RewriteEarlyExitException" };

const LEXER = "PLUS : '+' ;\nID : ('a'..'z')+ ;\nINT : ('0'..'9')+ ;\n";

export function grammarOf({ rules }: Pick<AstCase, "rules">): string {
  return `grammar T;\noptions { output = AST; }\ntokens { X, Y }\n${rules}\n${LEXER}WS : ' ' -> channel(HIDDEN) ;\n`;
}

export function antlr3GrammarOf({ rules, antlr3 = rules }: AstCase): string {
  return `grammar T;\noptions { output = AST; }\ntokens { X; Y; }\n${antlr3}\n${LEXER}WS : ' ' {$channel=HIDDEN;} ;\n`;
}

export const CASES: readonly AstCase[] = [
  {
    title: "lists, and rules without a tree",
    rules: "s : (a | none)* ; a : ID INT? ; none : ';'! ;",
    trees: { "": null, ";": null, a: "a", "a 1 ; b": "a 1 b" },
  },
  {
    title: "operators on tokens, wildcards and EOF",
    rules: "s : '1:'! ID INT^ ID '+'^ ID | '2:'! .^ .! . | '3:'! ID^ EOF | '4:'! ID^ INT EOF! | '5:'! ID INT^* ;",
    trees: {
      "1: a 1 b + c": "(+ (1 a b) c)",
      "2: a b c": "(a c)",
      "3: a": "(a <EOF>)",
      "4: a 1 ": "(a 1)",
      "5: a 1 2 3": "(3 (2 (1 a)))",
    },
  },
  {
    title: "operators on sets",
    rules: `s : '1:'! ID (('+'|'-')^ ID)* | '2:'! ID (op=('+'|'-')^ ID)* | '3:'! ID ('+'|'-')! ~ID^ INT
              | '4:'! ID ('+'^|'-'!|'*') ID ;`,
    trees: {
      "1: a + b - c": "(- (+ a b) c)",
      "2: a - b": "(- a b)",
      "3: a - + 1": "(+ a 1)",
      "4: a + b": "(+ a b)",
      "4: a - b": "a b",
      "4: a * b": "a * b",
    },
  },
  {
    title: "calls as roots",
    rules: "s : ID (op^ ID)* two!? ; op : '+' | '-'^ INT ; two : INT INT ;",
    trees: { "a + b + c": "(+ (+ a b) c)", "a - 1 b": "(- 1 a b)", "a 1 2": "a" },
  },
  {
    title: "tokens and calls in rewrites",
    rules: `s : '1:' ID INT -> INT ID | '2:' ID -> | '3:' a b -> ^(b a) | '4:' ID '+' INT -> ^(PLUS INT ID)
              | '5:' ID ID INT -> ^(INT ^(ID ID)) | '6:' two -> ^(X two two) | '7:' t ID -> ^(t ID) | '8:' -> '8:' ;
            a : ID ; b : INT ; two : ID INT ; t : ID^ INT ;`,
    trees: {
      "1: a 1": "1 a",
      "2: a": null,
      "3: a 1": "(1 a)",
      "4: a + 1": "(PLUS 1 a)",
      "5: a b 1": "(1 (a b))",
      "6: a 1": "(X a 1 a 1)",
      "7: a 1 b": "(a b)",
      "8:": "8:",
    },
  },
  {
    title: "imaginary tokens",
    rules: `s : '1:' ID -> ^(X Y ID) | '2:' ID -> X["x,\\"y"] ID["other"] | '3:' p='(' ID -> ^(X[$p] Y[$p, "y"] X[$ID])
              | '4:' ID n=INT -> X[$ID.text + "=" + $n.text] | '5:' t -> X[$t.text] Y[$t.start] Y[$t.stop] | '6:' -> INT ;
            t : ID INT ;`,
    trees: {
      "1: a": "(X Y a)",
      "2: a": 'x,"y other',
      "3: ( a": "(( y a)",
      "4: a 1": "a=1",
      "5: a 1": "a 1 a 1",
      "6:": "INT",
    },
  },
  {
    title: "loops in templates",
    rules: `s : '1:' ID* -> ^(X ID)* | '2:' t ID+ -> ^(t ID)+ | '3:' t ID+ -> ^(X t ID)+ | '4:' (ID INT)+ -> ID+ INT+ ID*
              | '5:' ID INT? -> ^(ID ^(X INT)?) | '6:' ID+ INT* -> ^(ID INT*)+ | '7:' t* -> ^(X t*) ^(Y t*)
              | '8:' ID* -> (X ID*)? | '9:' (ID | INT)* -> INT* ID* ;
            t : '+'^ INT ;`,
    trees: {
      "1:": null,
      "1: a b": "(X a) (X b)",
      "2: + 1 a b": "(+ a) (+ b)",
      "3: + 1 a b": "(X (+ 1) a) (X (+ 1) b)",
      "4: a 1 b 2": "a b 1 2 a b",
      "5: a": "a",
      "5: a 1": "(a (X 1))",
      "6: a b 1 2": "(a 1 2) (b 1 2)",
      "7: + 1 + 2": "(X (+ 1) (+ 2)) (Y (+ 1) (+ 2))",
      "8:": null,
      "8: a b": "X a b",
      "9: a 1 b 2": "1 2 a b",
    },
  },
  {
    title: "cardinality errors",
    rules: `s : '1:' ID* INT* -> (ID INT)* | '2:' ID? -> ID | '3:' ID* -> ID+ | '4:' none -> none | '5:' none -> ^(X none?)
              | '6:' ID+ -> ID | '7:' x=ID? -> $x ;
            none : ID -> ;`,
    trees: {
      "1: a b c 1 2": CARDINALITY,
      "1: a b c 1": "a 1 b 1 c 1",
      "1: a": EMPTY,
      "2:": EMPTY,
      "3:": EARLY_EXIT,
      "4: a": EMPTY,
      "5: a": "X",
      "6: a b": "a",
      "7:": EMPTY,
    },
  },
  {
    title: "labels",
    rules: `s : '1:' x=ID y=ID -> $y $x $y ID | '2:' (x=ID)+ -> $x | '3:' xs+=ID (',' xs+=ID)* -> ^(X $xs+)
              | '4:' p=t q=t -> ^($q $p) | '5:' ts+=t+ -> ^(X $ts)+ | '6:' op=('+'|'-') w=. -> ^($op $w)
              | '7:' xs+=ID INT+ -> ^(INT $xs)+ | '8:' ts+=t INT+ -> ^(INT $ts)+ | '9:' p=t? x=ID? -> ^(X $x? $p?) ;
            t : '+'^ INT ;`,
    trees: {
      "1: a b": "b a b a",
      "2: a b": "b",
      "3: a, b, c": "(X a b c)",
      "4: + 1 + 2": "(+ (+ 1))",
      "5: + 1 + 2": "(X (+ 1)) (X (+ 2))",
      "6: - a": "(- a)",
      "7: a 1 2": "(1 a) 2",
      "8: + 0 1 2": "(1 (+ 0)) 2",
      "9:": "X",
      "9: + 1 a": "(X a (+ 1))",
    },
  },
  {
    title: "rewrites in subrules, and the rule's own tree",
    rules: `s : '1:' (a -> a) (op='+' b=a -> ^($op $s $b))* | '2:' ID (INT -> ^(INT ID) | -> ID) ';'
              | '3:' (ID -> ID) (INT -> ^($s INT)) | '4:' (ID -> ID | INT -> X)+ | '5:' ID (INT -> INT)?
              | '6:' (ID -> ID) INT -> ^(INT $s $s) | '7:' ((ID -> ID) -> ^(X $s)) -> ^(Y $s) ;
            a : ID | '(' ID ')' -> ID ;`,
    trees: {
      "1: a + (b) + c": "(+ (+ a b) c)",
      "2: a 1 ;": "(1 a)",
      "2: a ;": "a",
      "3: a 1": "(a 1)",
      "4: a 1 b": "b",
      "5: a": null,
      "6: a 1": "(1 a a)",
      "7: a": "(Y (X a))",
    },
  },
  {
    title: "predicated rewrites and code that needs no host",
    rules: `s : '1:' ID n=INT? m='+'? -> {$n != null}? ^($n ID) -> {$m == null}? ID -> | '2:' x=t -> ^(X {$x.tree}) ;
            t : ID^ INT ;`,
    trees: { "1: a 1": "(1 a)", "1: a": "a", "1: a +": null, "2: a 1": "(X (a 1))" },
  },
  {
    title: "left recursion with operators",
    rules: "s : e EOF! ; e : e '!'^ | '-'^ e | e ('*'|'/')^ e | e '+'^ e | <assoc=right> e '='^ e | ID | '('! e ')'! ;",
    antlr3: `s : e EOF! ; e : sum ('='^ e)? ; sum : product ('+'^ product)* ; product : unary (('*'|'/')^ unary)* ;
            unary : '-'^ unary | (ID | '('! e ')'!) '!'^* ;`,
    trees: {
      a: "a",
      "a + b * c + d": "(+ (+ a (* b c)) d)",
      "- a ! / (b + c)": "(/ (- (! a)) (+ b c))",
      "a = b = c + d": "(= a (= b (+ c d)))",
      "(a) + b + c + d": "(+ (+ (+ a b) c) d)",
    },
  },
  {
    title: "left recursion with rewrites",
    rules: `s : e EOF! ;
            e : e '.' ID -> ^('.' e ID) | e '(' INT* ')' -> ^(X $e INT*) | a=e '+' b=e -> ^('+' $b $a) | ID ;`,
    antlr3: `s : e EOF! ;
            e : (p -> p) ('+' b=p -> ^('+' $b $e))* ;
            p : (id -> id) ('.' ID -> ^('.' $p ID) | '(' INT* ')' -> ^(X $p INT*))* ; id : ID ;`,
    trees: { "a . b . c": "(. (. a b) c)", "a ( 1 2 ) + b . c": "(+ (. b c) (X a 1 2))" },
  },
  {
    title: "missing and extra tokens",
    rules: "s : a+ ; a : ID '='^ v ';'! ; v : INT | '(' INT ')' -> INT ;",
    trees: { "a = ( 1 ;": "(= a 1)", "a = ( 1 1 ) ;": "(= a 1)", "a 1 ;": "(<missing '='> a 1)" },
  },
];
