grammar Calc;

program   : statement* EOF ;

statement : 'let' NAME '=' expression ';'                # Let
          | 'print' expression ';'                       # Print
          ;

expression
          : NAME '(' expression (',' expression)* ')'    # Call
          | '-' expression                               # Negate
          | expression ('*' | '/') expression            # Multiply
          | expression ('+' | '-') expression            # Add
          | '(' expression ')'                           # Group
          | NUMBER                                       # Number
          | NAME                                         # Name
          ;

NAME      : [\p{Letter}_] [\p{Letter}_0-9]* ;
NUMBER    : [0-9]+ ('.' [0-9]+)? ;
COMMENT   : '#' ~[\r\n]* -> channel(HIDDEN) ;
SPACE     : [ \t\r\n]+ -> skip ;
