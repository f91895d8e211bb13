/** The obvious lexer for units, which fails: it takes the `mo` of `mosm` for a month, and never goes back. */
lexer grammar LongestMatch;

METER_OR_MILLI : 'm' ;
SECOND         : 's' ;
MOLE           : 'mol' ;
MONTH          : 'mo' ;
OSMOLE         : 'osm' ;
