/** A condition on the rows of a table, as a user types it into a search box. */
grammar Filter;

options { caseInsensitive = true; }

filter      : disjunction EOF ;
disjunction : conjunction ('or' conjunction)* ;
conjunction : condition ('and' condition)* ;

condition
  : 'not' condition                                  # Not
  | '(' disjunction ')'                              # Group
  | column COMPARATOR value                          # Compare
  | column 'not'? 'in' '(' value (',' value)* ')'    # In
  | column 'not'? 'like' value                       # Like
  | column 'is' 'not'? 'null'                        # IsNull
  ;

column : WORD ;

value
  : WORD      # Word
  | NUMBER    # Number
  | STRING    # Quoted
  ;

COMPARATOR : '=' | '!=' | '<>' | '<' | '<=' | '>' | '>=' ;
NUMBER     : '-'? [0-9]+ ('.' [0-9]+)? ;
WORD       : [\p{Letter}_] [\p{Letter}\p{Mark}_0-9]* ;
/** A quote inside is written twice. */
STRING     : '\'' (~'\'' | '\'\'')* '\'' | '"' (~'"' | '""')* '"' ;
SPACE      : [ \t\r\n]+ -> skip ;
