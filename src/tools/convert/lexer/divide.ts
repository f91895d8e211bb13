/** Gives each lexer rule its commands, and names the rules into which it is divided if it has several outcomes. */
import { textOf } from "../../../syntax/source.js";
import { addEntry, drop, elementsIn, groupOf, matching, NEW_LINE, sectionOf, SPACE, wordOf } from "../draft/draft.js";
import type { Alternative, Draft, Effect, Rule } from "../draft/draft.js";
import { freshName, type Port } from "../port.js";
import { commandsOf, variantsOf, type Variant } from "./commands.js";
import { excludeTerminators } from "./loops.js";

export function divideRules(port: Port): void {
  const rules = port.rules("lexer");
  const divide = (rule: Rule): Variant[] => (rule.modifier ? [] : variantsOf(rule.alternatives, rule.name.text));
  for (const rule of rules) if (divide(rule).length > 1) excludeTerminators(rule, rules);
  const variants = new Map(rules.map((rule) => [rule, divide(rule)]));
  // A variant has copies of some of its rule's elements.
  const calls = [...rules, ...[...variants.values()].flat()]
    .flatMap(({ alternatives }) => elementsIn(alternatives))
    .filter(({ kind }) => kind === "name");
  const taken = new Set([...rules.map(({ name }) => name.text), ...port.unit.vocabulary.names.keys()]);
  /** The types that have a rule of their name. */
  const named = new Set(
    rules.flatMap((rule) =>
      variants.get(rule)!.some((one) => keepsName(one, rule, variants.get(rule)!)) ? rule.name.text : [],
    ),
  );

  /** Frees a name for a token's rule. What called the rule that had it calls a fragment. */
  const vacate = (rule: Rule): void => {
    const callers = calls.filter(({ text }) => text === rule.name.text);
    const name = callers.length > 0 || !isEmpty(rule) ? freshName(`${rule.name.text}_TEXT`, taken) : "";
    for (const call of callers) call.text = name;
    rule.name = { ...rule.name, text: name };
  };
  const nameFor = ({ type = "", skip, channel }: Effect, own: string): string => {
    if (skip || named.has(type) || type === "EOF")
      return freshName(
        `${own}_${skip ? "SKIPPED" : type !== own ? type : channel === "HIDDEN" ? channel : "ASIDE"}`,
        taken,
      );
    named.add(type);
    const fragment = rules.find(({ name, modifier }) => modifier && name.text === type);
    if (fragment) vacate(fragment);
    return type;
  };

  for (const draft of port.drafts) {
    draft.rules = draft.rules.flatMap((rule) => {
      const all = variants.get(rule) ?? [];
      const own = rule.name.text;
      if (all.length === 0) return rule;
      // A combined grammar's lexer knows no type that has no rule.
      const keeps =
        all.find((one) => keepsName(one, rule, all)) ??
        (all.length === 1 && (port.file.kind === "lexer" || named.has(all[0].effect.type!)) ? all[0] : undefined);
      const parts = all.map((variant, i) => {
        const name = {
          ...rule.name,
          text: variant === keeps ? own : nameFor(variant.effect, own),
          notes: i > 0 ? undefined : rule.name.notes,
        };
        const lead =
          i > 0
            ? { text: textOf({ ...rule.name.span, end: rule.semicolon.span.end }).includes("\n") ? "\n\n" : "\n" }
            : rule.lead;
        return withCommands({ ...rule, name, lead }, variant);
      });
      const isCalled = calls.some(({ text }) => text === own);
      if (!isCalled || (keeps && all.length === 1)) return parts;
      const whole = {
        ...rule,
        lead: { text: "\n\n" },
        modifier: wordOf("fragment", rule.name.span),
        name: { ...rule.name, lead: SPACE, notes: undefined },
      };
      vacate(whole);
      return [...parts, whole];
    });
  }
  declareTypes(port, [...variants.values()].flat());
}

/** The outcome that is the rule's own token, or its only one. */
function keepsName({ effect }: Variant, { name }: Rule, all: readonly Variant[]): boolean {
  const own = all.filter((one) => one.effect.type === name.text && !one.effect.skip);
  const best =
    own.find((one) => commandsOf(one.effect, name.text).length === 0) ??
    own.at(0) ??
    all.find((one) => one.effect.skip);
  return best?.effect === effect;
}

function isEmpty({ alternatives }: Rule): boolean {
  return alternatives.every((alternative) => matching(alternative).length === 0);
}

/** Commands are for a rule with one alternative. */
function withCommands(rule: Rule, { effect, alternatives }: Variant): Rule {
  const commands = commandsOf(effect, rule.name.text);
  if (commands.length === 0) return { ...rule, alternatives };
  const last = alternatives.at(-1)!.elements.at(-1);
  const place = last?.kind === "dropped" && last.effect && alternatives.length === 1 ? last.lead : SPACE;
  const word = wordOf(`-> ${commands.join(", ")}`, rule.semicolon.span, place.text ? place : SPACE);
  return {
    ...rule,
    alternatives: alternatives.length > 1 ? [grouped(rule, alternatives)] : alternatives,
    commands: word,
  };
}

function grouped({ name }: Rule, alternatives: readonly Alternative[]): Alternative {
  const [first, ...rest] = alternatives;
  const group = groupOf([first.elements], name.span);
  const bar = /\n[ \t]*$/.exec(rest[0].bar.lead.text)?.[0];
  if (bar === undefined) group.alternatives.push(...rest);
  else {
    // The bars move under the parenthesis.
    const step = group.lead.text.includes("\t")
      ? "\t"
      : group.lead.text.includes(NEW_LINE.text)
        ? ""
        : ` ${group.lead.text}`;
    const deeper = ({ text, span }: Rule["lead"]): Rule["lead"] => ({
      text: text.replace(/\n[ \t]*$/, `$&${step}`),
      span,
    });
    group.alternatives = [first, ...rest.map((one) => ({ ...one, bar: { ...one.bar, lead: deeper(one.bar.lead) } }))];
    group.close!.lead = { text: bar + step };
  }
  return { ...first, elements: [group], handlers: [] };
}

/** `tokens {…}` keeps the names that have no rule, and gets those that only a command gives. */
function declareTypes(port: Port, variants: readonly Variant[]): void {
  const defined = new Set(
    port
      .rules("lexer")
      .flatMap(({ name, modifier, commands }) => (modifier || commands?.text.includes("type(") ? [] : name.text)),
  );
  for (const entry of port.drafts.flatMap(({ tokens }) => tokens?.entries ?? [])) {
    if (defined.has(entry.text)) drop(entry);
    else defined.add(entry.text);
  }
  const [root]: readonly Draft[] = port.drafts;
  for (const { type = "", skip } of variants.map(({ effect }) => effect)) {
    if (skip || defined.has(type) || type === "EOF") continue;
    defined.add(type);
    addEntry((root.tokens ??= sectionOf("tokens", root.declaration.span)), type);
  }
}
