/**
 * Intrinsics: the built-in actions and predicates that older grammars are lowered to. The intrinsic `name` is the function
 * `$name(recognizer, ...arguments)`. Generated code calls it directly, and the interpreter is handed this module, so a
 * parser that uses none carries none.
 */
export { $lookahead } from "./lookahead.js";
