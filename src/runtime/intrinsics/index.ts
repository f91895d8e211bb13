/**
 * Intrinsics: the built-in actions and predicates that older grammars are lowered to. The intrinsic `name` is the function
 * `$name(recognizer, ...arguments)`. Generated code calls it directly, and the interpreter is handed this module, so a
 * parser that uses none carries none.
 */
export { $beginLabel, $currentToken, $endLabel } from "./lexer-attributes.js";
export { $labelledCharacter, $labelledToken, $labelledTokens } from "./lexer-attributes.js";
export { $lookahead, $lookaheadFromLast } from "./lookahead.js";
export { $scope, $scopeStack } from "./scopes.js";
export { $peek } from "./peek.js";
export { $dropText, $finishText, $markText, $replaceText, $testLiterals } from "./token-text.js";
