/** The base classes of generated tree parsers. */
import type { CommonTree } from "../common-tree.js";
import type { RecognitionException } from "../../recognizers/exceptions.js";
import { Parser } from "../../recognizers/parser.js";
import type { Token } from "../../streams/token.js";
import { isInContext } from "./context.js";
import { nearestRealToken, TreeErrorStrategy } from "./error-strategy.js";
import { TreeFilter } from "./filter.js";
import { CommonTreeNodeStream } from "./node-stream.js";
import { NodeTokens } from "./node-tokens.js";

/** A parser whose input is a tree. */
export abstract class TreeParser extends Parser {
  /** The nodes. Actions may move about in them, with `push` and `pop` for instance. */
  readonly input: CommonTreeNodeStream;

  constructor(input: CommonTreeNodeStream) {
    const tokens = new NodeTokens(input);
    super(tokens);
    this.input = input;
    this.errorHandler = new TreeErrorStrategy();
    // In a generated class the vocabulary is static, so it is there already.
    tokens.adaptTo((this as Parser).vocabulary.maxTokenType, this.$matchesPrefixes);
  }

  getTreeNodeStream(): CommonTreeNodeStream {
    return this.input;
  }

  /** Whether the next node's ancestors end with these token names, such as `"METHOD ... BLOCK"`. */
  inContext(context: string): boolean {
    return isInContext(this.input.LT(1), context, this.vocabulary);
  }

  /** Listeners are given the nearest token of the input. */
  override notifyErrorListeners(message: string, token?: Token | null, e?: RecognitionException | null): void {
    super.notifyErrorListeners(message, nearestRealToken(this, token), e);
  }

  /** Whether patterns match as in ANTLR 2. */
  protected get $matchesPrefixes(): boolean {
    return false;
  }

  /** Stands for the automaton's helper rule of this name, and takes no stack: skips the last node's children. */
  protected $children(): void {
    const { input } = this;
    if (input.LA(1) === CommonTreeNodeStream.DOWN) input.$leave(input.$levelAt(input.index));
  }
}

/** A tree parser with `filter = true`. */
export abstract class TreeFilterParser extends TreeParser {
  protected readonly $filter: TreeFilter = new TreeFilter(this, this.$needsTrials);

  /** Tries `topdown` at each node on the way down, and `bottomup` on the way up. Returns the tree as it then is. */
  downup(tree: CommonTree | null = this.input.getTreeSource()): CommonTree | null {
    return this.$filter.downup(tree, (rule) => (Reflect.get(this, rule) as () => unknown).call(this));
  }

  /** Tries a rule, such as `() => walker.sum()`, at one node. Returns what is then in the node's place. */
  applyOnce(tree: CommonTree | null, rule: () => unknown): CommonTree | null {
    return this.$filter.applyOnce(tree, rule);
  }

  /** Tries a rule on its own result, until that no longer changes. */
  applyRepeatedly(tree: CommonTree | null, rule: () => unknown): CommonTree | null {
    return this.$filter.applyRepeatedly(tree, rule);
  }

  /** Whether the grammar has predicates, and its actions ask `$filter.mayAct`. */
  protected get $needsTrials(): boolean {
    return false;
  }

  protected override $choose(state: number): number {
    return this.$filter.replay(state) || this.$filter.record(state, super.$choose(state));
  }
}
