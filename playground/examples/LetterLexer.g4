/** A form letter is text until {{, and then a tag until }}. */
lexer grammar LetterLexer;

OPEN    : '{{' -> pushMode(TAG) ;
COMMENT : '{#' .*? '#}' -> channel(HIDDEN) ;
TEXT    : ~'{'+ | '{' ;

mode TAG;

CLOSE   : '}}' -> popMode ;
EACH    : 'each' ;
IN      : 'in' ;
END     : 'end' ;
DOT     : '.' ;
PIPE    : '|' ;
NAME    : [a-zA-Z_]+ ;
SPACE   : [ \t\r\n]+ -> skip ;
