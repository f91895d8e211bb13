/** Tries a parser rule on the tokens ahead: it predicts and matches as a parse would, but builds and reports nothing. */
import { ParserATNSimulator } from "../engine/predictor.js";
import { callStackHasRoom } from "../recognizers/call-stack.js";
import { NestingLimitException, NoViableAltException } from "../recognizers/exceptions.js";
import type { Parser } from "../recognizers/parser.js";
import { RuleWalk } from "../recognizers/rule-walk.js";
import { StateKind } from "../tables/atn-format.js";
import type { ParserRuleContext } from "../tree/nodes.js";

/** The call stack is checked each time that trials nest this much deeper. */
const TRIALS_PER_CHECK = 16;

const trials = /* @__PURE__ */ new WeakMap<Parser, Trial>();

/** Whether `rule` matches some tokens that start at the input's cursor. The cursor ends where it was. */
export function parserRuleMatches(parser: Parser, rule: number): boolean {
  let trial = trials.get(parser);
  if (trial?.parser.tokenStream !== parser.tokenStream) trials.set(parser, (trial = new Trial(parser)));
  return trial.matches(rule);
}

class Trial extends RuleWalk {
  readonly #host: Parser;
  /**
   * By index and rule. Results last until the outermost trial ends, which keeps nested predicates polynomial. After that
   * actions may run, and change what the grammar's predicates say.
   */
  readonly #known: Map<number, boolean> = new Map();
  #nesting: number = 0;

  constructor(host: Parser) {
    super(host.$standIn(host.tokenStream));
    this.#host = host;
    const { parser } = this;
    parser.interpreter = new ParserATNSimulator(parser, host.atn, host.interpreter.cache);
    parser.buildParseTrees = false;
    parser.sempred = (context, rule, predicate) => this.#askHost(context, rule, predicate);
  }

  matches(rule: number): boolean {
    const { parser } = this;
    const { tokenStream: input, interpreter, context, $precedence } = parser;
    const host = this.#host;
    const start = input.index;
    const key = start * parser.atn.ruleStarts.length + rule;
    const known = this.#known.get(key);
    if (known !== undefined) return known;
    if (this.#nesting % TRIALS_PER_CHECK === TRIALS_PER_CHECK - 1 && !callStackHasRoom()) {
      throw new NestingLimitException(host, "syntactic predicates nest too deeply for the call stack");
    }
    if (interpreter.cache !== host.interpreter.cache) interpreter.cache = host.interpreter.cache;

    // A predicate that comes back to itself without reading anything fails.
    this.#known.set(key, false);
    this.#nesting++;
    const marker = input.mark();
    try {
      const result = this.walk(rule, host.context) !== null;
      this.#known.set(key, result);
      return result;
    } finally {
      if (--this.#nesting === 0) this.#known.clear();
      parser.context = context;
      parser.$precedence = $precedence;
      input.seek(start);
      input.release(marker);
    }
  }

  /** Anything may follow the rule on trial, so what can be left out is, if nothing fits. */
  protected override decide(state: number): number {
    const { atn } = this.parser;
    try {
      return super.decide(state);
    } catch (error) {
      if (!(error instanceof NoViableAltException)) throw error;
    }
    for (let alt = atn.edgeCount(state); alt > 0; alt--) {
      const next = atn.target(state, alt - 1);
      if (atn.kinds[next] === StateKind.LoopEnd || next === atn.partners[state]) return alt;
    }
    return 0;
  }

  /** As in a parse, a wildcard also takes a type that the grammar does not know. */
  protected override fits(edge: number, type: number): boolean {
    const { atn } = this.parser;
    return atn.matches(edge, type, Math.max(type, atn.maxTokenType));
  }

  /** A predicate that is given a context reads parameters or labels, which frames don't have, and so counts as true. */
  #askHost(context: ParserRuleContext | null, rule: number, predicate: number): boolean {
    if (context !== null) return true;
    const host = this.#host;
    const running = host.context;
    host.context = this.parser.context;
    try {
      return host.sempred(null, rule, predicate);
    } finally {
      host.context = running;
    }
  }
}
