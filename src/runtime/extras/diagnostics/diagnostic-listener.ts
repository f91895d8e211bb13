import type { BitSet } from "../../bit-set.js";
import { type ATNConfigSet, BaseErrorListener, type DFA } from "../../recognizers/error-listener.js";
import { Interval } from "../../interval.js";
import type { Parser } from "../../recognizers/parser.js";

/** Reports ambiguities, and decisions that need the parser's stack, to the parser's listeners as syntax errors. */
export class DiagnosticErrorListener extends BaseErrorListener {
  /** @param exactOnly Leave out ambiguities whose alternatives are not known exactly. */
  constructor(protected readonly exactOnly: boolean = true) {
    super();
  }

  override reportAmbiguity(
    recognizer: Parser,
    dfa: DFA,
    startIndex: number,
    stopIndex: number,
    exact: boolean,
    ambigAlts: BitSet | undefined,
    configs: ATNConfigSet,
  ): void {
    if (this.exactOnly && !exact) return;
    const alts = this.getConflictingAlts(ambigAlts, configs);
    this.#report("reportAmbiguity", recognizer, dfa, startIndex, stopIndex, `: ambigAlts=${alts}`);
  }

  override reportAttemptingFullContext(
    recognizer: Parser,
    dfa: DFA,
    startIndex: number,
    stopIndex: number,
    _conflictingAlts: BitSet | undefined,
    _configs: ATNConfigSet | null,
  ): void {
    this.#report("reportAttemptingFullContext", recognizer, dfa, startIndex, stopIndex);
  }

  override reportContextSensitivity(
    recognizer: Parser,
    dfa: DFA,
    startIndex: number,
    stopIndex: number,
    _prediction: number,
    _configs: ATNConfigSet | null,
  ): void {
    this.#report("reportContextSensitivity", recognizer, dfa, startIndex, stopIndex);
  }

  protected getDecisionDescription(recognizer: Parser, { decision, atnStartState }: DFA): string {
    const rule = recognizer.ruleNames[atnStartState.ruleIndex];
    return rule ? `${decision} (${rule})` : `${decision}`;
  }

  protected getConflictingAlts(reportedAlts: BitSet | undefined, configs: ATNConfigSet): BitSet | null {
    return reportedAlts ?? configs.getAlts();
  }

  /** @internal */
  protected $notify(parser: Parser, message: string): void {
    parser.notifyErrorListeners(message);
  }

  #report(event: string, parser: Parser, dfa: DFA, start: number, stop: number, detail: string = ""): void {
    const input = parser.tokenStream.getTextFromInterval(new Interval(start, stop));
    this.$notify(parser, `${event} d=${this.getDecisionDescription(parser, dfa)}${detail}, input='${input}'`);
  }
}
