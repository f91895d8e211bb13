/** Finds a parser's decisions, and their alternatives, in the grammar's text. */
import type { Automaton } from "../../automaton/automaton.js";
import type { Block } from "../../grammar/model.js";
import { type Span, textOf } from "../../syntax/source.js";
import type { Decision, GrammarPlace, Reading } from "./model.js";

const MAX_TEXT = 200;

export class DecisionMap {
  /** By decision number: the block that it belongs to. */
  readonly #blocks = new Map<number, Block>();

  constructor(private readonly automaton: Automaton) {
    automaton.sites.forEach(({ entry, blockStart, loopBack }, node) => {
      if (!("kind" in node) || node.kind !== "block" || !blockStart) return;
      for (const state of [entry, blockStart, loopBack]) if (state) this.#blocks.set(state.decision, node);
    });
  }

  describe(decision: number): Decision {
    const { source } = this.automaton.rules[this.automaton.decisions[decision].rule];
    const { alternatives, span, parenthesized, quantifier } = this.#blocks.get(decision)!;
    // A rule's body, or a half of a left-recursive one, is no more than its alternatives.
    const isBare = this.#isHalf(decision) || !(parenthesized || quantifier);
    const whole = isBare ? extentOf(alternatives.map((alternative) => alternative.span)) : span;
    return { decision, rule: source.name.text, kind: this.#kindOf(decision), ...placeOf(whole) };
  }

  alternative(decision: number, alternative: number): Omit<Reading, "tree"> {
    const { alternatives, greedy } = this.#blocks.get(decision)!;
    const { kind, file, line, column, span, text } = this.describe(decision);
    const place = { file, line, column, span, text };
    // The way out is the last alternative, or the first if the block is not greedy.
    if (kind === "loop" || kind === "operator-loop")
      return { alternative, action: alternative === (greedy ? 2 : 1) ? "exit" : "match", place };
    const written = alternatives[alternative - (kind === "optional" && !greedy ? 2 : 1)];
    return written
      ? { alternative, action: "match", place: placeOf(written.span) }
      : { alternative, action: "skip", place };
  }

  #kindOf(decision: number): Decision["kind"] {
    const block = this.#blocks.get(decision)!;
    const isLoop = this.automaton.sites.get(block)!.blockStart!.decision !== decision;
    if (this.#isHalf(decision)) return isLoop ? "operator-loop" : block.quantifier ? "operator" : "operand";
    return isLoop ? "loop" : block.quantifier === "?" ? "optional" : "choice";
  }

  /** Whether the decision belongs to one of the two blocks that a left-recursive rule is rewritten to. */
  #isHalf(decision: number): boolean {
    const { leftRecursive, body } = this.automaton.rules[this.automaton.decisions[decision].rule];
    return leftRecursive && body.alternatives[0].elements.includes(this.#blocks.get(decision)!);
  }
}

function extentOf(spans: readonly Span[]): Span {
  return spans.reduce((a, b) => a.source.span(Math.min(a.start, b.start), Math.max(a.end, b.end)));
}

function placeOf(span: Span): GrammarPlace {
  const { source, start, end } = span;
  const text = shorten(textOf(span).replace(/\s+/g, " ").trim());
  return { file: source.name, ...source.position(start), span: { start, end }, text };
}

/** Never splits a surrogate pair. */
export function shorten(text: string, limit: number = MAX_TEXT): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}
