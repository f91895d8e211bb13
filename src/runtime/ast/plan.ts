/**
 * How a parser builds its AST, as data that is the same for every target language.
 *
 * `code` holds records, each of which is known by its address. A _list_ is a count and that many numbers. Any other
 * record is one of the ops below, followed by the operands that its comment names. Strings are indexes into `strings`.
 * `NONE` is an absent operand. A _slot_ is one of the running rule's streams of matched things, numbered in each rule.
 */
export interface AstPlan {
  readonly version: number;
  /** Pairs of an ATN state and a list of `Step`s, to run on what the state's edge matched: a token, a node or a call. */
  readonly matches: readonly number[];
  /** Pairs of an ATN state and a list of `Step`s, to run once the parser has left that state, after any `matches`. */
  readonly passes: readonly number[];
  /** Pairs of a token type and the name of the class of its nodes. */
  readonly classes: readonly number[];
  readonly code: readonly number[];
  readonly strings: readonly string[];
}

/** Version 1 lacks the values from `All` on, and is otherwise the same. */
export const AST_PLAN_VERSION = 2;
export const NONE = -1;

/** Steps work on an _item_, which begins as the matched token or node, or as the tree of the call. */
export const enum Step {
  /** class. The item becomes a new node for itself. */
  Node,
  /** The item, a node of an input tree, becomes a copy of its whole subtree. */
  Copy,
  /** The item is what `$x.tree` gives for the matched token. */
  Keep,
  /** The item joins the children of the current root. */
  Child,
  /** The item becomes the current root, above the old one. */
  Root,
  /** slot. The item joins a stream, unless it is null. */
  Collect,
  /** slot. `x=`: the item replaces a stream's contents. */
  Label,
  /** slot. `x+=`: the item joins a stream, even if it is null. */
  Append,
  /** token type, list of steps. For one member of a set. */
  IfType,
  /** Ends the left operand of a left-recursive rule. The item becomes its tree. */
  Operand,
  /** A tree pattern begins, and has a root of its own. */
  Open,
  /** It ends, and its tree joins the root around it. */
  Close,
  /**
   * `RewriteMode`, the slot of `$rule`, the list of the labels' slots, which start afresh, and
   * a list of pairs of a condition (a `Value`) and a template (a list of `Part`s).
   */
  Rewrite,
  /** As `Rewrite`, and then an `Edit` and the slot of the tree that it changes with what the template makes. */
  Edit,
}

export const enum RewriteMode {
  Plain,
  /** ANTLR 2's: elements go on adding to the result, and whatever was not matched is left out. */
  Assignment,
  /**
   * ANTLR 3's: a node whose first children come from a list shares that list, so a later use of the list also gives
   * whatever has been added to the node since.
   */
  SharedLists,
}

export const enum Edit {
  Assign,
  AddChild,
  SetType,
  SetText,
}

export const enum Part {
  /** slot, description, class. A new node for the stream's next token or node. */
  Node,
  /** slot, description. The stream's next tree; as a root, only its top node. */
  Subtree,
  /** token type, default text, class, list of `Value`s. */
  Imaginary,
  /** `Value` */
  Code,
  /** the root's `Part`, list of `Part`s */
  Tree,
  /** list of the slots that control it, list of `Part`s */
  Optional,
  /** As `Optional`. */
  Star,
  /** As `Optional`, and a description. */
  Plus,
}

/** Where a slot is `NONE`, the value is about the running rule. */
export const enum Value {
  /** string */
  Literal,
  /** slot. What was last matched for it. */
  Matched,
  /** slot */
  Text,
  /** slot */
  Start,
  /** slot */
  Stop,
  /** slot */
  Tree,
  /** list of `Value`s, whose texts are joined */
  Join,
  /** `Value`, 1 to test that it is null and 0 that it is not */
  IsNull,
  /** its place among the host code of its state, and its text. */
  Host,
  /** list of `Value`s, which are evaluated until one does not hold */
  All,
  /** `Value` */
  Not,
  /** `Value`, token type. Whether it is a token or a node of that type. */
  HasType,
  /** `Value`, string */
  HasText,
}
