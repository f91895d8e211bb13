/** A tree parser made from tables. */
import type { CommonTree } from "../common-tree.js";
import type { ATN } from "../../tables/atn.js";
import type { PredictionCache } from "../../engine/cache.js";
import type { EmbeddedCode } from "../../recognizers/embedded-code.js";
import type { RecognitionException } from "../../recognizers/exceptions.js";
import { ParserInterpreter } from "../../recognizers/parser-interpreter.js";
import type { Token } from "../../streams/token.js";
import type { Vocabulary } from "../../vocabulary.js";
import { isInContext } from "./context.js";
import { nearestRealToken, TreeErrorStrategy } from "./error-strategy.js";
import { TreeFilter } from "./filter.js";
import type { CommonTreeNodeStream } from "./node-stream.js";
import { NodeTokens } from "./node-tokens.js";

export interface TreeTables {
  readonly fileName: string;
  readonly vocabulary: Vocabulary;
  readonly ruleNames: string[];
  readonly atn: ATN;
  /** Whether patterns match as in ANTLR 2. */
  readonly matchesPrefixes: boolean;
}

/** Takes the same steps as a generated `TreeParser`, and however deep the tree is, needs no stack. */
export class TreeInterpreter extends ParserInterpreter {
  readonly #filter: TreeFilter;

  constructor(
    { fileName, vocabulary, ruleNames, atn, matchesPrefixes }: TreeTables,
    readonly input: CommonTreeNodeStream,
    code: EmbeddedCode<TreeInterpreter>,
    cache?: PredictionCache,
  ) {
    const tokens = new NodeTokens(input);
    tokens.adaptTo(atn.maxTokenType, matchesPrefixes);
    super(fileName, vocabulary, ruleNames, atn, tokens, TreeInterpreter.#outsideTrials(code), cache);
    this.errorHandler = new TreeErrorStrategy();
    this.#filter = new TreeFilter(this, Object.keys(code.predicates ?? {}).length > 0);
  }

  /** Tries `topdown` at each node on the way down, and `bottomup` on the way up. Returns the tree as it then is. */
  downup(tree: CommonTree | null = this.input.getTreeSource(), maxRewrites?: number): CommonTree | null {
    return this.#filter.downup(tree, (rule) => this.parse(this.getRuleIndex(rule)), maxRewrites);
  }

  /** Whether the next node's ancestors end with these token names, such as `"METHOD ... BLOCK"`. */
  inContext(context: string): boolean {
    return isInContext(this.input.LT(1), context, this.vocabulary);
  }

  override notifyErrorListeners(message: string, token?: Token | null, e?: RecognitionException | null): void {
    super.notifyErrorListeners(message, nearestRealToken(this, token), e);
  }

  protected override $choose(state: number): number {
    return this.#filter.replay(state) || this.#filter.record(state, super.$choose(state));
  }

  static #outsideTrials(code: EmbeddedCode<TreeInterpreter>): EmbeddedCode<ParserInterpreter> {
    const actions = { ...code.actions };
    for (const [text, action] of Object.entries(actions)) {
      actions[text] = (walker, context) => (walker.#filter.mayAct() ? action(walker, context) : undefined);
    }
    return { ...code, actions } as EmbeddedCode<ParserInterpreter>;
  }
}
