/**
 * A lexer rule between ANTLR 2's syntax and the model: literals, case and the character vocabulary have become sets,
 * and idioms have become effects.
 */
import type { IntervalSet } from "../../runtime/interval-set.js";
import type { Code } from "../../grammar/model.js";
import type { Span } from "../../syntax/source.js";
import type { Rule } from "./syntax.js";

export type Pattern = Characters | Call | Choice | Dropped | Check | Effect | LabelEdge | HostCode;

export type Sequence = readonly Pattern[];

/** One character. */
export interface Characters {
  readonly kind: "characters";
  readonly span: Span;
  readonly set: IntervalSet;
  /** What `.` and `~'c'` match where no decision has looked first: they then go beyond the vocabulary. */
  readonly unchecked?: IntervalSet;
  /** Whether it also matches the end of the input. Only `'\uFFFF'` has this from the start. */
  readonly orEnd?: boolean;
}

export interface Call {
  readonly kind: "call";
  readonly span: Span;
  readonly name: string;
}

export interface Choice {
  readonly kind: "choice";
  readonly span: Span;
  readonly alternatives: readonly Sequence[];
  readonly quantifier?: "?" | "*" | "+";
  readonly greedy: boolean;
}

/** What `!` leaves out of the token's text. */
export interface Dropped {
  readonly kind: "dropped";
  readonly span: Span;
  readonly body: Sequence;
}

export interface Check {
  readonly kind: "check";
  readonly span: Span;
  readonly condition: Condition;
}

/** A question about the input. `at` counts as `LA` does: 1 is the next character. No set has the end of the input. */
export type Condition =
  | { readonly kind: "at"; readonly at: number; readonly set: IntervalSet }
  | { readonly kind: "not"; readonly operand: Condition }
  | { readonly kind: "all" | "any"; readonly operands: readonly Condition[] }
  | { readonly kind: "ahead"; readonly pattern: Choice };

/** Sets the type or the text of the rule that it stands in. */
export type Effect =
  | { readonly kind: "type"; readonly span: Span; readonly type: number }
  | { readonly kind: "text"; readonly span: Span; readonly text: string };

/** Where what a label matches begins or ends, if host code uses it. */
export interface LabelEdge {
  readonly kind: "label";
  readonly span: Span;
  readonly name: string;
  readonly isEnd: boolean;
  /** The type of the rule that is called. Any other label holds a character. */
  readonly type: number | undefined;
}

export interface HostCode {
  readonly kind: "action" | "predicate";
  readonly span: Span;
  readonly code: Code;
}

export interface PatternRule {
  readonly source: Rule;
  readonly isToken: boolean;
  readonly body: Choice;
  /** What must hold for a token to begin with this rule. */
  readonly guard?: Condition;
}

export type PatternRules = ReadonlyMap<string, PatternRule>;

/** Calls `visit` on every pattern of a sequence, at any depth, but not on those that conditions ask about. */
export function forEachPattern(sequence: Sequence, visit: (pattern: Pattern) => void): void {
  for (const pattern of sequence) {
    visit(pattern);
    if (pattern.kind === "dropped") forEachPattern(pattern.body, visit);
    else if (pattern.kind === "choice") for (const inner of pattern.alternatives) forEachPattern(inner, visit);
  }
}

/** Whether a sequence, or a rule that it can call, has a pattern that passes the test. */
export function reaches(sequence: Sequence, rules: PatternRules, test: (pattern: Pattern) => boolean): boolean {
  const pending = new Set<Sequence | Choice>([sequence]);
  let found = false;
  for (const next of pending) {
    forEachPattern("kind" in next ? [next] : next, (pattern) => {
      found ||= test(pattern);
      const callee = pattern.kind === "call" && rules.get(pattern.name);
      if (callee) pending.add(callee.body);
    });
    if (found) return true;
  }
  return false;
}

export function changesText({ kind }: Pattern): boolean {
  return kind === "dropped" || kind === "text";
}

export function choiceOf(span: Span, alternatives: readonly Sequence[], quantifier?: Choice["quantifier"]): Choice {
  return { kind: "choice", span, alternatives, quantifier, greedy: true };
}
