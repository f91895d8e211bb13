// Saved caches beside this file belong to it: a change here makes them another grammar's.
grammar Nested;
program : statement+ 'end' EOF ;
statement : 'if' value 'then' statement ('else' statement)? | {long}? NAME '=' value | value ;
value : value '*' value | value '+' value | NAME '(' value (',' value)* ')' | '(' value ')' | NAME | NUMBER ;
NAME : [a-z]+ ;
NUMBER : {long}? [0-9]+ ;
SPACE : ' '+ -> skip ;
