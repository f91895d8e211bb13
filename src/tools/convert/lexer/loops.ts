/**
 * The loops whose meaning depends on an old lexer's taking the first way that fits, written as they are for ANTLR 4.
 * These are guesses: `compare.ts` lists what they leave different.
 */
import { soleCodePoint } from "../../../syntax/escapes.js";
import { IntervalSet } from "../../../runtime/interval-set.js";
import { Symbols } from "../../../runtime/symbols.js";
import {
  alternativeOf,
  alternativesIn,
  elementOf,
  elementsIn,
  isLoop,
  matching,
  soleElement,
  TIGHT,
} from "../draft/draft.js";
import type { Alternative, Element, Rule } from "../draft/draft.js";
import { becomeSet, rangesIn, type Sets } from "./sets.js";

const BACKSLASH = 0x5c;

/** A loop that has lost a test of the input ahead, as in `({LA(2) != '/'}? '*' | ~'*')*`, stops at the literal after it. */
export function stopAtTerminator(rule: Rule, tests: ReadonlySet<Element>): void {
  for (const alternative of alternativesIn(rule.alternatives)) {
    matching(alternative).forEach((loop, i, all) => {
      const hasTest = loop.alternatives.some(({ elements }) => elements.some((element) => tests.has(element)));
      if (hasTest && loop.quantifier?.length === 1 && isLoop(loop) && all[i + 1]?.kind === "literal")
        loop.quantifier += "?";
    });
  }
}

/** In `'"' (ESCAPE | ~'"')* '"'` the longest match would read `"\\" "` as one string, so the set gives up the backslash. */
export function reserveBackslash(rule: Rule, sets: Sets, looksFurther: boolean): void {
  for (const alternative of alternativesIn(rule.alternatives)) {
    for (const loop of matching(alternative)
      .slice(0, -1)
      .filter(({ quantifier }) => quantifier === "*" || quantifier === "+")) {
      const isEscape = (way: Alternative): boolean =>
        sets.first([way])?.toString() === String(BACKSLASH) && !sets.of(soleElement(way));
      const escape = loop.alternatives.findIndex(isEscape);
      const rest = escape < 0 ? [] : loop.alternatives.slice(escape + 1).map(soleElement);
      const other = rest.find((element) => element?.kind === "not" && sets.of(element)?.contains(BACKSLASH));
      if (!other) continue;
      const others = sets.of(other)!.subtract(IntervalSet.of(BACKSLASH));
      const [operand] = other.alternatives[0].elements;
      becomeSet(operand, [
        ...rangesIn(IntervalSet.of(0, Symbols.MAX_CODE_POINT).subtract(sets.of(other)!)),
        [BACKSLASH, BACKSLASH],
      ]);
      // A lexer that looks past the backslash takes it as it is where no escape follows.
      const isGeneral = matching(loop.alternatives[escape])[1]?.kind === "wildcard";
      if (!looksFurther || isGeneral || others.length === 0) continue;
      const backslash = { ...elementOf("literal", "'\\\\'", other.span), value: "\\" };
      const plain = {
        ...other,
        lead: { text: " " },
        alternatives: [alternativeOf([{ ...operand, lead: TIGHT }], other.span)],
      };
      const { bar } = loop.alternatives[loop.alternatives.length - 1];
      loop.alternatives.push({
        ...alternativeOf([backslash, plain], other.span),
        bar: { ...bar, lead: { text: /\n[ \t]*$/.exec(bar.lead.text)?.[0] ?? " " } },
      });
    }
  }
}

/**
 * A loop that is not greedy ends as soon as its rule has matched. If `'{' .*? '}' '?'?` is divided, the rule with the
 * `'?'` would read on to the next `}?`. So in such a rule, and in those that it calls, the wildcard gives up the `}`.
 */
export function excludeTerminators(divided: Rule, rules: readonly Rule[]): void {
  const reached = new Set([divided]);
  for (const { alternatives } of reached) {
    const calls = elementsIn(alternatives).flatMap(({ kind, text }) => (kind === "name" ? text : []));
    for (const rule of rules) if (calls.includes(rule.name.text)) reached.add(rule);
    for (const sequence of alternativesIn(alternatives).map(matching)) {
      sequence.forEach((loop, i) => {
        const end = sequence.at(i + 1);
        if (!/^[*+]\?$/.test(loop.quantifier ?? "") || end?.kind !== "literal" || end.quantifier) return;
        if (soleCodePoint(end.value!) === undefined) return;
        const wildcard = [loop, ...loop.alternatives.map(soleElement)].find((element) => element?.kind === "wildcard");
        const operand = [alternativeOf([{ ...end, lead: TIGHT, notes: undefined }], end.span)];
        if (wildcard) Object.assign(wildcard, { kind: "not", text: "~", alternatives: operand });
      });
    }
  }
}
