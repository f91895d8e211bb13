grammar Words;

options { output = AST; }
tokens { LIST }

list : '(' item* ')' -> ^(LIST item*) ;
item : WORD | list ;
skipped : WORD! ;
rule : DASHES # Dashes | WORD # Word ;

DASHES : [-=]+ ;
WORD : [a-z]+ ;
SPACE : [ \r\n] -> channel(HIDDEN) ;
