import type { AstBuilder } from "../ast/builder.js";
import type { Matched } from "../ast/frame.js";
import type { ATN } from "../tables/atn.js";
import type { PredictionCache } from "../engine/cache.js";
import { BoundCode, type EmbeddedCode } from "./embedded-code.js";
import { type Alternative, Op, Program } from "../engine/program.js";
import { decisionStateAt } from "../engine/shortcuts.js";
import { tick } from "../engine/watchdog.js";
import { NestingLimitException } from "./exceptions.js";
import { Parser } from "./parser.js";
import { ParserATNSimulator } from "../engine/predictor.js";
import { Symbols } from "../symbols.js";
import type { Annotations } from "../tables/tables.js";
import type { TokenStream } from "../streams/token-stream.js";
import { ParserRuleContext } from "../tree/nodes.js";
import type { Vocabulary } from "../vocabulary.js";

const FIRST_ALTERNATIVE: Alternative = { number: 1 };

/** The one class of node that the interpreter makes for all rules. */
export class InterpreterRuleContext extends ParserRuleContext {
  /** @internal */
  $alternative: Alternative = FIRST_ALTERNATIVE;

  constructor(
    private readonly $rule: number,
    parent: ParserRuleContext | null,
    invokingState?: number,
  ) {
    super(parent, invokingState);
  }

  override get ruleIndex(): number {
    return this.$rule;
  }

  override get altLabel(): string | undefined {
    return this.$alternative.label;
  }
}

const programs = /* @__PURE__ */ new WeakMap<ATN | Annotations, Program>();

/**
 * A parser made from tables, with no generated code. It takes the same steps as generated code, so its trees and errors
 * are the same; but its stack is the chain of nodes, so nesting is limited only by `maxDepth`.
 */
export class ParserInterpreter extends Parser {
  /** The root of the last parse. */
  rootContext: InterpreterRuleContext | null = null;
  /** The node in which the overridden decision was made. */
  overrideDecisionRoot: InterpreterRuleContext | null = null;

  /** Set for a grammar with `output = AST`. */
  astBuilder: AstBuilder | undefined = undefined;

  readonly #program: Program;
  /** The last call that ended by an error. */
  #failed: ParserRuleContext | null = null;
  readonly #annotations: Annotations | undefined;
  readonly #names: Pick<Parser, "grammarFileName" | "vocabulary" | "ruleNames">;
  readonly #code: BoundCode<ParserInterpreter>;
  #override: { decision: number; tokenIndex: number; alt: number } | null = null;

