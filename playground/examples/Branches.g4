/** Which `if` does the `else` belong to? The profile shows both answers. */
grammar Branches;

script : statement* EOF ;

statement
  : 'if' NAME 'then' statement ('else' statement)?
  | path '=' path ';'
  | path ';'
  ;

// The last two alternatives above look past a whole path to tell themselves apart.
path : NAME ('.' NAME)* ;

NAME  : [a-z]+ ;
SPACE : [ \t\r\n]+ -> skip ;
