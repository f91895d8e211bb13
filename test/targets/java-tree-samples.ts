/** Grammars with Java in them, for `java-trees.test.ts`. Each table is one package. */
const { raw } = String;

const WORDS = "ID : [a-z]+ ; INT : [0-9]+ ; WS : ' ' -> channel(HIDDEN) ;";

export const TREES = {
  "Calc.g4": `grammar Calc;
    options { output = AST; }
    tokens { BLOCK }
    program : statement* EOF! ;
    statement : ID '='^ e ';'! | PRINT^ e ';'! | REPEAT^ INT block ;
    block : '{' statement* '}' -> ^(BLOCK statement*) ;
    e : e '*'^ e # Product | e '+'^ e # Sum | '(' e ')' -> e # Group | (ID | INT) # Atom ;
    PRINT : 'print' ; REPEAT : 'repeat' ; ${WORDS}`,

  "Simplify.g4": `tree grammar Simplify;
    options { tokenVocab = Calc; output = AST; filter = true; }
    bottomup
      : ^('+' x=. n=INT) {$n.int == 0}? -> $x
      | ^('*' x=. n=INT) {$n.int == 1}? -> $x
      | ^('+' a=INT b=INT) -> INT[$a, String.valueOf($a.int + $b.int)]
      | ^('*' a=INT b=INT) -> INT[$a, String.valueOf($a.int * $b.int)]
      ;`,

  "Evaluate.g": `tree grammar Evaluate;
    options { tokenVocab = Calc; ASTLabelType = CommonTree; }
    @header { import java.util.*; }
    @members { Map<String, Integer> values = new HashMap<>(); List<Integer> out = new ArrayList<>(); }
    program returns [List<Integer> printed] @after { $printed = out; } : statement* ;
    statement
      @init { int body = 0; }
      : ^('=' ID e) { values.put($ID.text, $e.value); }
      | ^(PRINT e) { out.add($e.value); }
      | ^(REPEAT INT { body = input.index(); } .) { for (int i = 0; i < $INT.int; i++) { input.push(body); block(); input.pop(); } }
      ;
    block : ^(BLOCK statement*) ;
    e returns [int value]
      : ^('+' a=e b=e) { $value = $a.value + $b.value; }
      | ^('*' a=e b=e) { $value = $a.value * $b.value; }
      | INT { $value = Integer.parseInt($INT.getText()); }
      | ID { $value = values.get($ID.text); }
      | (INT | ID) { $value = -1; } // The ambiguity makes prediction look at the callers.
      ;`,

  "Find.g4": `tree grammar Find;
    options { tokenVocab = Calc; filter = true; }
    topdown
      : ^(BLOCK (all+=.)+) {
          CommonTree last = $all.get($all.size() - 1);
          Main.show($all.size() + " statements, the last " + input.toString(last, last));
        }
      | {inContext("REPEAT ...")}? ID { Main.show($text + " " + ($ID.type == ID) + " " + $start.getParent()); }
      ;`,

  "Code.g4": `grammar Code;
    options { output = AST; }
    tokens { X, Y, Z<Name> }
    @parser::members {
      static class Name extends CommonTree { Name(Token token) { super(token); } }
      static class Bare extends CommonTree {}
      class Num extends CommonTree {
        long value;
        Num(int type, Object text) { super(type, "wrong"); }
        Num(int type, long value, Object unit) { super(type, "wrong"); }
        Num(int type, long value, String unit) { super(type); this.value = value; }
        public String toString() { return getText() + "=" + value; }
      }
    }
    trees @after { Main.show($tree.toStringTree()); $tree = $tree.getChild(0); }
      : x=ID^ n { Main.show($x.tree.getChildCount()); Main.show($n.tree.getText()); } passed ;
    n : INT ;
    passed! : a=n { $tree = $a.tree; } ;

    variables @init { int count = 0, round = 0; } : (ID { count++; })+ limit=INT signed
      -> {count > $limit.int}? ^(X[String.valueOf(count)] ^(Y["" + ++round] ID)+)
      -> {round == 0}? ^(Y[$limit, $ID.text.toUpperCase()] {$signed.tree.getChild(0)})
      -> {1 / (count - count) > 0}? X
      -> ;
    signed : '+'^ INT ;

    classes : ID num '+' -> ID<Name> num num '+'<Bare> Z ;
    num : INT -> X<Num>[$INT.int + 1, "m"] ;
    misfit : ID -> X<Num>[1 > 2, 2 > 1] ;

    getTreeAdaptor : getTree ;
    getTree : ID ;
    ${WORDS}`,
};

