import type { Diagnostics } from "../../syntax/diagnostics.js";
import { DEFAULT_MODE, type Rule, type Unit } from "../../grammar/model.js";
import { findShadowedTokens } from "./shadowed-tokens.js";

/** Lints the finished automaton of a unit that has no errors. `atn` is in ANTLR's serialization format 4. */
export function checkAutomaton(
  unit: Unit,
  atn: Int32Array,
  diagnostics: Diagnostics,
  { lint }: { lint?: boolean } = {},
): void {
  if (lint && unit.kind === "lexer") lintShadowedTokens(unit, atn, diagnostics);
}

function lintShadowedTokens(unit: Unit, atn: Int32Array, diagnostics: Diagnostics): void {
  // A rule that is the target of `-> type(…)` may be there only to give that type a name.
  const retyped = new Set(
    unit.rules
      .flatMap(({ body }) => body.alternatives.flatMap(({ commands }) => commands))
      .flatMap(({ name, argument }) => (name.text === "type" && argument ? argument.text : [])),
  );
  for (const [index, rivals] of findShadowedTokens(atn)) {
    const rule = unit.rules[index];
    if (retyped.has(rule.name.text) || isCatchAll(rule) || diagnostics.hasAt("TOKEN_UNREACHABLE", rule.name.span))
      continue;
    const winners = [...rivals].sort((a, b) => a - b).map((rival) => unit.rules[rival]);
    const names = winners.slice(0, 3).map(nameOf).join(" or ") + (winners.length > 3 ? " or another" : "");
    diagnostics.report("SHADOWED_TOKEN", rule.name.span, nameOf(rule), names).hint(fix(rule, winners[0]));
  }
}

function fix(rule: Rule, winner: Rule): string {
  if (winner.implicit) return `literals in parser rules come before all lexer rules; use ${nameOf(rule)} there instead`;
  const where = rule.mode === DEFAULT_MODE ? "" : ` in mode ${rule.mode}`;
  return `of two matches of equal length the earlier rule${where} wins; move ${nameOf(rule)} above ${nameOf(winner)}, or make it a fragment`;
}

/** `OTHER : . ;` is a safety net, and it does no harm if nothing falls into it. */
function isCatchAll({ body }: Rule): boolean {
  return body.alternatives.every(({ elements }) => elements.length === 1 && elements[0].kind === "wildcard");
}

function nameOf({ implicit, name, body }: Rule): string {
  const [first] = body.alternatives[0].elements;
  return implicit && first.kind === "literal" ? first.text : name.text;
}
