import type { AstPlan } from "../ast/plan.js";

/** All that the engine needs to know about one lexer or one parser. Names and numbers are ANTLR's. */
export interface Tables {
  /** The recognizer's name, such as `JSONLexer`. */
  readonly name: string;
  /** The automaton in ANTLR's serialization format 4. */
  readonly atn: Int32Array;
  readonly ruleNames: readonly string[];
  /** By token type: the quoted literal, such as `'+'`. */
  readonly literalNames: readonly (string | null)[];
  /** By token type: the name, such as `PLUS`. */
  readonly symbolicNames: readonly (string | null)[];
  /** By channel number. Empty for a parser. */
  readonly channelNames: readonly (string | null)[];
  /** By mode number. Empty for a parser. */
  readonly modeNames: readonly string[];
}

/** A call of the function `$name` of `intrinsics/`, with the recognizer and then these arguments. */
export interface IntrinsicCall {
  readonly name: string;
  readonly arguments: readonly IntrinsicValue[];
}

export type IntrinsicValue = string | number | boolean | readonly IntrinsicValue[];

/** What generated code has written into it, and an interpreter must be told. */
export interface Annotations {
  /** By predicate index. `text` is what stands between the braces; `fail` is the text of a `<fail='…'>` option. */
  readonly predicates: readonly { readonly text: string; readonly fail?: string }[];
  /** Set if the parser builds an AST. */
  readonly ast?: AstPlan;
  /** The text between an action's braces: by action index in a lexer, by the state that the edge leaves in a parser. */
  readonly actions: ReadonlyMap<number, string>;
  /**
   * By the first state of each outermost alternative of a parser rule: its number, from 1, as the author wrote it
   * (before left recursion is rewritten), and its `# label`.
   */
  readonly alternatives: ReadonlyMap<number, { readonly number: number; readonly label?: string }>;
  /** The built-in predicates and actions, keyed like the author's. */
  readonly intrinsics?: Readonly<Record<"predicates" | "actions", ReadonlyMap<number, IntrinsicCall>>>;
}
