parser grammar LetterParser;

options { tokenVocab = LetterLexer; }

letter : part* EOF ;

part
  : TEXT                                                    # Text
  | '{{' path ('|' NAME)* '}}'                              # Field
  | '{{' 'each' NAME 'in' path '}}' part* '{{' 'end' '}}'   # Loop
  ;

path : NAME ('.' NAME)* ;
