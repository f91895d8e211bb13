/** A concise description of a REST API, one statement to a line. */
grammar Rest;

spec      : (context | types | gap)* EOF ;

context   : CONTEXT gap? '{' gap? resource* '}' ;
resource  : 'Resource:' word+ DESCRIPTION? gap operation* ;
operation : 'Operation:' PATH '-' NAME (',' body)? DESCRIPTION? gap (parms | statuses | result)* ;
parms     : 'parms:' gap (field gap)* ;
statuses  : 'httpStatus:' INT (',' INT)* DESCRIPTION? gap ;
result    : 'return:' body DESCRIPTION? gap ;
body      : NAME ',' type ;

types     : 'Types:' gap? '{' gap? (structure gap?)* '}' ;
structure : name '{' DESCRIPTION? gap? (field gap)* field? '}' ;
field     : name ('-' (REQUIRED (',' type)? | type))? EXAMPLE? DESCRIPTION? ;
type      : (ENUM '{' word (',' word)* '}' | NAME ('(' INT ')')?) ARRAY? ;

name      : NAME | REQUIRED | ENUM ;
word      : name | INT | WORD ;
/** The end of a line, and any lines that are blank or only a comment. */
gap       : (NEWLINE DESCRIPTION?)+ ;

CONTEXT     : 'Bounded' BLANK+ 'Context:' ~[{\r\n]* ;
REQUIRED    : 'required' ;
ENUM        : 'enum' ;
ARRAY       : '[]' ;
NAME        : [a-zA-Z] [a-zA-Z0-9_]* ;
INT         : [0-9]+ ;
WORD        : [\p{Letter}0-9_] [\p{Letter}\p{Mark}0-9_.]* ;
PATH        : ('/' SEGMENT)+ '/'? | '/' ;
DESCRIPTION : '//' ~[\r\n]* ;
/** It ends before a `//` that follows a blank, so that a URL can be an example. */
EXAMPLE     : '$$' ~[ \t\r\n]* (BLANK+ ('/'? ~[/ \t\r\n] ~[ \t\r\n]*))* ;
NEWLINE     : [\r\n]+ ;
COMMENT     : '#' ~[\r\n]* -> skip ;
SPACE       : BLANK+ -> skip ;

fragment SEGMENT : ([a-zA-Z0-9_.~-] | '{' NAME '}')+ ;
fragment BLANK   : [ \t] ;
