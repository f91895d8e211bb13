/** Tries a parser rule on the tokens ahead: it predicts and matches as a parse would, but builds and reports nothing. */
import { consumes, Edge, EdgeKind, StateKind } from "../tables/atn-format.js";
import { callStackHasRoom } from "../engine/call-stack.js";
import { NestingLimitException, NoViableAltException } from "../recognizers/exceptions.js";
import { Parser } from "../recognizers/parser.js";
import { ParserATNSimulator } from "../engine/predictor.js";
import { Symbols } from "../symbols.js";
import { ParserRuleContext } from "../tree/nodes.js";
import type { Vocabulary } from "../vocabulary.js";

/** The call stack is checked each time that trials nest this much deeper. */
const TRIALS_PER_CHECK = 16;

const trials = /* @__PURE__ */ new WeakMap<Parser, Trial>();

/** Whether `rule` matches some tokens that start at the input's cursor. The cursor ends where it was. */
export function parserRuleMatches(parser: Parser, rule: number): boolean {
  let trial = trials.get(parser);
  if (trial?.tokenStream !== parser.tokenStream) trials.set(parser, (trial = new Trial(parser)));
  return trial.matches(rule);
}

class Frame extends ParserRuleContext {
  constructor(
    parent: ParserRuleContext | null,
    invokingState: number,
    private readonly rule: number,
    readonly precedence: number,
  ) {
    super(parent, invokingState);
  }

  override get ruleIndex(): number {
    return this.rule;
  }
}

/** Stands in for the parser before the predictor, so that the parser's own state and listeners notice nothing. */
class Trial extends Parser {
  readonly #host: Parser;
  /**
   * By index and rule. Results last until the outermost trial ends, which keeps nested predicates polynomial. After that
   * actions may run, and change what the grammar's predicates say.
   */
  readonly #known: Map<number, boolean> = new Map();
  #nesting: number = 0;

  constructor(host: Parser) {
    super(host.tokenStream);
    this.#host = host;
    this.interpreter = new ParserATNSimulator(this, host.atn, host.interpreter.cache);
  }

  get grammarFileName(): string {
    return this.#host.grammarFileName;
  }

  get ruleNames(): string[] {
    return this.#host.ruleNames;
  }

  get vocabulary(): Vocabulary {
    return this.#host.vocabulary;
  }

  /** A predicate that is given a context reads parameters or labels, which frames don't have, and so counts as true. */
  override sempred(context: ParserRuleContext | null, rule: number, predicate: number): boolean {
    if (context !== null) return true;
    const host = this.#host;
    const running = host.context;
    host.context = this.context;
    try {
      return host.sempred(null, rule, predicate);
    } finally {
      host.context = running;
    }
  }

  override getPrecedence(): number {
    return (this.context as Frame).precedence;
  }

  override precpred(_context: ParserRuleContext | null, precedence: number): boolean {
    return precedence >= this.getPrecedence();
  }

  matches(rule: number): boolean {
    const { tokenStream: input, context } = this;
    const start = input.index;
    const key = start * this.atn.ruleStarts.length + rule;
    const known = this.#known.get(key);
    if (known !== undefined) return known;
    if (this.#nesting % TRIALS_PER_CHECK === TRIALS_PER_CHECK - 1 && !callStackHasRoom()) {
      throw new NestingLimitException(this.#host, "syntactic predicates nest too deeply for the call stack");
    }
    if (this.interpreter.cache !== this.#host.interpreter.cache) this.interpreter.cache = this.#host.interpreter.cache;

    // A predicate that comes back to itself without reading anything fails.
    this.#known.set(key, false);
    this.#nesting++;
    const marker = input.mark();
    try {
      const result = this.#run(rule);
      this.#known.set(key, result);
      return result;
    } finally {
      if (--this.#nesting === 0) this.#known.clear();
      this.context = context;
      input.seek(start);
      input.release(marker);
    }
  }

  #run(rule: number): boolean {
    const { atn, tokenStream: input } = this;
    const { data } = atn;
    let frame: ParserRuleContext = (this.context = new Frame(this.#host.context, -1, rule, 0));
    for (let state = atn.ruleStarts[rule]; ;) {
      if (atn.kinds[state] === StateKind.RuleStop) {
        if (frame.invokingState < 0) return true;
        state = atn.target(frame.invokingState);
        frame = this.context = frame.parent!;
        continue;
      }
      if (atn.edgeCount(state) > 1) {
        const alt = this.#decide(state);
        if (alt === 0) return false;
        state = atn.target(state, alt - 1);
        continue;
      }
      const edge = atn.edges[state];
      const kind = atn.edgeKind(state);
      if (kind === EdgeKind.Call) {
        frame = this.context = new Frame(frame, state, data[edge + Edge.Second], data[edge + Edge.Third]);
        state = data[edge + Edge.First];
        continue;
      }
      if (consumes(kind)) {
        const type = input.LA(1);
        if (!atn.matches(edge, type, Math.max(type, atn.maxTokenType))) return false;
        if (type !== Symbols.EOF) input.consume();
      } else if (kind === EdgeKind.Predicate) {
        if (!this.sempred(data[edge + Edge.Third] ? frame : null, data[edge + Edge.First], data[edge + Edge.Second]))
          return false;
      }
      state = atn.target(state);
    }
  }

  /** The alternative to take, or 0. Anything may follow the rule on trial, so what can be left out is, if nothing fits. */
  #decide(state: number): number {
    const { atn } = this;
    try {
      return this.interpreter.adaptivePredict(this.tokenStream, atn.decisions[state], this.context);
    } catch (error) {
      if (!(error instanceof NoViableAltException)) throw error;
    }
    for (let alt = atn.edgeCount(state); alt > 0; alt--) {
      const next = atn.target(state, alt - 1);
      if (atn.kinds[next] === StateKind.LoopEnd || next === atn.partners[state]) return alt;
    }
    return 0;
  }
}
