/** A search box's queries, for ANTLR 3. */
grammar Query;

options { output = AST; }
tokens { ALL; FIELD; }

query  : either EOF! ;
either : all ('or'^ all)* ;
all    : term+ -> ^(ALL term+) ;

term
  : (WORD ':')=> WORD ':' value -> ^(FIELD WORD value)
  | 'not'^ term
  | '('! either ')'!
  | value
  ;

value  : WORD | PHRASE ;

WORD   : ('a'..'z' | 'A'..'Z' | '0'..'9')+ ;
PHRASE : '"' ~'"'* '"' ;
SPACE  : (' ' | '\t' | '\r' | '\n')+ { $channel = HIDDEN; } ;
