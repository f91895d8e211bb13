/** What is known of a rule's tree while the rule runs. */
import type { Token } from "../streams/token.js";
import type { ParserRuleContext } from "../tree/nodes.js";
import { RewriteCardinalityException, RewriteEmptyStreamException } from "./errors.js";
import type { CommonTree } from "./common-tree.js";

/** What an element matches: a token, a node of an input tree, or a call. */
export type Matched = Token | CommonTree | ParserRuleContext;
export type Item = Token | CommonTree | null;

/** The builder keeps its state on the rules' contexts, so nothing is left to undo when a rule ends by an exception. */
export interface AstContext extends ParserRuleContext {
  $frame?: Frame;
  $tree?: CommonTree | null;
}

export class Frame {
  /** The tree so far, which is a nil root until something is made its root. */
  root: CommonTree | null = null;
  /** Where elements go instead of `root`: the first member of a list that was assigned, if it has children. */
  receiver: CommonTree | null = null;
  /** ANTLR 2 links the next element to the last that it added, and so loses what an action has added since. */
  linked: { readonly parent: CommonTree; readonly count: number } | undefined = undefined;
  /** The roots around the tree patterns that are open. */
  outerRoots: (CommonTree | null)[] | undefined = undefined;
  /** Whether a rewrite has been applied. Only a builder that changes trees in place keeps track. */
  isRewritten: boolean = false;
  /** Set when a step could not be taken and that has been reported. The rule's tree is then an error node. */
  error: RewriteCardinalityException | undefined = undefined;
  private streams: (Stream | undefined)[] | undefined = undefined;

  stream(slot: number): Stream {
    return ((this.streams ??= [])[slot] ??= new Stream());
  }
}

/** The things that one token, rule or label has matched, and how many of them templates have taken. */
export class Stream {
  items: Item[] = [];
  last: Matched | null = null;
  /** Set for `x+=`. */
  isList: boolean = false;
  private cursor: number = 0;
  /** Set once a loop has been through the stream, whose trees may then be in use. */
  private isUsed: boolean = false;

  get hasNext(): boolean {
    return this.cursor < this.items.length;
  }

  /** Whether the next item may already be part of a tree. */
  get needsCopy(): boolean {
    return this.isUsed || !this.hasNext;
  }

  set(item: Item): void {
    this.items = item === null ? [] : [item];
  }

  /** A single item is given any number of times, except by a list label, which as in ANTLR 3 then gives nothing. */
  next(description: string): Item {
    if (this.hasNext) return this.items[this.cursor++];
    if (this.items.length === 0) throw new RewriteEmptyStreamException(description);
    if (this.items.length > 1) throw new RewriteCardinalityException(description);
    return this.isList ? null : this.items[0];
  }

  rewind(isUsed: boolean): void {
    this.cursor = 0;
    this.isUsed = isUsed;
  }
}

/** The AST that a rule built. Null if it built none. */
export function astOf(context: ParserRuleContext): CommonTree | null {
  return (context as AstContext).$tree ?? null;
}
