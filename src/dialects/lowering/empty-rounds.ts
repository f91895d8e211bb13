/**
 * ANTLR 2 and 3 accept a loop whose round can match nothing, or only `EOF`, and leave it to a predicate, a `break` or
 * `greedy = false`. Such a round would never end the loop, so only the ways through it that move on are kept:
 *
 *     ({p}? A? B?)*        ({p}? (A) B? | {p}? A? (B))*
 *     (list)*              (list_nonEmpty)*, with a copy of the rule that has only such ways
 */
import type { TemplateAtom } from "../../grammar/ast/model.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { sequenceOf } from "../../grammar/build.js";
import { mapElements, mapRewrites } from "./transform.js";
import { isEof, type Alternative, type Block, type Element, type Rule } from "../../grammar/model.js";
import { firstsOf, Start, STARTS, type Firsts } from "../../grammar/lookahead/firsts.js";

const SUFFIX = "_nonEmpty";

/**
 * The rules of a lexer or of a parser, and after them the copies that they need.
 * @param eofMoves Whether `EOF` is a node like any other, as it is to a tree parser of ANTLR 2.
 */
export function lowerEmptyRounds(rules: readonly Rule[], diagnostics: Diagnostics, eofMoves: boolean = false): Rule[] {
  return new Lowering(rules, movesOf(rules, eofMoves), diagnostics).run();
}

/** What can start with `Nothing` can end without having moved on. */
export function movesOf(rules: readonly Rule[], eofMoves: boolean = false): Firsts<Element, number> {
  return firstsOf(rules, STARTS, (element) => (isEof(element) && !eofMoves ? Start.Nothing : Start.Other));
}

class Lowering {
  private readonly toCopy = new Set<string>();
  /** `moves`, if `EOF` counts as one. */
  private reads?: ReturnType<typeof movesOf>;

  constructor(
    private readonly rules: readonly Rule[],
    private readonly moves: Firsts<Element, number>,
    private readonly diagnostics: Diagnostics,
  ) {}

  run(): Rule[] {
    const lowered = this.rules.map((rule) => ({ ...rule, body: this.loops(rule.body) }));
    for (const text of this.toCopy) {
      const rule = lowered.find(({ name }) => name.text === text)!;
      const name = { ...rule.name, text: text + SUFFIX };
      const alternatives = rule.body.alternatives.flatMap((alternative) => this.moving(alternative));
      const own = (atom: TemplateAtom): TemplateAtom =>
        atom.kind === "label" && atom.name === text ? { ...atom, name: name.text } : atom;
      const body = mapRewrites({ ...rule.body, alternatives }, own);
      lowered.push({ ...rule, name, body, ...(rule.kind === "lexer" && { fragment: true, helper: true }) });
    }
    return lowered;
  }

  private loops(body: Block): Block {
    return mapElements(body, (element) => {
      if (element.kind !== "block" || (element.quantifier ?? "?") === "?") return element;
      if (!(this.moves.of({ ...element, quantifier: undefined }) & Start.Nothing)) return element;
      this.diagnostics
        .report("NO_EFFECT", element.span, "a round of this loop that matches nothing, or only EOF,")
        .hint("make each round match something");
      const alternatives = element.alternatives.flatMap((alternative) => this.moving(alternative));
      return alternatives.length > 0 ? { ...element, alternatives, quantifier: "*" } : [];
    });
  }

  /** The alternative with only its ways that move on, if it has any. Each has its own copies of the elements. */
  private moving(alternative: Alternative): Alternative[] {
    const { span, elements } = alternative;
    const copy = (some: readonly Element[]): readonly Alternative[] =>
      mapElements(sequenceOf(span, some), (element) => ({ ...element })).alternatives;
    if (!(this.moves.ofSequence(elements) & Start.Nothing)) {
      return [{ ...alternative, elements: copy(elements)[0].elements }];
    }
    // Nothing moves on after an element that idles only by matching `EOF`.
    const reads = (this.reads ??= movesOf(this.rules, true));
    const last = elements.findIndex((element) => !(reads.of(element) & Start.Nothing));
    const ways = (last < 0 ? elements : elements.slice(0, last + 1)).flatMap((element, i) => {
      const first = this.movingElement(element);
      // What comes before stays, as it may build a tree even where it matches nothing.
      return first ? copy(elements.with(i, first)) : [];
    });
    return ways.length > 0 ? [{ ...alternative, elements: [{ ...sequenceOf(span, []), alternatives: ways }] }] : [];
  }

  private movingElement(element: Element): Element | undefined {
    if (element.kind === "block") {
      const alternatives = element.alternatives.flatMap((alternative) => this.moving(alternative));
      const quantifier = (element.quantifier ?? "?") === "?" ? undefined : "+";
      return alternatives.length > 0 ? { ...element, alternatives, quantifier } : undefined;
    }
    if ((element.kind !== "token" && element.kind !== "rule") || !(this.moves.of(element) & Start.Other))
      return undefined;
    this.toCopy.add(element.name);
    return { ...element, name: element.name + SUFFIX, ...(element.kind === "rule" && { standsFor: element.name }) };
  }
}
