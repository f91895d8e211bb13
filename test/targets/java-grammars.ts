/** Grammars for the tests of the Java target. */

export const NAMES = `grammar T;
  s : class start=ID int=ID depth reset match yield children VOCABULARY rule ;
  class : ID ;
  depth : ID ;
  reset : ID ;
  match : match '+' | ID ;
  yield : ID ;
  children : ID ;
  rule : prediction | parserRule ;
  parserRule : '+' ;
  prediction : '?' | Token String ATN List Override EMPTY RULE_s TParser a℃ terminal[1] {$start.getText();} ;
  terminal [int RULE_terminal] : ID # same | Token+ # Same ;
  a℃ : org=ID T__0=Token ;
  VOCABULARY : '!' ; Token : '1' ; String : '2' ; ATN : '3' ; List : '4' ; Override : '5' ; EMPTY : '6' ;
  RULE_s : '7' ; TParser : '8' ; RuntimeMetaData : '9' ;
  ID : [a-z] ; WS : ' ' -> skip ;`;

export const TEXT = String.raw`/** C:\users \u002a/ é */ grammar T;
  /** \u000a \\u000a */
  s : '*/' '\\u000a' '"' 'é' '\u{1F600}' | '\u000a' | '\\' 'u' ;
  t : '!' {"\\u0022".isEmpty() // "é
}? ;
  /** \unknown */
  WS : ' ' -> skip ;`;

export const OPTIONS = `grammar T;
  options { superClass=Base; contextSuperClass=Node; TokenLabelType=CommonToken; }
  s [int factor] returns [int total = 1] locals [int[] unused]
    : first=A rest+=(A | B) { $first.setText("x"); $total = $total + $factor * twenty() + $first.type; } ;
  A : 'a' ; B : 'b' ;`;

export const BASE_CLASSES = {
  "Base.java": `import org.antlr.v4.runtime.*;
    public abstract class Base extends Parser { Base(TokenStream input) { super(input); } int twenty() { return 20; } }`,
  "Node.java": `import org.antlr.v4.runtime.*;
    public class Node extends ParserRuleContext {
      Node(ParserRuleContext parent, int state) { super(parent, state); }
      String kind() { return "node"; }
    }`,
};

const times = (count: number, item: (i: number) => string, separator: string) =>
  Array.from({ length: count }, (_, i) => item(i)).join(separator);

export const SEQUENCE = 7000;

/** Written as one method each, `item` and `sequence` would be too large for the JVM. So would the automaton. */
export const HUGE = [
  `lexer grammar TLexer;
  tokens { ${times(4100, (i) => `K${i}`, ", ")} }
  END : ';' ;
  K : 'k' [0-9]+ { setType(K0 + Integer.parseInt(getText().substring(1))); } ;
  WS : ' ' -> skip ;`,
  `parser grammar TParser;
  options { tokenVocab=TLexer; }
  s : (item END)* EOF ;
  item : ${times(3000, (i) => `K${i} K0 K1 # ${i === 2999 ? "Last" : "Other"}`, " | ")} ;
  sequence : ${times(SEQUENCE, () => "K0", " ")} ;
  e : ${times(298, (i) => `left=e K${i + 2} e`, " | ")} | K1 ;`,
];

export const LABELS = `grammar T;
  s [int a] returns [int v = 3, String w] locals [int q]
    : x=ID ys+=ID zs+=e t=(A | B) us+=~A vs+=(B | 'k' | 'c') w1=. ls+='k' INT b class rule=A new=ID EOF
      { Object o = $INT.text + $b.text + $x.line + $s::q; } ;
  b : A # X | B k=b # Y | C k=b # X | C C # default ;
  e returns [int n] : l=e '*' e {$n = $l.n;} # Mul | ls+=e '+' ls+=e # Add | '-' e # Neg | e '!' # Not | INT # I ;
  f [int depth] : A | g=B f[1] ;
  class : ID ;
  A : 'a' {int i;} ; B : 'b' {true}? ; C : 'c' ; ID : [a-z]+ ; INT : [0-9]+ ;`;

const ACTING = Array.from({ length: 1500 }, (_, i) => `'k${i}' { int n = ${i}; $total += n; }`);

/** The first alternative uses a variable of the rule, and the second throws what only the rule's handler allows. */
export const MANY_ACTIONS = `grammar T;
  s returns [int total] @init { int factor = 1; }
    : ( 'end' { factor++; } | 'fail' { if ($total > 0) throw new java.io.IOException(); } | ${ACTING.join(" | ")} )+
      { $total = $total * factor + factor; } ;
    catch [java.io.IOException e] { $total = -$total; }
  WS : ' ' -> skip ;`;
