grammar Settings;

import Literals;

file    : entry* section* EOF ;
section : '[' NAME ']' entry* ;
entry   : NAME '=' value ;

value
  : literal
  | '(' (value (',' value)*)? ')'
  ;

NAME    : [a-z] [a-z0-9_]* ;
COMMENT : ';' ~[\r\n]* -> channel(HIDDEN) ;
SPACE   : [ \t\r\n]+ -> skip ;
