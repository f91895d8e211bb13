/**
 * The token types that a tree grammar's automaton has after those of its vocabulary, each as its distance below the
 * automaton's `maxTokenType`. A node never has one of them: `NodeTokens` gives it `Other` instead.
 */
export const enum Marker {
  /** The end of a list of children. */
  Up,
  /** The start of one. */
  Down,
  /** A node that was made from the EOF token. Unlike the end of the stream, it is consumed. */
  EofNode,
  /** A node of a type that the grammar has no name for. Only wildcards and negated sets match it. */
  Other,
  Count,
}
