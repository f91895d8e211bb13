/**
 * An ANTLR 2 lexer reads U+FFFF at the end of its input, and anything but `.` can match that. It matters only where the
 * token can then end. A loop that matches it never ends, so loops are left as they are.
 */
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { ANY_CHARACTER, END_OF_INPUT } from "./characters.js";
import type { Choice, Pattern, PatternRules, Sequence } from "./patterns.js";

export function matchEndOfInput(rules: PatternRules, diagnostics: Diagnostics): PatternRules {
  /** The rules with which a token can end. It grows while it is gone through. */
  const last = new Set([...rules.keys()].filter((name) => rules.get(name)!.isToken));
  let isInToken = false;

  /** @param isTested Whether a decision has looked at the first character. */
  const ending = (sequence: Sequence, hasRead: boolean, isTested: boolean): Sequence => {
    const from = sequence.findLastIndex(reads);
    return sequence.map((pattern, i) => {
      const isFirst = !sequence.slice(0, i).some(reads);
      return i < from ? pattern : mark(pattern, hasRead || !isFirst, isTested && isFirst);
    });
  };

  const mark = (pattern: Pattern, hasRead: boolean, isTested: boolean): Pattern => {
    if (pattern.kind === "call" && rules.has(pattern.name)) last.add(pattern.name);
    if (pattern.kind === "dropped") return { ...pattern, body: ending(pattern.body, hasRead, isTested) };
    if (pattern.kind === "choice" && pattern.quantifier !== "*" && pattern.quantifier !== "+") {
      const isDecision = isTested || pattern.alternatives.length > 1 || pattern.quantifier !== undefined;
      return { ...pattern, alternatives: pattern.alternatives.map((way) => ending(way, hasRead, isDecision)) };
    }
    if (pattern.kind !== "characters" || pattern.unchecked === ANY_CHARACTER) return pattern;
    if (!((!isTested && hasRead && pattern.unchecked) || pattern.set).contains(END_OF_INPUT)) return pattern;
    if (hasRead) return { ...pattern, orEnd: pattern.orEnd ?? true };
    if (pattern.orEnd === undefined || (pattern.orEnd && isInToken)) {
      diagnostics
        .report("ANTLR2_DIFFERS", pattern.span, "it also matches this at the end of the input")
        .hint("leave '\\uFFFF' out, and let the parser ask for EOF");
    }
    return pattern;
  };

  const marked = new Map(rules);
  for (const name of last) {
    const rule = rules.get(name)!;
    isInToken = rule.isToken;
    marked.set(name, { ...rule, body: mark(rule.body, false, isInToken) as Choice });
  }
  return marked;
}

/** Whether it must match a character. */
export function reads(pattern: Pattern): boolean {
  if (pattern.kind === "dropped") return pattern.body.some(reads);
  if (pattern.kind !== "choice") return pattern.kind === "characters" || pattern.kind === "call";
  const { quantifier, alternatives } = pattern;
  return quantifier !== "?" && quantifier !== "*" && alternatives.every((way) => way.some(reads));
}
