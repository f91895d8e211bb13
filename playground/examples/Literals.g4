/** Rules for any grammar that imports them. */
grammar Literals;

literal : STRING | NUMBER | 'on' | 'off' ;

STRING : '"' ('\\' . | ~["\\\r\n])* '"' ;
NUMBER : '-'? DIGIT+ ('.' DIGIT+)? ;

fragment DIGIT : [0-9] ;
