import type { ATN } from "../tables/atn.js";
import type { PredictionCache } from "../engine/cache.js";
import type { IntStream } from "../streams/char-stream.js";
import type { ParseInfo } from "../extras/diagnostics/parse-info.js";
import {
  type ANTLRErrorListener,
  ConsoleErrorListener,
  ProxyErrorListener,
  watchesDecisions,
} from "./error-listener.js";
import type { RecognitionException } from "./exceptions.js";
import { Symbols } from "../symbols.js";
import type { ParserRuleContext } from "../tree/nodes.js";
import { RuntimeMetaData } from "../version.js";
import type { Vocabulary } from "../vocabulary.js";

/** The part of a lexer or parser that runs its automaton. */
export interface ATNSimulator {
  readonly atn: ATN;
  cache: PredictionCache;
  reset(): void;
  /** Forgets what has been learned about this automaton. */
  clearDFA(): void;
}

/**
 * What lexers and parsers have in common.
 *
 * Grammars add rules and members to these classes, under any names. So what is not ANTLR's API is either `#private` or,
 * where the engine and generated code need it, starts with `$`.
 */
export abstract class Recognizer<Simulator extends ATNSimulator = ATNSimulator> {
  static readonly EOF: number = -1;

  interpreter!: Simulator;
  /** @internal */
  $watchesDecisions: boolean = false;
  #listeners: readonly ANTLRErrorListener[] = [ConsoleErrorListener.instance];
  #state: number = -1;

  constructor() {
    // A parser sets `state` at every step. So unless a subclass has its own accessor, a plain field hides this class's.
    let owner: object = new.target.prototype;
    while (!Object.hasOwn(owner, "state")) owner = Object.getPrototypeOf(owner) as object;
    if (owner !== Recognizer.prototype) return;
    Object.defineProperty(this, "state", { value: -1, writable: true, enumerable: true, configurable: true });
  }

  abstract get grammarFileName(): string;
  abstract get ruleNames(): string[];
  abstract get vocabulary(): Vocabulary;
  abstract get inputStream(): IntStream | null;

  /** The state of the automaton that the recognizer is in. */
  get state(): number {
    return this.#state;
  }

  set state(state: number) {
    this.#state = state;
  }

  get atn(): ATN {
    return this.interpreter.atn;
  }

  get serializedATN(): number[] {
    return Array.from(this.atn.data);
  }

  get errorListenerDispatch(): Required<ANTLRErrorListener> {
    return new ProxyErrorListener(this.#listeners);
  }

  getErrorListeners(): ANTLRErrorListener[] {
    return [...this.#listeners];
  }

  addErrorListener(listener: ANTLRErrorListener): void {
    this.#setListeners([...this.#listeners, listener]);
  }

  removeErrorListener(listener: ANTLRErrorListener): void {
    this.#setListeners(this.#listeners.filter((other) => other !== listener));
  }

  removeErrorListeners(): void {
    this.#setListeners([]);
  }

  /** Token types by symbolic name and by literal. */
  getTokenTypeMap(): Map<string, number> {
    const { vocabulary } = this;
    const types = new Map<string, number>();
    for (let type: number = Symbols.EOF; type <= vocabulary.maxTokenType; type++) {
      for (const name of [vocabulary.getLiteralName(type), vocabulary.getSymbolicName(type)]) {
        if (name !== null) types.set(name, type);
      }
    }
    return types;
  }

  /** The type with this symbolic name or literal, or 0. */
  getTokenType(tokenName: string): number {
    return this.getTokenTypeMap().get(tokenName) ?? Symbols.INVALID;
  }

  getRuleIndexMap(): Map<string, number> {
    return new Map(this.ruleNames.map((name, index) => [name, index]));
  }

  getErrorHeader(e: RecognitionException): string {
    return `line ${e.offendingToken?.line}:${e.offendingToken?.column}`;
  }

  /** The profile so far, if this is a parser that is being profiled. */
  getParseInfo(): ParseInfo | undefined {
    return undefined;
  }

  checkVersion(toolVersion: string): void {
    RuntimeMetaData.checkVersion(toolVersion);
  }

  /** Evaluates one of the grammar's predicates. */
  sempred(_context: ParserRuleContext | null, _ruleIndex: number, _predicateIndex: number): boolean {
    return true;
  }

  precpred(_context: ParserRuleContext | null, _precedence: number): boolean {
    return true;
  }

  /** Runs one of a lexer's actions. */
  action(_context: ParserRuleContext | null, _ruleIndex: number, _actionIndex: number): void {}

  #setListeners(listeners: readonly ANTLRErrorListener[]): void {
    this.#listeners = listeners;
    this.$watchesDecisions = listeners.some(watchesDecisions);
  }
}
