/**
 * ANTLR 4 refuses a loop whose round can match nothing, or only `EOF`. Such a loop is written out as the readers lower it,
 * with only the ways through it that move on: `(A? B?)*` becomes `(A B? | A? B)*`, and `list*` becomes `list_nonEmpty*`.
 */
import { isTokenName } from "../../syntax/scanner.js";
import { alternativesIn, BLANK_LINE, drop, elementOf, elementsIn, isLoop, matching, noteAt } from "./draft/draft.js";
import { wordOf, type Alternative, type Draft, type Element, type Rule } from "./draft/draft.js";
import { Firsts, Start, STARTS, type Reading } from "../../grammar/lookahead/firsts.js";

const SUFFIX = "_nonEmpty";

export function portEmptyRounds(drafts: readonly Draft[]): void {
  const rules = drafts.flatMap((draft) => draft.rules);
  const rounds = new Rounds(rules);
  for (const rule of rules) {
    for (const element of elementsIn(rule.alternatives).reverse()) rounds.port(element);
  }
  for (const rule of rounds.toCopy) {
    const { name, colon, semicolon } = rule;
    const copy: Rule = {
      ...rule,
      lead: BLANK_LINE,
      modifier: isTokenName(name.text) ? wordOf("fragment", name.span) : undefined,
      name: wordOf(name.text + SUFFIX, name.span),
      colon: wordOf(":", colon.span),
      alternatives: rule.alternatives.flatMap((alternative) => rounds.moving(alternative)),
      commands: undefined,
      semicolon: wordOf(";", semicolon.span),
      trail: undefined,
    };
    for (const { rewrite } of alternativesIn(copy.alternatives)) {
      for (const [i, word] of rewrite.entries())
        if (word.text === name.text && rewrite[i - 1].text === "$") word.text += SUFFIX;
    }
    const { rules: siblings } = drafts.find((draft) => draft.rules.includes(rule))!;
    siblings.splice(siblings.indexOf(rule) + 1, 0, copy);
  }
  const copied = Array.from(rounds.toCopy, ({ name }) => name.text).filter((name) => !isTokenName(name));
  for (const rule of drafts.flatMap((draft) => draft.rules)) for (const name of copied) adaptCalls(rule, name);
}

/** A rewrite that names a rule must now name its copy. It has no one name for both, and no label can be of both. */
function adaptCalls({ alternatives }: Rule, name: string): void {
  const labels = new Set(elementsIn(alternatives).map(({ text, label }) => (text === name ? label?.name : undefined)));
  for (const alternative of alternatives) {
    const elements = elementsIn([alternative]);
    const calls = elements.filter(({ text }) => text === name + SUFFIX);
    const words = calls.length > 0 ? alternativesIn([alternative]).flatMap(({ rewrite }) => rewrite) : [];
    for (const word of words.filter(({ text }) => text === name)) {
      if (elements.every(({ text }) => text !== name)) word.text += SUFFIX;
      else {
        noteAt(word, word.span, "DROPPED", `the tree of ${name + SUFFIX} in this rewrite`).hint =
          `make ${name} always match something, and optional where it may be left out`;
      }
    }
    for (const call of calls) {
      if (!call.label || !labels.has(call.label.name)) continue;
      const { name: label } = call.label;
      call.label = { ...call.label, name: label + SUFFIX };
      noteAt(call, call.extent, "RENAMED", `this label ${label}`, label + SUFFIX, "it has two types").hint =
        `\`$${label}\` no longer stands for this element`;
    }
  }
}

class Rounds {
  readonly toCopy: Set<Rule> = new Set();
  private readonly byName: ReadonlyMap<string, Rule>;
  /** What can start with `Nothing` can end without having moved on. */
  private readonly moves: Firsts<Element, number>;
  /** The same, if `EOF` counts as a move. */
  private readonly reads: Firsts<Element, number>;

  constructor(rules: readonly Rule[]) {
    this.byName = new Map(rules.toReversed().map((rule) => [rule.name.text, rule]));
    const bodies = Array.from(
      this.byName,
      ([name, { alternatives, colon }]) => [name, { ...elementOf("group", "(", colon.span), alternatives }] as const,
    );
    const reading: Reading<Element, number> = {
      groupOf(element) {
        const { kind, quantifier, alternatives } = element;
        if (quantifier)
          return { alternatives: [{ elements: [{ ...element, quantifier: undefined }] }], quantifier: quantifier[0] };
        return kind === "group"
          ? { alternatives: alternatives.map((way) => ({ elements: matching(way) })) }
          : undefined;
      },
      nameOf: ({ kind, text }) => (kind === "name" ? text : undefined),
      valueOf: ({ kind, text }) => (kind === "name" && text === "EOF" ? Start.Nothing : Start.Other),
    };
    this.moves = new Firsts(new Map(bodies), reading, STARTS);
    this.reads = new Firsts(new Map(bodies), { ...reading, valueOf: () => Start.Other }, STARTS);
  }

  port(loop: Element): void {
    const round = { ...loop, quantifier: undefined };
    if (!isLoop(loop) || !this.canIdle(round)) return;
    const moving = this.movingElement(round);
    noteAt(loop, loop.extent, "DROPPED", "a round of this loop that matches nothing, or only EOF,").hint =
      "the loop now has only the ways that move on";
    const { lead, notes } = loop;
    if (moving) Object.assign(loop, moving, { lead, notes, quantifier: `*${loop.quantifier!.slice(1)}` });
    else drop(loop);
  }

  /** Copies of the alternative's ways that move on. */
  moving(alternative: Alternative): Alternative[] {
    const elements = matching(alternative);
    if (!elements.every((element) => this.canIdle(element))) return [copyOf(alternative)];
    // Nothing moves on after an element that idles only by matching `EOF`.
    const last = elements.findIndex((element) => !(this.reads.of(element) & Start.Nothing));
    return (last < 0 ? elements : elements.slice(0, last + 1)).flatMap((element) => {
      const first = this.movingElement(element);
      const way = alternative.elements.map((other) => (other === element ? first! : other));
      return first ? copyOf({ ...alternative, elements: way }) : [];
    });
  }

  private movingElement(element: Element): Element | undefined {
    const quantifier = isLoop(element) ? `+${element.quantifier!.slice(1)}` : undefined;
    if (!this.canIdle({ ...element, quantifier: undefined })) return { ...element, quantifier };
    if (element.kind === "group") {
      const alternatives = element.alternatives.flatMap((alternative) => this.moving(alternative));
      return alternatives.length > 0 ? { ...element, alternatives, quantifier } : undefined;
    }
    const rule = this.byName.get(element.text);
    if (!rule || !(this.moves.ofRule(element.text) & Start.Other)) return undefined;
    this.toCopy.add(rule);
    return { ...element, text: element.text + SUFFIX, quantifier };
  }

  private canIdle(element: Element): boolean {
    return (this.moves.of(element) & Start.Nothing) !== 0;
  }
}

function copyOf(alternative: Alternative): Alternative {
  const elements = alternative.elements.map((one) => ({ ...one, alternatives: one.alternatives.map(copyOf) }));
  return { ...alternative, elements, rewrite: alternative.rewrite.map((word) => ({ ...word })) };
}
