// The cases whose conversions are known to differ from them: by title, the exception and the numbers of the inputs.
import {
  EDITED_TEXT,
  FILTER_RULE,
  LONGEST_MATCH,
  NO_PREDICATE,
} from "../../conformance/suites/convert-corpus/known.js";

const OTHER_AST = { ...NO_PREDICATE, stage: "ast" };
const WIDER = { stage: "tokens", reason: "ANTLR 4 has no character vocabulary", listed: /outside the vocabulary/ };
const CALLED = { stage: "tokens", reason: "ANTLR 4 runs no action of a called rule", listed: /action in a fragment/ };
const EXACT = { stage: "walked", reason: "a pattern accounts for every child", listed: /pattern must now match/ };
const CONDITION = { stage: "ast", reason: "a statement under a condition is no rewrite", listed: /changes the tree/ };
const HOST_TEST = { stage: "tree", reason: "in a .g4 file, LA(1) == T is host code", listed: /\bLA\b/ };
const IN_PLACE = { ...CONDITION, reason: "no rewrite gives a call's tree or a placed node other children" };
const END_OF_INPUT = { ...LONGEST_MATCH, reason: "in a .g4 file, U+FFFF is a character like any other" };

export const KNOWN = {
  "ANTLR 3: a syntactic predicate that looks past its alternative": [OTHER_AST, 0, 1, 2],
  "ANTLR 3: a syntactic predicate that ends a loop, or leaves out a part": [NO_PREDICATE, 0, 1, 3],
  "ANTLR 3: a syntactic predicate gates its alternative": [NO_PREDICATE, 1],
  "ANTLR 3: a syntactic predicate within parentheses steers the choice around them": [OTHER_AST, 0, 1],
  "ANTLR 3: nested syntactic predicates that call rules": [OTHER_AST, 0, 1, 2],
  "ANTLR 3: a syntactic predicate that ends in optional parts, sets and EOF": [OTHER_AST, 1, 2],
  "ANTLR 3: a called rule skips the token, and keeps its own channel": [CALLED, 0],
  "ANTLR 3: syntactic predicates in a lexer": [LONGEST_MATCH, 2],
  "ANTLR 3: a predicate settles the text that two alternatives of a lexer rule share": [LONGEST_MATCH, 0, 1, 3],
  "ANTLR 3: the first of two alternatives that match the same text ends the token": [LONGEST_MATCH, 0, 2],
  "ANTLR 3: a round of a loop, or an optional part, wins over what follows it": [LONGEST_MATCH, 0, 1],
  "ANTLR 3: an optional part or a loop takes its default after reading ahead": [LONGEST_MATCH, 0, 1, 2, 3],
  "ANTLR 3: an optional part is skipped where only the way that could have ended reads on": [LONGEST_MATCH, 0, 2],
  "ANTLR 3: a called rule takes what it can, whatever its caller needs": [LONGEST_MATCH, 0, 1],
  "ANTLR 3: a skipped token stays skipped, whatever type a later action gives it": [CALLED, 1],
  "ANTLR 3: the last rule that can read on gets the token": [LONGEST_MATCH, 0],
  "ANTLR 3: a filter takes the first rule that matches, and skips the rest": [LONGEST_MATCH, 0],
  "ANTLR 2: dropped and replaced text": [EDITED_TEXT, 0, 1],
  "ANTLR 2: the option ignore": [EDITED_TEXT, 1],
  "ANTLR 2: literals in any case": [LONGEST_MATCH, 0],
  "ANTLR 2: the character vocabulary": [WIDER, 1],
  "ANTLR 2: the default vocabulary": [WIDER, 1],
  "ANTLR 2: lookahead rather than the longest match": [LONGEST_MATCH, 0],
  "ANTLR 2: syntactic predicates in a lexer": [LONGEST_MATCH, 0],
  "ANTLR 2: a filter with a rule": [FILTER_RULE, 0],
  "ANTLR 2: a tree parser": [EXACT, 0],
  "ANTLR 2: conditions on what labels matched": [CONDITION, 0, 1, 2, 3],
  "ANTLR 2: a choice by ?:, and a syntactic predicate that is not first": [CONDITION, 0, 1, 2],
  "ANTLR 2: predicates on the tokens ahead": [HOST_TEST, 0, 1],
  "ANTLR 2: the character that ends the input": [END_OF_INPUT, 0, 1, 2, 3],
  "ANTLR 2: a root keeps its siblings, and stays the same node": [IN_PLACE, 1, 2, 3],
  "ANTLR 2: a label keeps the siblings that come after an action": [IN_PLACE, 0, 1],
  "ANTLR 2: the next element is linked to the last, whatever an action added": [IN_PLACE, 0, 1, 2],
  "ANTLR 2: the end of the input as a character": [END_OF_INPUT, 0, 1, 3, 5, 6, 7],
  "ANTLR 2: grammar inheritance": [EDITED_TEXT, 0],
};
