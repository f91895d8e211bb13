// Commands for a drawing turtle, for ANTLR 2.
class TurtleParser extends Parser;
options { buildAST = true; }

drawing : (command)* EOF! ;

command
  : "forward"^ NUMBER
  | "turn"^ NUMBER
  | "repeat"^ NUMBER OPEN! (command)+ CLOSE!
  ;

class TurtleLexer extends Lexer;

OPEN   : '[' ;
CLOSE  : ']' ;
NUMBER : ('-')? ('0'..'9')+ ;
WORD   : ('a'..'z')+ ;
SPACE  : (' ' | '\t' | '\r' | '\n' { newline(); })
         { $setType(Token.SKIP); } ;
