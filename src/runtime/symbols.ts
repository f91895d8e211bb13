/** The values with a meaning of their own among token types and code points. */
export const enum Symbols {
  INVALID = 0,
  EOF = -1,
  /** In a set of next tokens: the rule can end here. */
  EPSILON = -2,
  /** As a lexer's result: keep the text, and match on. */
  MORE = -2,
  /** As a lexer's result: drop the text, and match on. */
  SKIP = -3,
  MAX_CODE_POINT = 0x10ffff,
}
