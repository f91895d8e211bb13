/** Which `if` has the `else`? The profile shows both answers. */
grammar Branches;

script : statement* EOF ;

statement
  : 'if' NAME 'then' statement ('else' statement)?
  | path '=' path ';'
  | path ';'
  ;

// To choose a statement, the parser must look past a whole path.
path : NAME ('.' NAME)* ;

NAME  : [a-z]+ ;
SPACE : [ \t\r\n]+ -> skip ;
