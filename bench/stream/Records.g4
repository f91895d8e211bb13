grammar Records;

file   : record* EOF ;
record : NAME '{' field (',' field)* '}' ;
field  : NAME '=' value ;
value  : NAME | NAME '(' value ')' | NUMBER | STRING | '[' (value (',' value)*)? ']' ;

NAME   : [a-z_]+ ;
NUMBER : '-'? [0-9]+ ('.' [0-9]+)? ;
STRING : '"' ~["\n]* '"' ;
SPACE  : [ \n]+ -> skip ;
