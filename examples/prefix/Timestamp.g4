/** The shape of a date with an optional time, as at the start of a line in a log. */
grammar Timestamp;

// There is no EOF, so that the rule can also match a prefix. `parse` requires the end of the input by itself.
timestamp : date (('T' | ' ') time zone?)? ;

date : FOUR_DIGITS '-' TWO_DIGITS '-' TWO_DIGITS ;
time : TWO_DIGITS ':' TWO_DIGITS (':' TWO_DIGITS FRACTION?)? ;
zone : 'Z' | ('+' | '-') TWO_DIGITS ':' TWO_DIGITS ;

TWO_DIGITS  : [0-9] [0-9] ;
FOUR_DIGITS : [0-9] [0-9] [0-9] [0-9] ;
FRACTION    : '.' [0-9]+ ;

// A prefix ends between tokens. These two keep it from ending inside a number or a word, as in `09:305` or `09:30Zebra`.
DIGITS : [0-9]+ -> type(OTHER) ;
WORD   : [\p{Letter}]+ -> type(OTHER) ;
OTHER  : . ;
