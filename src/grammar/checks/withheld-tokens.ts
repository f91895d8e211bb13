/** Lint: a parser rule that asks for a token which the lexer never hands over. */
import { commandName, DEFAULT_MODE, tokenType, type Command, type Element, type Rule } from "../model.js";
import { channelNames } from "../vocabulary.js";
import type { Context } from "./context.js";

/** What becomes of one rule's matches as tokens of one type. They arrive if there is no `obstacle`. */
interface Fate {
  readonly type: number | undefined;
  /** Undefined if only the target's compiler knows it. */
  readonly channel: number | undefined;
  readonly obstacle?: { readonly reason: string; readonly fix: string };
}

const HIDDEN = 1;

export function lintWithheldTokens(lexer: Context): void {
  for (const parser of lexer.parsers) lintParser(lexer, parser);
}

/** Reports each token once, where it is first needed. Whatever code could undo is left alone. */
function lintParser(lexer: Context, parser: Context): void {
  if (lexer.unit.options.has("superClass")) return;
  const lexerCode = codeOf(lexer);
  const code = `${lexerCode} ${codeOf(parser)}`;
  const entered = parser.unit.options.has("superClass") || /mode/i.test(code) ? undefined : enteredModes(lexer);

  const mentions = mentionsOf(parser);
  const fatesByType = new Map<number, Fate[]>([...mentions.keys()].map((type) => [type, []]));
  for (const rule of lexer.rules) {
    for (const fate of rule.fragment ? [] : fatesOf(lexer, rule, entered)) fatesByType.get(fate.type ?? 0)?.push(fate);
  }
  const channel = likelyChannel([...fatesByType.values()].flat());
  const codeMayMove = /channel/i.test(code);
  const words = new Set(lexerCode.match(/[\p{L}\p{N}_]+/gu));

  for (const [type, element] of mentions) {
    const fates = fatesByType.get(type)!;
    const arrives = (fate: Fate): boolean =>
      !fate.obstacle && (codeMayMove || [0, channel, undefined].includes(fate.channel));
    const symbolic = lexer.unit.vocabulary.symbolicNames[type];
    if (fates.length === 0 || fates.some(arrives) || (symbolic && words.has(symbolic))) continue;
    const { reason, fix } = fates[0].obstacle ?? {
      reason: `it is sent to channel ${channelNames(lexer.unit.vocabulary)[fates[0].channel!] ?? fates[0].channel}`,
      fix: "leave it on the default channel",
    };
    parser.diagnostics
      .report("TOKEN_WITHHELD", element.span, element.kind === "literal" ? element.text : element.name, reason)
      .hint(`${fix}, or take the token out of the parser rules`);
  }
}

type Mention = Extract<Element, { kind: "token" | "literal" }>;

/** By type: the first element that needs the token. One that is optional by itself, as in `SPACE?`, does no harm. */
function mentionsOf(parser: Context): Map<number, Mention> {
  const excluded = new Set<Element>();
  parser.forEach("set", ({ negated, members }) => negated && members.forEach((member) => excluded.add(member)));
  parser.forEach("block", ({ quantifier, alternatives }) => {
    if (quantifier !== "?" && quantifier !== "*") return;
    for (const { elements } of alternatives) if (elements.length === 1) excluded.add(elements[0]);
  });
  const mentions = new Map<number, Mention>();
  const add = (element: Element): void => {
    if ((element.kind !== "token" && element.kind !== "literal") || excluded.has(element)) return;
    const type = tokenType(parser.unit.vocabulary, element);
    if (type !== undefined && !mentions.has(type)) mentions.set(type, element);
  };
  for (const rule of parser.rules) parser.elementsOf(rule).forEach(add);
  return mentions;
}

function fatesOf(lexer: Context, rule: Rule, entered: ReadonlySet<string> | undefined): Fate[] {
  const { names, symbolicNames } = lexer.unit.vocabulary;
  const own = names.get(rule.name.text);
  const numberOf = (text: string, known: number | undefined): number | undefined =>
    /^\d/.test(text) ? Number(text) : known;

  const fates: Fate[] = [];
  for (const alternative of rule.body.alternatives) {
    let type = own;
    let channel: number | undefined = 0;
    let obstacle;
    for (const command of [...commandsAmong(alternative.elements), ...alternative.commands]) {
      const argument = command.argument?.text ?? "";
      const kind = commandName(command.name);
      if (kind === "channel") {
        const index = channelNames(lexer.unit.vocabulary).indexOf(argument);
        channel = numberOf(argument, index < 0 ? undefined : index);
      } else if (kind === "skip") {
        obstacle = { reason: "it is skipped", fix: "have the lexer keep it" };
      } else if (kind === "more") {
        obstacle = { reason: "its text becomes part of the next token", fix: "remove the `more` command" };
      } else if (kind === "type") {
        type = numberOf(argument, names.get(argument));
        obstacle = undefined;
      }
    }
    if (entered && !entered.has(rule.mode)) {
      obstacle ??= { reason: `nothing enters mode ${rule.mode}`, fix: `add \`-> pushMode(${rule.mode})\` to a rule` };
    }
    fates.push({ type, channel, obstacle });
    if (type === own) continue;
    const other = symbolicNames[type ?? 0] ?? "another type";
    fates.push({ type: own, channel, obstacle: { reason: `it becomes ${other}`, fix: `ask for ${other} instead` } });
  }
  return fates;
}

/** A parser may be given a stream of another channel, as one for directives is. That has most of its tokens then. */
function likelyChannel(fates: readonly Fate[]): number | undefined {
  const counts = new Map<number | undefined, number>([[0, 0]]);
  for (const { channel, obstacle } of fates) if (!obstacle) counts.set(channel, (counts.get(channel) ?? 0) + 1);
  counts.delete(HIDDEN);
  return [...counts].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}

/** Undefined if a command names a mode in a way that only the target's compiler can follow. */
function enteredModes({ unit, rules }: Context): Set<string> | undefined {
  const entered = new Set([DEFAULT_MODE]);
  for (const mode of entered) {
    for (const { body } of rules.filter((rule) => rule.mode === mode)) {
      for (const command of body.alternatives.flatMap(({ commands }) => commands)) {
        const target = /^(?:pushM|m)ode$/.test(commandName(command.name)) ? command.argument?.text : undefined;
        if (target === undefined || entered.has(target)) continue;
        if (!unit.modes.some(({ text }) => text === target)) return undefined;
        entered.add(target);
      }
    }
  }
  return entered;
}

function commandsAmong(elements: readonly Element[]): Command[] {
  return elements.flatMap((element) => (element.kind === "action" && element.command ? element.command : []));
}

function codeOf(context: Context): string {
  const texts = context.unit.actions.map(({ code }) => code.text);
  for (const rule of context.rules) texts.push(...rule.actions.map(({ code }) => code.text));
  context.forEach("action", ({ code }) => texts.push(code.text));
  context.forEach("predicate", ({ code }) => texts.push(code.text));
  return texts.join(" ");
}
