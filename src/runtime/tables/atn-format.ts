// The names of the numbers in ANTLR's serialization format 4. The sections, in order:
//
//   version, grammar type, greatest token type
//   states:      count; kind and, unless it is Invalid, rule; a loop end adds its loop back, a block start its end
//   non-greedy:  count; state
//   precedence:  count; the start state of a left-recursive rule
//   rules:       count; start state and, in a lexer, token type
//   modes:       count; start state
//   sets:        count; number of ranges, whether it holds EOF, then from and to for each range
//   edges:       count; the six fields of `Edge`, grouped by source state. Returns from rules are implied.
//   decisions:   count; state
//   commands:    in a lexer only: count; kind and two arguments

export const enum Format {
  Version = 4,
  Lexer = 0,
  Parser = 1,
}

export const enum StateKind {
  Invalid,
  Basic,
  RuleStart,
  BlockStart,
  PlusBlockStart,
  StarBlockStart,
  TokenStart,
  RuleStop,
  BlockEnd,
  StarLoopBack,
  StarLoopEntry,
  PlusLoopBack,
  LoopEnd,
}

/** An edge's fields, from its offset. The meaning of the last three depends on the kind. */
export const enum Edge {
  Source,
  /** For a call, the state to return to. */
  Target,
  Kind,
  /** Atom: the symbol. Range: its first symbol. Set: its index. Call: the start state. Predicate, action: the rule. */
  First,
  /** Range: its last symbol. Call: the rule. Predicate, action: its index. */
  Second,
  /** Atom, range: whether `First` is really EOF. Call: the precedence. Predicate: whether it reads the context. */
  Third,
  Size,
}

export const enum EdgeKind {
  /** Not in the format: what a state without edges reports. */
  None,
  Epsilon,
  Range,
  Call,
  Predicate,
  Atom,
  Action,
  Set,
  NotSet,
  Wildcard,
  /** `First` is the operator's precedence. */
  Precedence,
}

/** A lexer command. `Custom` is an embedded action, with its rule and index as arguments. */
export const enum Command {
  Channel,
  Custom,
  Mode,
  More,
  PopMode,
  PushMode,
  Skip,
  Type,
}

/** Whether an edge of this kind reads a symbol. */
export function consumes(kind: EdgeKind): boolean {
  return kind === EdgeKind.Atom || kind === EdgeKind.Range || (kind >= EdgeKind.Set && kind <= EdgeKind.Wildcard);
}
