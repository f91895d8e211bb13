/**
 * ANTLR 2 and 3 accept a loop whose round can match nothing, or only `EOF`, and leave it to a predicate, a `break` or
 * `greedy = false`. Such a round would never end the loop, so only the ways through it that move on are kept:
 *
 *     ({p}? A? B?)*        ({p}? (A) B? | {p}? A? (B))*
 *     (list)*              (list_nonEmpty)*, with a copy of the rule that has only such ways
 */
import type { TemplateAtom } from "../../grammar/ast-model.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { sequenceOf } from "../../grammar/build.js";
import { mapElements, mapRewrites } from "./transform.js";
import { forEachElement, type Alternative, type Block, type Element, type Rule } from "../../grammar/model.js";

const SUFFIX = "_nonEmpty";

/**
 * The rules of a lexer or of a parser, and after them the copies that they need.
 * @param eofMoves Whether `EOF` is a node like any other, as it is to a tree parser of ANTLR 2.
 */
export function lowerEmptyRounds(rules: readonly Rule[], diagnostics: Diagnostics, eofMoves: boolean = false): Rule[] {
  return new Lowering(rules, diagnostics, eofMoves).run();
}

/** Makes a test of whether an element of these rules can end without having moved on. */
export function idleTest(rules: readonly Rule[], diagnostics: Diagnostics): (element: Element) => boolean {
  const lowering = new Lowering(rules, diagnostics, false);
  return (element) => lowering.canIdle(element);
}

class Lowering {
  private readonly byName: ReadonlyMap<string, Rule>;
  /** The rules that can end without having moved on. */
  private readonly idle = new Set<string>();
  private readonly toCopy = new Set<string>();

  constructor(
    private readonly rules: readonly Rule[],
    private readonly diagnostics: Diagnostics,
    private readonly eofMoves: boolean,
  ) {
    this.byName = new Map(rules.map((rule) => [rule.name.text, rule]));
    // Callees mostly follow their callers, so going backwards takes few rounds.
    for (let size = -1; size < this.idle.size;) {
      size = this.idle.size;
      for (const { name, body } of rules.toReversed()) if (this.canIdle(body)) this.idle.add(name.text);
    }
  }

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
      if (!this.canIdle({ ...element, quantifier: undefined })) return element;
      this.diagnostics
        .report("NO_EFFECT", element.span, "a round of this loop that matches nothing, or only EOF,")
        .hint("make each round match something");
      const alternatives = element.alternatives.flatMap((alternative) => this.moving(alternative));
      return alternatives.length > 0 ? { ...element, alternatives, quantifier: "*" } : [];
    });
  }

  canIdle(element: Element): boolean {
    if (element.kind === "token" || element.kind === "rule")
      return element.name === "EOF" ? !this.eofMoves : this.idle.has(element.name);
    if (element.kind !== "block") return element.kind === "action" || element.kind === "predicate";
    if (element.quantifier === "?" || element.quantifier === "*") return true;
    return element.alternatives.some(({ elements }) => elements.every((inner) => this.canIdle(inner)));
  }

  /** The alternative with only its ways that move on, if it has any. Each has its own copies of the elements. */
  private moving(alternative: Alternative): Alternative[] {
    const { span, elements } = alternative;
    const copy = (some: readonly Element[]): readonly Alternative[] =>
      mapElements(sequenceOf(span, some), (element) => ({ ...element })).alternatives;
    if (!elements.every((element) => this.canIdle(element))) {
      return [{ ...alternative, elements: copy(elements)[0].elements }];
    }
    const ways = elements.flatMap((element, i) => {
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
    if ((element.kind !== "token" && element.kind !== "rule") || !this.canMove(element.name)) return undefined;
    this.toCopy.add(element.name);
    return { ...element, name: element.name + SUFFIX, ...(element.kind === "rule" && { standsFor: element.name }) };
  }

  private canMove(start: string): boolean {
    const reached = new Set([start]);
    let found = false;
    for (const name of reached) {
      const body = this.byName.get(name)?.body;
      if (!body) continue;
      forEachElement(body, (element) => {
        if ("name" in element && this.canIdle(element)) reached.add(element.name);
        else found ||= element.kind !== "block" && !this.canIdle(element);
      });
    }
    return found;
  }
}
