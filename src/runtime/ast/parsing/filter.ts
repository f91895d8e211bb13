/** Filter mode: tries rules at every node of a tree, and passes over the nodes where they don't match. */
import type { AstBuilder } from "../builder.js";
import type { CommonTree } from "../common-tree.js";
import { StateKind } from "../../tables/atn-format.js";
import { decisionStateAt } from "../../engine/shortcuts.js";
import { DefaultErrorStrategy } from "../../recognizers/error-strategy.js";
import { FailedPredicateException, type RecognitionException } from "../../recognizers/exceptions.js";
import type { Parser } from "../../recognizers/parser.js";
import type { Token } from "../../streams/token.js";
import type { ParserRuleContext } from "../../tree/nodes.js";
import { InPlaceTreeBuilder, membersOf } from "./builder.js";
import type { NodeTokens } from "./node-tokens.js";

/** Ends an attempt. No rule catches it, and as it is made once it costs no stack trace. */
const NO_MATCH = /* @__PURE__ */ new Error("The filter's rule does not match here.");

const enum Outcome {
  Matched,
  Mismatched,
  /** The nodes fitted, as far as a predicate that was false. */
  Refused,
}

const enum Phase {
  Down,
  Children,
  Up,
}

/** A decision that an attempt has made. */
interface Choice {
  readonly state: number;
  alt: number;
  context: ParserRuleContext;
}

/** A filter has made more rewrites than it was allowed. */
export class RewriteLimitError extends Error {
  override readonly name: string = "RewriteLimitError";
  /** The whole tree, as far as the filter got with it. */
  tree: CommonTree | null = null;
}

export type FilterHost = Parser & { readonly astBuilder?: AstBuilder };

/**
 * Prediction cannot see a predicate that comes after a node, as in `^('*' a=INT .) {$a.int == 0}?`, and ANTLR 3 gets to
 * the next alternative by backtracking. So where a grammar has predicates, a rule is first run on trial, with no actions
 * or rewrites. If a predicate refuses, it is run again with the next alternative of the latest choice that is still
 * open. The choices of the last run are then replayed in earnest.
 */
export class TreeFilter extends DefaultErrorStrategy {
  #isTrying: boolean = false;
  /** Whether any trial at this node has left out an action or a rewrite. If none has, there is nothing to replay. */
  #hasHeldBack: boolean = false;
  #rewritesLeft: number = Infinity;
  #trail: Choice[] = [];
  #position: number = 0;
  #outcome: Outcome = Outcome.Matched;
  /** After a failed trial: the place in the trail of the choice to change, or -1. */
  #retry: number = -1;

  constructor(
    private readonly parser: FilterHost,
    private readonly hasPredicates: boolean,
  ) {
    super();
  }

  /** Asked before each action and rewrite: false while the rule is on trial. */
  mayAct(): boolean {
    this.#hasHeldBack ||= this.#isTrying;
    return !this.#isTrying;
  }

  /** Visits the nodes depth first: `topdown` before a node's children and `bottomup` after. Returns the new tree. */
  downup(tree: CommonTree | null, run: (rule: string) => unknown, maxRewrites: number = Infinity): CommonTree | null {
    const down = this.#step("topdown", (node, rule) => this.applyOnce(node, rule), run);
    const up = this.#step("bottomup", (node, rule) => this.applyRepeatedly(node, rule), run);
    const nodes: CommonTree[] = [];
    const phases: Phase[] = [];
    const schedule = (list: readonly CommonTree[], phase: Phase): void => {
      for (let i = list.length - 1; i >= 0; i--) phases[nodes.push(list[i]) - 1] = phase;
    };
    this.#rewritesLeft = maxRewrites;
    schedule(membersOf(tree), Phase.Down);
    for (let node = nodes.pop(); node !== undefined; node = nodes.pop()) {
      const phase = phases.pop();
      if (phase === Phase.Children) {
        schedule([node], Phase.Up);
        schedule(node.children, Phase.Down);
        continue;
      }
      const result = phase === Phase.Down ? down(node) : up(node);
      if (node === tree) tree = result;
      if (this.#rewritesLeft < 0) {
        this.#rewritesLeft = Infinity;
        const message = `the filter is still rewriting the tree after ${maxRewrites} rewrites`;
        throw Object.assign(new RewriteLimitError(message), { tree });
      }
      if (phase === Phase.Down) schedule(membersOf(result), Phase.Children);
    }
    this.#rewritesLeft = Infinity;
    this.#tokens.open(tree);
    return tree;
  }

