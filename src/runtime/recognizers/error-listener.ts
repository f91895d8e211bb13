import type { BitSet } from "../bit-set.js";
import type { RecognitionException } from "./exceptions.js";
import type { Parser } from "./parser.js";
import type { ATNSimulator, Recognizer } from "./recognizer.js";
import type { Token } from "../streams/token.js";

/** Names the decision that a report is about. It stands where ANTLR passes the decision's DFA. */
export interface DFA {
  readonly decision: number;
  readonly atnStartState: { readonly stateNumber: number; readonly ruleIndex: number };
}

/** The alternatives that were still viable. It stands where ANTLR passes its configurations. */
export interface ATNConfigSet {
  getAlts(): BitSet;
}

/** Hears of errors and of how decisions were made. Indexes are those of tokens. */
export interface ANTLRErrorListener {
  syntaxError<S extends Token, T extends ATNSimulator>(
    recognizer: Recognizer<T>,
    offendingSymbol: S | null,
    line: number,
    column: number,
    message: string,
    e: RecognitionException | null,
  ): void;
  /** More than one alternative fits. If `exact` is false, prediction stopped before it was sure of all of them. */
  reportAmbiguity?(
    recognizer: Parser,
    dfa: DFA,
    startIndex: number,
    stopIndex: number,
    exact: boolean,
    ambigAlts: BitSet | undefined,
    configs: ATNConfigSet,
  ): void;
  /** The input alone did not decide, so prediction starts again with the parser's stack. */
  reportAttemptingFullContext?(
    recognizer: Parser,
    dfa: DFA,
    startIndex: number,
    stopIndex: number,
    conflictingAlts: BitSet | undefined,
    configs: ATNConfigSet,
  ): void;
  /** The parser's stack decided. */
  reportContextSensitivity?(
    recognizer: Parser,
    dfa: DFA,
    startIndex: number,
    stopIndex: number,
    prediction: number,
    configs: ATNConfigSet,
  ): void;
}

type Report<Method extends keyof ANTLRErrorListener> = Parameters<NonNullable<ANTLRErrorListener[Method]>>;

/** Ignores everything: override what you need. */
export class BaseErrorListener implements Required<ANTLRErrorListener> {
  syntaxError<S extends Token, T extends ATNSimulator>(
    _recognizer: Recognizer<T>,
    _offendingSymbol: S | null,
    _line: number,
    _column: number,
    _message: string,
    _e: RecognitionException | null,
  ): void {}

  reportAmbiguity(..._report: Report<"reportAmbiguity">): void {}

  reportAttemptingFullContext(..._report: Report<"reportAttemptingFullContext">): void {}

  reportContextSensitivity(..._report: Report<"reportContextSensitivity">): void {}
}

/** Prints `line 1:0 message` as an error. Every recognizer starts with this listener. */
export class ConsoleErrorListener extends BaseErrorListener {
  static readonly instance: ConsoleErrorListener = /* @__PURE__ */ new ConsoleErrorListener();

  override syntaxError(
    _recognizer: unknown,
    _symbol: unknown,
    line: number,
    column: number,
    message: string | null,
    _e?: RecognitionException | null,
  ): void {
    console.error(`line ${line}:${column} ${message}`);
  }
}

/** Passes everything on to several listeners. */
export class ProxyErrorListener implements Required<ANTLRErrorListener> {
  constructor(private readonly delegates: readonly ANTLRErrorListener[]) {}

  syntaxError(...report: Report<"syntaxError">): void {
    for (const listener of this.delegates) listener.syntaxError(...report);
  }

  reportAmbiguity(...report: Report<"reportAmbiguity">): void {
    for (const listener of this.delegates) listener.reportAmbiguity?.(...report);
  }

  reportAttemptingFullContext(...report: Report<"reportAttemptingFullContext">): void {
    for (const listener of this.delegates) listener.reportAttemptingFullContext?.(...report);
  }

  reportContextSensitivity(...report: Report<"reportContextSensitivity">): void {
    for (const listener of this.delegates) listener.reportContextSensitivity?.(...report);
  }
}

/** Whether a listener wants reports about decisions, which are not worth putting together otherwise. */
export function watchesDecisions(listener: ANTLRErrorListener): boolean {
  const reports = ["reportAmbiguity", "reportAttemptingFullContext", "reportContextSensitivity"] as const;
  return reports.some((name) => listener[name] !== undefined && listener[name] !== BaseErrorListener.prototype[name]);
}
