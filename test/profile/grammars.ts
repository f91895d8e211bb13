/** Has a dangling `else`, a call that two alternatives match, a choice that needs the stack, and a predicate. */
export const STATEMENTS = `grammar Stat;
program : stat+ EOF ;
stat
  : 'if' e 'then' stat ('else' stat)?
  | e ';'
  | ID '(' ')' ';'
  | '$' maybe ID | '@' maybe INT ID
  | {true}? '!' | '!' '!' '?'
  ;
e : e '*' e
  | e '+' e
  | e '(' ')'
  | '-' e
  | ID
  | INT
  ;
maybe : INT | ;
ID : [a-z]+ ;
INT : [0-9]+ ;
COMMENT : '#' ~[\\n]* -> channel(HIDDEN) ;
SPACE : [ \\r\\n]+ -> skip ;
`;

export const INPUTS = {
  plain: "a; 1 + 2 * -b;",
  ambiguous: "if a then if b + 1 * 2 then x; else y;\nf # why\n(); g();",
  contextual: "$ 1 a @ 2 b ! ! ! ?",
  broken: "if a then f(; x y; % if a then if b then c; else d; 1 +",
};