export const VERSION_3 = {
  "Old.g": `grammar Old;
    scope Names { List<String> names; int depth; }
    @lexer::members { String name; }
    s scope Names; @init { $Names::names = new ArrayList<>(); $Names::depth = 1; } : item* pair* EOF ;
    item : ID { $Names::names.add($ID.text); Main.show($ID.text + " " + $Names::depth + " " + $Names[0]::names); } | curly | square ;
    curly scope Names; @init { $Names::names = new ArrayList<>(); $Names::depth = $Names.size(); } : '{' item* '}' ;
    square scope Names;
      @init { $Names::names = new ArrayList<>(); $Names::depth = ((Names_scope) $Names.get(1)).depth; $Names::depth++; }
      : '[' item* ']' ;
    pair : a=number b=number? ';' { Main.show($a.value + " " + $b.value + " " + $b.found + " " + $b.digits); } ;
    number returns [long value, boolean found, String digits] : INT { $value = $INT.int; $found = true; $digits = $text; } ;
    words : (keyword | ID)* EOF ;
    keyword : {input.LT(1).getText().equals("key")}?=> ID INT { Main.show("key " + $INT.text); } ;
      catch [RecognitionException e] { reportError(e); recover(input, e); Main.show("caught"); }
    DOT : {input.LA(2) != '.'}?=> '.' ;
    STRING
      @init { final StringBuilder b = new StringBuilder("b; "); int n = 0, last; Object unused = null; }
      @after { int size = b.length(); setText(b + " " + n + " " + size); }
      : '"' ('%' { last = input.LA(1); for (int i = 0; i < 2; i++) b.append((char) last); } . | c='a'..'z' { b.appendCodePoint($c); n++; })* '"' ;
    TAG : '#' 'a'..'z'+ { name = $text; } ':' INT {
      Main.show(name + " " + $INT.int + " " + ($type == TAG));
      if ($INT.text.length() > 1) $type = ID;
    } ;
    ID : 'a'..'z'+ ; INT : '0'..'9'+ ; WS : ' ' { $channel = HIDDEN; } ;`,
};

export const VERSION_2 = {
  "old.g": raw`class P extends Parser;
    options { buildAST = true; }
    s : a:ID^ ID { Main.show(a.getText() + " " + ##.toStringTree()); } ;
    list : ID (more:ID)* { if (#more != null && _input.size() > 0) #list = #([LONG, "list"], #list, #([EQ], null)); } ;
    passing : m:ID! wrap[#m] ;
    wrap![CommonTree first] : id:ID { #wrap = #(id, first); } ;

    class L extends Lexer;
    tokens { LONG; }
    ID : ('a'..'z')+ { if ($getText.length() > 3) $setType(LONG); $append('!'); } ;
    EQ : '=' c:'a'..'z' { $setText((char) c); } ;
    BITS : '<'! ('1' | '_'!)+ '>'! ;
    WS : ' ' { $setType(Token.SKIP); } ;

    class W extends TreeParser;
    s returns [int n = 0] { int rest; } : #(a:ID rest=size) { n = a.getText().length() + rest; } ;
    size returns [int n = 0] : b:ID { n = #b.getText().length(); } ;`,
};