  /** Runs a rule at one node, and reports no errors. Returns what is then in the node's place. */
  applyOnce(tree: CommonTree | null, rule: () => unknown): CommonTree | null {
    if (tree === null) return null;
    const { parser } = this;
    const { errorHandler } = parser;
    this.#tokens.open(tree);
    const root = this.#tokens.get(0);
    parser.errorHandler = this;
    if (parser.astBuilder instanceof InPlaceTreeBuilder) parser.astBuilder.filter = this;
    try {
      if (this.hasPredicates) this.#findTrail(rule);
      if (!this.hasPredicates || this.#hasHeldBack) this.#attempt(rule);
    } finally {
      this.#trail = [];
      this.#isTrying = this.#hasHeldBack = false;
      parser.errorHandler = errorHandler;
    }
    if (root.current !== root.node) this.#rewritesLeft--;
    return tree.isNil() ? tree : root.current;
  }

  /** Runs a rule on its own result until that no longer changes, or is not one tree. */
  applyRepeatedly(tree: CommonTree | null, rule: () => unknown): CommonTree | null {
    for (;;) {
      const result = this.applyOnce(tree, rule);
      if (result === tree || result === null || result.isNil() || this.#rewritesLeft < 0) return result;
      tree = result;
    }
  }

  /** The alternative that the trail dictates at the parser's next decision, or 0. */
  replay(state: number): number {
    const choice = this.#trail.at(this.#position);
    if (choice?.state !== state) {
      // An action has changed what a predicate says, and the rest of the trail is of no use.
      if (choice) this.#trail.length = this.#position;
      return 0;
    }
    this.#position++;
    this.parser.state = state;
    choice.context = this.parser.context!;
    return choice.alt;
  }

  /** Notes the alternative that prediction chose, and returns it. */
  record(state: number, alt: number): number {
    if (this.#isTrying) this.#position = this.#trail.push({ state, alt, context: this.parser.context! });
    return alt;
  }

  // As the parser's error strategy

  override sync(_recognizer: Parser): void {}

  override reportError(_recognizer: Parser, _e: RecognitionException): void {}

  override recoverInline(_recognizer: Parser): Token {
    this.#fail(Outcome.Mismatched);
  }

  override recover(_recognizer: Parser, e: RecognitionException): void {
    this.#fail(e instanceof FailedPredicateException ? Outcome.Refused : Outcome.Mismatched);
  }

  get #tokens(): NodeTokens {
    return this.parser.tokenStream as NodeTokens;
  }

  /** Most nodes cannot start the rule, which one lookup tells. */
  #step(
    name: string,
    apply: (node: CommonTree, rule: () => unknown) => CommonTree | null,
    run: (rule: string) => unknown,
  ): (node: CommonTree) => CommonTree | null {
    const { summaries, ruleStarts } = this.parser.atn;
    const index = this.parser.getRuleIndex(name);
    if (index < 0) return (node) => node;
    const start = ruleStarts[index];
    const rule = (): unknown => run(name);
    return (node) =>
      summaries.canRead(start, this.#tokens.typeOfNode(node)) || summaries.canEndRule(start) ? apply(node, rule) : node;
  }

  /** Leaves the trail of the first run that matches or, failing that, of the last that a predicate refused. */
  #findTrail(rule: () => unknown): void {
    this.#isTrying = true;
    let refused: Choice[] | undefined;
    for (let outcome; (outcome = this.#attempt(rule)) !== Outcome.Matched;) {
      if (outcome === Outcome.Refused) refused = this.#trail.map((choice) => ({ ...choice }));
      if (refused === undefined || this.#retry < 0) {
        this.#trail = refused ?? [];
        break;
      }
      this.#trail.length = this.#retry + 1;
      this.#trail[this.#retry].alt++;
    }
    this.#isTrying = false;
  }

  /** Whether a choice has another alternative that may fit. Those of loops, and of rules that have ended, are final. */
  #isOpen({ state, alt, context }: Choice): boolean {
    const { atn, interpreter } = this.parser;
    const decision = decisionStateAt(atn, state);
    const kind: StateKind = atn.kinds[decision];
    if (kind === StateKind.StarLoopEntry || kind === StateKind.PlusLoopBack || context.stop !== null) return false;
    return alt < atn.edgeCount(decision) && interpreter.shortcuts.oneTokenSets(atn.decisions[decision]) === null;
  }

  #attempt(rule: () => unknown): Outcome {
    this.#outcome = Outcome.Matched;
    this.#position = 0;
    this.#tokens.seek(0);
    try {
      rule();
    } catch (error) {
      if (error !== NO_MATCH) throw error;
    }
    return this.#outcome;
  }

  #fail(outcome: Outcome): never {
    this.#outcome = outcome;
    this.#retry = this.#isTrying ? this.#trail.findLastIndex((choice) => this.#isOpen(choice)) : -1;
    throw NO_MATCH;
  }
}
