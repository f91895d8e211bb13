/** The competing trees of an ambiguity: parses an input once for each alternative, and finds where the trees part. */
import type { ParseResult } from "../results.js";
import { StateKind } from "../../runtime/tables/atn-format.js";
import type { ATN } from "../../runtime/tables/atn.js";
import type { ParserInterpreter } from "../../runtime/recognizers/parser-interpreter.js";
import type { Parser } from "../../runtime/recognizers/parser.js";
import { ParserATNSimulator } from "../../runtime/engine/predictor.js";
import type { TokenStream } from "../../runtime/streams/token-stream.js";
import type { ParserRuleContext } from "../../runtime/tree/nodes.js";
import { contrast } from "./contrast.js";

/** Parses a text, after showing the parser to `prepare`. */
export type Run = (text: string, prepare: (parser: ParserInterpreter) => void) => ParseResult;

/** One ambiguous call of a decision. A token cannot name it, as nested rules may make the same decision at one token. */
export interface Occurrence {
  readonly text: string;
  readonly decision: number;
  /** How many ambiguous calls of the decision come before it. */
  readonly ordinal: number;
}

/** By alternative: its tree, or null if taking it causes more syntax errors than taking the first does. */
export function treesOf(occurrence: Occurrence, alternatives: readonly number[], run: Run): (string | null)[] {
  let steered!: Steered;
  const outcomes = alternatives.map((alternative) => {
    const { errors } = run(occurrence.text, (parser) => {
      parser.interpreter = steered = new Steered(parser, occurrence, alternative);
    });
    const isCutShort = errors.some(({ kind }) => kind === "limit");
    return {
      node: isCutShort ? undefined : steered.node,
      errors: errors.filter(({ kind }) => kind !== "rewrite").length,
    };
  });
  // Predicates that keep state may not lead to the ambiguity a second time.
  const viable = outcomes.filter(({ node, errors }) => node && errors <= outcomes[0].errors);
  const stacks = viable.map(({ node }) => callsAround(node!, steered.atn));
  const trees = stacks.length > 0 ? contrast(whereTheyPart(stacks), steered.parser.ruleNames) : [];
  return outcomes.map((outcome) => trees[viable.indexOf(outcome)] ?? null);
}

/** Predicts as usual, but for one call. */
class Steered extends ParserATNSimulator {
  /** The node in which that call was made. */
  node: ParserRuleContext | undefined;
  #isAmbiguous = false;
  #seen = 0;

  constructor(
    parser: Parser,
    private readonly occurrence: Occurrence,
    private readonly alternative: number,
  ) {
    super(parser, parser.atn, parser.interpreter.cache);
    this.predictionMode = parser.interpreter.predictionMode;
  }

  override adaptivePredict(input: TokenStream, decision: number, context: ParserRuleContext | null): number {
    this.#isAmbiguous = false;
    const predicted = super.adaptivePredict(input, decision, context);
    const { occurrence } = this;
    if (!this.#isAmbiguous || decision !== occurrence.decision || this.#seen++ !== occurrence.ordinal) return predicted;
    this.node = context!;
    return this.alternative;
  }

  protected override watchesDecisions(): boolean {
    return this.node === undefined;
  }

  protected override onFullResult(_input: TokenStream, alts: readonly number[]): void {
    this.#isAmbiguous = alts.length > 1;
  }
}

/** The calls that were under way in `node`, outermost first. A left operand is part of the same call as its operator. */
function callsAround(node: ParserRuleContext, { kinds }: ATN): ParserRuleContext[] {
  const calls: ParserRuleContext[] = [];
  for (let step: ParserRuleContext | null = node; step !== null; step = step.parent) {
    if (kinds[step.invokingState] !== StateKind.RuleStart) calls.push(step);
  }
  return calls.reverse();
}

/**
 * Each reading's node for the innermost call that ends at the same token in all. The parses are alike before the
 * decision, and alike again once that call has returned, so all their differences lie within it.
 */
function whereTheyPart(stacks: readonly ParserRuleContext[][]): ParserRuleContext[] {
  const agrees = ({ stop }: ParserRuleContext, depth: number): boolean =>
    stacks.every((calls) => calls[depth].stop?.tokenIndex === stop?.tokenIndex);
  const depth = Math.max(0, stacks[0].findLastIndex(agrees));
  return stacks.map((calls) => calls[depth]);
}
