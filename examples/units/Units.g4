/**
 * Units of measure, such as `mosm/L`. Each letter is a token, so the lexer decides nothing, and the parser splits a word
 * into prefix and unit after it has seen all of it. An alternative's label is the name that the program prints.
 */
grammar Units;

// Blanks are not skipped, or `m o l` would be a mole.
quantity : (NUMBER ' '?)? term (operator term)* EOF ;
term     : unit NUMBER? ;

operator : '.' # Times | '/' # Per ;

// Where a word has two readings, the earlier alternative wins: `ft` is a foot, not a femto-tonne.
unit : customary | prefix? metric ;

prefix
  : 'G' # Giga  | 'M' # Mega   | 'k' # Kilo  | 'h' # Hecto | 'd' 'a' # Deca | 'd' # Deci
  | 'c' # Centi | 'm' # Milli  | ('u' | 'µ' | 'μ') # Micro | 'n' # Nano     | 'p' # Pico  | 'f' # Femto
  ;

metric
  : 'm' # Meter         | 'g' # Gram            | 't' # Tonne          | 's' # Second
  | ('L' | 'l') # Liter | 'm' 'o' 'l' # Mole    | 'o' 's' 'm' # Osmole | 'P' 'a' # Pascal
  | 'c' 'd' # Candela   | 'K' # Kelvin
  ;

/** These take no prefix. */
customary
  : 'm' 'i' 'n' # Minute | 'h' # Hour | 'd' # Day | 'w' 'k' # Week | 'm' 'o' # Month | 'a' # Year | 'f' 't' # Foot
  ;

NUMBER : '-'? [0-9]+ ('.' [0-9]+)? ;
/** Any other character is left for the parser to refuse, which knows what would fit. */
OTHER  : . ;
