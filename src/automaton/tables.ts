/** Packs an automaton into the forms that the engine reads. */
import { optionNamed, type Action, type Predicate } from "../grammar/model.js";
import { channelNames } from "../grammar/vocabulary.js";
import type { Annotations, IntrinsicCall, Tables } from "../runtime/tables/tables.js";
import type { Automaton } from "./automaton.js";
import { resolveIntrinsic } from "./intrinsics.js";
import { isAddedAction } from "./rewrite.js";
import { serialize } from "./serialize.js";
import { hex } from "../syntax/escapes.js";

export function tablesOf(automaton: Automaton): Tables {
  const { unit, modeNames } = automaton;
  return {
    name: unit.name,
    atn: serialize(automaton),
    ruleNames: unit.rules.map((rule) => rule.name.text),
    literalNames: unit.vocabulary.literalNames.map((literal) => literal && displayLiteral(literal)),
    symbolicNames: unit.vocabulary.symbolicNames,
    channelNames: unit.kind === "lexer" ? channelNames(unit.vocabulary) : [],
    modeNames,
  };
}

/**
 * A literal as ANTLR's generated code shows it in messages: quotes and backslashes lose their escapes, and whatever is
 * not printable ASCII, or was written by its number, becomes `\uXXXX`. One from a `.tokens` file may have any escape.
 */
function displayLiteral(literal: string): string {
  return literal.replace(
    /\\u\{0*((?:10|[\da-fA-F])?[\da-fA-F]{1,4})\}|\\u([\da-fA-F]{4})|\\(.)|[^ -~]/g,
    (text, long?: string, short?: string, escaped?: string) => {
      if (escaped !== undefined) return "nrtbf".includes(escaped) ? text : escaped;
      const digits = long ?? short;
      const units = (digits === undefined ? text : String.fromCodePoint(parseInt(digits, 16))).split("");
      return units.map((unit) => `\\u${hex(unit.charCodeAt(0))}`).join("");
    },
  );
}

export function annotationsOf(automaton: Automaton): Annotations {
  const { rules, sites } = automaton;
  const actions = new Map<number, string>();
  const intrinsics = { predicates: new Map<number, IntrinsicCall>(), actions: new Map<number, IntrinsicCall>() };
  const addAction = ({ code, intrinsic }: Action, key: number): void => {
    if (intrinsic) intrinsics.actions.set(key, resolveIntrinsic(intrinsic, automaton.unit));
    else actions.set(key, code.text);
  };
  automaton.actions.forEach(addAction);
  automaton.predicates.forEach(({ intrinsic }, index) => {
    if (intrinsic) intrinsics.predicates.set(index, resolveIntrinsic(intrinsic, automaton.unit));
  });
  sites.forEach(({ entry }, node) => {
    if ("kind" in node && node.kind === "action" && !isAddedAction(node)) addAction(node, entry.number);
  });
  const alternatives = new Map<number, { number: number; label?: string }>();
  for (const { alternative, number } of rules.flatMap((rule) => rule.alternatives)) {
    const site = sites.get(alternative);
    if (site) alternatives.set(site.entry.number, { number, label: alternative.label?.text });
  }
  return { predicates: automaton.predicates.map(describePredicate), actions, alternatives, intrinsics };
}

function describePredicate({ code, options }: Predicate): Annotations["predicates"][number] {
  const fail = optionNamed(options, "fail")?.value;
  // The interpreter runs no code, but it can read code that is just a string, which means the same in every target.
  const constant = fail?.kind === "code" ? /^\s*(["'])((?:(?!\1)[^\\$])*)\1\s*$/.exec(fail.text)?.[2] : undefined;
  const message = fail?.kind === "string" ? fail.text : constant;
  return message === undefined ? { text: code.text } : { text: code.text, fail: message };
}
