/** What `grammar.profile` returns: plain data, which `JSON.stringify` and `structuredClone` keep whole. */
import type { InputError, Position } from "../results.js";
import type { Span } from "../../runtime/index.js";

/** Times are in milliseconds. */
export interface Profile {
  /** Changes if a field goes or changes its meaning. */
  readonly version: 1;
  readonly inputs: readonly ProfiledInput[];
  /** Those that the inputs reached, the one that took the most time first. */
  readonly decisions: readonly ProfiledDecision[];
  /** The most frequent first. */
  readonly ambiguities: readonly Ambiguity[];
}

export interface ProfiledInput {
  /** Absent for a text that was given without one. */
  readonly name?: string;
  readonly lexTime: number;
  /** Includes the time of the decisions. */
  readonly parseTime: number;
  readonly errors: readonly InputError[];
}

/** A part of a grammar. */
export interface GrammarPlace extends Position {
  /** The name of the source that has it, which may be an imported one. */
  readonly file: string;
  readonly span: Span;
  /** On one line, and cut short if it is long. */
  readonly text: string;
}

/** A part of an input. */
export interface InputPlace extends Position {
  /** An index into the profile's `inputs`. */
  readonly input: number;
  readonly span: Span;
  /** Cut short if it is long. */
  readonly text: string;
}

/** A place in a grammar where the parser chooses. */
export interface Decision extends GrammarPlace {
  /** ANTLR's number for it. */
  readonly decision: number;
  readonly rule: string;
  /**
   * `choice`: which alternative. `optional`: which alternative, or none. `loop`: whether to go round. A left-recursive
   * rule has an `operand` choice, an `operator-loop` and an `operator` choice.
   */
  readonly kind: "choice" | "optional" | "loop" | "operand" | "operator-loop" | "operator";
}

export interface ProfiledDecision extends Decision {
  readonly calls: number;
  readonly time: number;
  /** Without the parser's stack (SLL), as every call begins. */
  readonly lookahead: Lookahead;
  /** How many calls had to start again with the stack (full context, LL). */
  readonly fallbacks: number;
  readonly fullLookahead: Lookahead;
  /** How many fallbacks led to another alternative than SLL mode would have taken. */
  readonly contextSensitivities: number;
  readonly ambiguities: number;
  /** Evaluations of predicates, other than those for operator precedence. */
  readonly predicates: number;
  /** How many calls came to a token that no alternative could take. */
  readonly errors: number;
  /** Steps of lookahead that the cache did not have. */
  readonly cacheMisses: number;
}

/** In tokens, hidden ones included. */
export interface Lookahead {
  readonly total: number;
  readonly max: number;
  /** The first stretch of input that took `max` tokens, if that is more than one. */
  readonly deepest?: InputPlace;
}

/** All the times that one decision could not tell the same alternatives apart. */
export interface Ambiguity extends Decision {
  /** The decision's own numbers, from 1, which in a left-recursive rule are not the rule's. The parser takes the first. */
  readonly alternatives: readonly number[];
  readonly count: number;
  /** The shortest ones, no two with the same text. */
  readonly examples: readonly AmbiguousInput[];
}

/** The tokens that the decision looked at. */
export interface AmbiguousInput extends InputPlace {
  /** One for each of the ambiguity's `alternatives`. */
  readonly readings: readonly Reading[];
}

/** What becomes of an input if a decision takes one alternative. */
export interface Reading {
  readonly alternative: number;
  /** Whether the alternative matches its part of the grammar, skips an optional part, or leaves a loop. */
  readonly action: "match" | "skip" | "exit";
  readonly place: GrammarPlace;
  /**
   * The smallest subtree in which the readings differ, as `(rule child child …)`. Where they agree it is abridged:
   * `‹a + b›` is a node's text in place of its children, and `…` is more of the same. Null if the alternative leads to
   * a syntax error further on, which only `exact` mode rules out.
   */
  readonly tree: string | null;
}
