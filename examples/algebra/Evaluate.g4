/** Runs a program, and returns what it prints. */
tree grammar Evaluate;

options { tokenVocab = Algebra; }

@members {
  private readonly variables = new Map<string, number>();
}

program returns [printed: number[] = []]
  : ( ^('=' NAME value=expression) {this.variables.set($NAME.text, $value.result);}
    | ^(PRINT value=expression) {$printed.push($value.result);}
    )*
  ;

expression returns [result: number]
  : ^('+' a=expression b=expression) {$result = $a.result + $b.result;}
  | ^('-' a=expression b=expression) {$result = $a.result - $b.result;}
  | ^('*' a=expression b=expression) {$result = $a.result * $b.result;}
  | ^('/' a=expression b=expression) {$result = $a.result / $b.result;}
  | ^(NEGATE a=expression) {$result = -$a.result;}
  | NUMBER {$result = Number($NUMBER.text);}
  | NAME {this.variables.has($NAME.text)}?<fail='uses a variable that has no value'>
    {$result = this.variables.get($NAME.text)!;}
  ;