  constructor(
    grammarFileName: string,
    vocabulary: Vocabulary,
    ruleNames: string[],
    atn: ATN,
    input: TokenStream,
    code?: EmbeddedCode<ParserInterpreter>,
    cache?: PredictionCache,
  ) {
    super(input);
    this.#names = { grammarFileName, vocabulary, ruleNames };
    if (atn.grammarType !== 1) throw new TypeError("A parser interpreter needs a parser's ATN.");
    this.interpreter = new ParserATNSimulator(this, atn, cache);
    this.#annotations = code?.annotations;
    this.#code = new BoundCode<ParserInterpreter>(this, code);
    const key = this.#annotations ?? atn;
    if (!programs.has(key)) programs.set(key, new Program(atn, this.#annotations));
    this.#program = programs.get(key)!;
  }

  get grammarFileName(): string {
    return this.#names.grammarFileName;
  }

  get vocabulary(): Vocabulary {
    return this.#names.vocabulary;
  }

  get ruleNames(): string[] {
    return this.#names.ruleNames;
  }

  /** The decision that `addDecisionOverride` named, or -1. */
  get overrideDecision(): number {
    return this.#override?.decision ?? -1;
  }

  get overrideDecisionInputIndex(): number {
    return this.#override?.tokenIndex ?? -1;
  }

  override reset(rewindInputStream?: boolean): void {
    super.reset(rewindInputStream);
    this.overrideDecisionRoot = null;
  }

  override sempred(context: ParserRuleContext | null, _ruleIndex: number, predicateIndex: number): boolean {
    return this.#code.test(predicateIndex, context ?? this.context);
  }

  /** Makes `decision` take `alt` the first time that it comes up at `tokenIndex`: one reading of an ambiguous input. */
  addDecisionOverride(decision: number, tokenIndex: number, alt: number): void {
    this.#override = { decision, tokenIndex, alt };
  }

  parse(startRuleIndex: number): ParserRuleContext {
    if (!(startRuleIndex in this.atn.ruleStarts)) throw new RangeError(`There is no rule ${startRuleIndex}.`);
    this.context = null;
    this.$depth = 0;
    for (let address = this.#call(startRuleIndex, -1, 0); address !== 0;) {
      try {
        address = this.#run(address);
      } catch (e) {
        address = this.#fail(e);
      }
    }
    return this.rootContext!;
  }

  /** @internal */
  protected override $hasRoomForCalls(): boolean {
    return true;
  }

  protected createInterpreterRuleContext(
    parent: ParserRuleContext | null,
    invokingState: number,
    ruleIndex: number,
  ): InterpreterRuleContext {
    return new InterpreterRuleContext(ruleIndex, parent, invokingState);
  }

  /** Runs until the start rule returns. See `Op` for the layout of instructions. */
  #run(at: number): 0 {
    const program = this.#program;
    let matched: Matched | null = this.#failed;
    while (at !== 0) {
      const code = program.code.data;
      const state = code[at + 1];
      switch (code[at] as Op) {
        case Op.Match:
          this.state = state;
          matched = this.match(code[at + 2]);
          at += 3;
          break;
        case Op.MatchSet:
          this.state = state;
          matched = this.$matchSet(this.#fitsSet(code[at + 2]));
          at += 3;
          break;
        case Op.MatchAny:
          this.state = state;
          matched = this.matchWildcard();
          at += 2;
          break;
        case Op.Call:
          tick(1);
          at = this.#call(code[at + 2], state, code[at + 3]);
          break;
        case Op.Return:
          matched = this.context;
          at = this.#return();
          break;
        case Op.Choose: {
          tick(1);
          const alt = this.#override === null ? this.$choose(state) : this.#chooseOrOverride(state);
          at = code[at + 1 + alt] || program.link(at, alt);
          break;
        }
        case Op.Sync:
          this.$sync(state);
          at += 2;
          break;
        case Op.Jump:
          at = code[at + 2];
          break;
        case Op.Alternative:
          (this.context as InterpreterRuleContext).$alternative = program.alternatives[code[at + 2]];
          at += 3;
          break;
        case Op.EndOperand:
          this.$endOperand();
          at += 2;
          break;
        case Op.Operator:
          matched = this.context;
          this.#applyOperator(state, code[at + 2]);
          at += 3;
          break;
        case Op.Predicate:
          this.#require(state, code[at + 2]);
          at += 3;
          break;
        case Op.AstMatch:
          this.astBuilder?.match(state, matched!);
          at += 2;
          break;
        case Op.AstPass:
          this.astBuilder?.pass(state);
          at += 2;
          break;
        case Op.AstFinish:
          this.astBuilder?.finish();
          at += 2;
          break;
        case Op.Action:
          this.state = state;
          this.#code.run(state, this.context);
          at += 2;
      }
    }
    return at;
  }

  #call(rule: number, invokingState: number, precedence: number): number {
    const { atn } = this.interpreter;
    const context = this.createInterpreterRuleContext(this.context, invokingState, rule);
    const start = atn.ruleStarts[rule];
    if (atn.operatorLoops[rule] < 0) this.enterRule(context, start, rule);
    else this.enterRecursionRule(context, start, rule, precedence);
    return this.#program.addressOf(start);
  }

  /** Ends the current rule. Returns the address in its caller, or 0. */
  #return(): number {
    const context = this.context as InterpreterRuleContext;
    if (this.interpreter.atn.operatorLoops[context.ruleIndex] < 0) this.exitRule();
    else this.unrollRecursionContexts(context.parent);
    if (this.$depth > 0) return this.#program.returns[context.invokingState];
    this.rootContext = context;
    return 0;
  }

  /** Does with an exception what generated rules' `catch` and `finally` do. Returns the address to go on at, or 0. */
  #fail(e: unknown): number {
    if (e instanceof NestingLimitException) while (this.$depth > 1) this.#return();
    try {
      this.$recover(e);
    } catch (fatal) {
      while (this.$depth > 0) this.#return();
      throw fatal;
    }
    this.astBuilder?.fail();
    this.#failed = this.context;
    return this.#return();
  }

  #fitsSet(edge: number): boolean {
    const type = this.tokenStream.LA(1);
    return type !== Symbols.INVALID && this.interpreter.atn.matches(edge, type, type);
  }

  #applyOperator(state: number, level: number): void {
    const { parent, invokingState, ruleIndex } = this.context!;
    const context = this.createInterpreterRuleContext(parent, invokingState, ruleIndex);
    this.pushNewRecursionContext(context, this.atn.ruleStarts[ruleIndex], ruleIndex);
    this.$requirePrecedence(state, level);
  }

  #require(state: number, index: number): void {
    this.state = state;
    if (this.sempred(this.context, this.context!.ruleIndex, index)) return;
    const predicate = this.#annotations?.predicates[index];
    throw this.createFailedPredicateException(predicate?.text, predicate?.fail);
  }

  #chooseOrOverride(state: number): number {
    const { decision, tokenIndex, alt } = this.#override!;
    const isHere =
      this.atn.decisions[decisionStateAt(this.atn, state)] === decision && this.tokenStream.index === tokenIndex;
    if (!isHere || this.overrideDecisionRoot !== null) return this.$choose(state);
    this.$sync(state);
    this.overrideDecisionRoot = this.context as InterpreterRuleContext;
    return alt;
  }
}
