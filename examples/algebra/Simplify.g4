/** Looks for these patterns anywhere in the tree, and leaves the rest as it is. */
tree grammar Simplify;

options { tokenVocab = Algebra; output = AST; filter = true; }

bottomup
  : ^(NEGATE ^(NEGATE x=.)) -> $x
  | ^('-' x=. ^(NEGATE y=.)) -> ^('+'["+"] $x $y)
  | ^('+' x=. n=NUMBER) {$n.int === 0}? -> $x
  | ^('*' x=. n=NUMBER) {$n.int === 1}? -> $x
  | ^('*' n=NUMBER x=.) {$n.int === 1}? -> $x
  | ^('+' a=NUMBER b=NUMBER) -> NUMBER[$a, String($a.int + $b.int)]
  | ^('*' a=NUMBER b=NUMBER) -> NUMBER[$a, String($a.int * $b.int)]
  ;
