/** Assignments and expressions, one to a line. */
grammar Algebra;

options { output = AST; }
tokens { PRINT, NEGATE }

program : (statement? NEWLINE!)* EOF! ;

statement
  : NAME '='^ sum
  | sum -> ^(PRINT sum)
  ;

sum : product (('+' | '-')^ product)* ;
product : factor (('*' | '/')^ factor)* ;

factor
  : minus='-' factor -> ^(NEGATE[$minus] factor)
  | '('! sum ')'!
  | NUMBER
  | NAME
  ;

NUMBER : [0-9]+ ('.' [0-9]+)? ;
NAME : [a-z]+ ;
NEWLINE : '\r'? '\n' ;
SPACE : [ \t]+ -> skip ;
