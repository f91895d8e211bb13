import type { GrammarDiagnostic } from "../syntax/diagnostics.js";
import type { Position } from "../syntax/source.js";
import type { CommonTree, ParserRuleContext, Span, Token } from "../runtime/index.js";

export type { Position };

/** A fault in parsed text. */
export interface InputError extends Position {
  /**
   * `lexer` and `syntax` errors are ANTLR's. `trailing`: input left over. `limit`: too deep, large or slow.
   * `rewrite`: the grammar's rewrite does not fit what its rule matched here. `template`: a translator's template
   * refuses this.
   */
  readonly kind: "lexer" | "syntax" | "trailing" | "limit" | "rewrite" | "template";
  /** For a `limit`: the option that would raise it, if there is one. */
  readonly limit?: "maxDepth" | "maxLength" | "timeout";
  /** ANTLR's text, where ANTLR has the error. */
  readonly message: string;
  /** The offending text. */
  readonly span: Span;
  /** The first token that no reading of the input gets past, which can lie beyond the error's own place. */
  readonly farthest?: Position & { readonly span: Span };
  /** The tokens that would fit at `farthest`, as ANTLR displays them: `'='`, `NAME`, `<EOF>`. */
  readonly expected?: readonly string[];
  readonly hint?: string;
}

export interface CodeWarnings {
  /**
   * The places of code that was skipped, and on which the result may depend, and of choices that ANTLR 3 may make
   * otherwise. Absent if there are none, and for an ANTLR 4 grammar that builds no AST.
   */
  readonly warnings?: readonly GrammarDiagnostic[];
}

export interface TokenizeResult extends CodeWarnings {
  /** The tokens of all channels, ending with EOF. */
  readonly tokens: readonly Token[];
  /** In the order of the text, except that an error comes before those that recovering from it causes. */
  readonly errors: readonly InputError[];
}

export interface ParseResult extends TokenizeResult {
  readonly tree: ParserRuleContext;
  /** Null unless the grammar has `output = AST` and the rule builds a tree. Several roots come under a nil node. */
  readonly ast: CommonTree | null;
}

export interface WalkResult extends CodeWarnings {
  /** The tree that the tree grammar built or rewrote. Without `output = AST`, the one that it was given. */
  readonly ast: CommonTree | null;
  /** In the order in which they were found, each at the nearest token of the input. */
  readonly errors: readonly InputError[];
}

export interface PrefixResult extends ParseResult {
  /** Where the prefix ends: `text.slice(end.offset)` is the rest. */
  readonly end: Position & { readonly offset: number };
}
