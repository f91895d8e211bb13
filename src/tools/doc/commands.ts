/** What a lexer rule's commands do. They are read off the lowered rule, which has those that were written as actions. */
import { forEachElement, type Block, type Command } from "../../grammar/model.js";
import type { RuleEntry } from "./reference.js";

/** A token as it stands at some point of its rule. It has no type if it is skipped, or is only the start of another. */
interface Outcome {
  readonly type: number | undefined;
  readonly isHidden: boolean;
}

function bodyOf({ rule, part }: RuleEntry): Block {
  return part.recognizer.unit.ruleByName.get(rule.name.text)!.body;
}

export function commandsOf(entry: RuleEntry): Command[] {
  const body = bodyOf(entry);
  const commands = body.alternatives.flatMap((alternative) => alternative.commands);
  forEachElement(body, (element) => element.kind === "action" && element.command && commands.push(element.command));
  return commands;
}

/** The types under which a parser can get the rule's token: none if it is always skipped or on another channel. */
export function parsedTypesOf(entry: RuleEntry): number[] {
  const { names } = entry.part.unit.vocabulary;
  const obey = (outcome: Outcome, { name: { text: name }, argument }: Command): Outcome => {
    const value = argument?.text ?? "";
    if (name === "skip" || name === "more") return { ...outcome, type: undefined };
    if (name === "type") return { ...outcome, type: names.get(value) ?? Number(value) };
    return name === "channel" ? { ...outcome, isHidden: !/^(?:0+|DEFAULT_TOKEN_CHANNEL)$/.test(value) } : outcome;
  };
  const after = ({ alternatives, quantifier }: Block, before: readonly Outcome[]): Outcome[] => {
    const all = alternatives.flatMap(({ elements, commands }) => {
      let outcomes = before;
      for (const element of elements) {
        if (element.kind === "block") outcomes = after(element, outcomes);
        else if (element.kind === "action" && element.command)
          outcomes = outcomes.map((o) => obey(o, element.command!));
      }
      return outcomes.map((outcome) => commands.reduce(obey, outcome));
    });
    if (quantifier === "?" || quantifier === "*") all.push(...before);
    return [...new Map(all.map((outcome) => [`${outcome.type} ${outcome.isHidden}`, outcome])).values()];
  };
  const outcomes = after(bodyOf(entry), [{ type: names.get(entry.rule.name.text), isHidden: false }]);
  return outcomes.flatMap(({ type, isHidden }) => (type === undefined || isHidden ? [] : type));
}
