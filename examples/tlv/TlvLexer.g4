/**
 * Each character stands for one byte. No byte means anything by itself, so each field has a mode, and the length that
 * was read tells the value where to end.
 */
lexer grammar TlvLexer;

TYPE : . -> mode(AT_LENGTH) ;

mode AT_LENGTH;

EMPTY  : '\u0000\u0000' -> mode(DEFAULT_MODE) ;
/** Two bytes, the high one first. */
LENGTH : . . {rememberLength} -> mode(AT_VALUE) ;

mode AT_VALUE;

VALUE : ({isShort}? .)+ {isWhole}? -> mode(DEFAULT_MODE) ;
