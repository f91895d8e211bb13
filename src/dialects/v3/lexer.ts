/** Lowers ANTLR 3's lexer rules to ones that mean the same to an ANTLR 4 lexer. */
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { SyntacticPredicates } from "../lowering/lookahead.js";
import { mapElements } from "../lowering/transform.js";
import {
  forEachElement,
  optionValue,
  type Action,
  type Block,
  type Code,
  type GrammarFile,
  type Rule,
} from "../../grammar/model.js";
import { NONE, sequenceOf } from "../../grammar/build.js";
import { withoutBackwardsRanges } from "./backwards-ranges.js";
import { Characters, readCodePoints, withoutStrings } from "./characters.js";
import { filterRules } from "./filter.js";
import { guardChoices } from "./guarded-choice.js";
import { keepSkipped, lowerIdioms } from "./idioms.js";
import { resolveAttributes } from "./lexer-attributes.js";
import { lowerEmptyRounds } from "../lowering/empty-rounds.js";

/** How many calls are replaced by their rules in one token, which bounds the size of the automaton. */
const MAX_INLINED = 500;

export function lowerLexer(file: GrammarFile, isToken: (name: string) => boolean, diagnostics: Diagnostics): Rule[] {
  const written = file.rules.filter(({ kind }) => kind === "lexer");
  const synpreds = new SyntacticPredicates(`${file.name.text}_ORDER`);
  const resolved = written.map((rule): Rule => {
    const forwards = withoutBackwardsRanges(withRuleActions(rule), synpreds, diagnostics);
    const body = mapElements(unescapeCode(readCodePoints(forwards)), (element) =>
      element.kind === "action" ? lowerIdioms(element, file, isToken, diagnostics) : element,
    );
    return { ...rule, actions: NONE, finally: undefined, body: resolveAttributes({ ...rule, body }, diagnostics) };
  });
  const asWritten = new Characters(resolved);
  const plain = resolved.map((rule) => ({ ...rule, body: withoutStrings(rule.body, asWritten, diagnostics) }));
  const characters = new Characters(plain);
  const isFilter = file.kind !== "parser" && optionValue(file.options, "filter") === "true";
  const ordered = guardChoices(plain, characters, synpreds, diagnostics);
  const rules = lowerEmptyRounds(
    inlineActingRules(ordered).map((rule) =>
      isFilter ? rule : { ...rule, body: keepSkipped(rule.body, diagnostics) },
    ),
    diagnostics,
  );
  return [...(isFilter ? filterRules(rules, file.name, characters, synpreds) : rules), ...synpreds.rules];
}

/** In code, `\%` is `%`, which would otherwise start a template. */
function unescapeCode(body: Block): Block {
  return mapElements(body, (element) => {
    if (element.kind !== "action" && element.kind !== "predicate") return element;
    const text = element.code.text.replace(/\\[^]/g, (escape) => (escape === "\\%" ? "%" : escape));
    return text === element.code.text ? element : { ...element, code: { ...element.code, text } };
  });
}

/** The body, between `@init` and `@after` as ordinary actions. */
function withRuleActions({ body, actions, finally: last }: Rule): Block {
  const asAction = (code: Code): Action => ({ kind: "action", span: code.span, options: NONE, code });
  const named = (wanted: string): Code[] => actions.filter(({ name }) => name.text === wanted).map(({ code }) => code);
  const [before, after] = [named("init"), named("after").concat(last ?? [])].map((codes) => codes.map(asAction));
  return before.length + after.length > 0 ? sequenceOf(body.span, [...before, body, ...after]) : body;
}

/**
 * ANTLR 3 runs the actions of a rule that another calls, and ANTLR 4 does not. So the call of a rule that acts is replaced
 * by its body. The type and the channel that a token's rule sets are its own, and are left out.
 */
function inlineActingRules(rules: readonly Rule[]): Rule[] {
  const called = new Map(
    rules.map(({ name, fragment, body }) => {
      const shared = mapElements(body, (element) => {
        const command = element.kind === "action" ? element.command?.name.text : undefined;
        return !fragment && (command === "type" || command === "channel") ? [] : element;
      });
      return [name.text, shared];
    }),
  );
  const acting = actingRules(called);
  return rules.map((rule) => {
    let inlined = 0;
    const expand = (body: Block, callers: readonly string[]): Block =>
      mapElements(body, (element) => {
        if (element.kind !== "token" || !acting.has(element.name) || callers.includes(element.name))
          return { ...element };
        return ++inlined > MAX_INLINED ? element : expand(called.get(element.name)!, [...callers, element.name]);
      });
    return rule.fragment ? rule : { ...rule, body: expand(rule.body, [rule.name.text]) };
  });
}

/** The rules that have actions, or call one that does. `counts` tells which actions matter. */
export function actingRules(
  bodies: ReadonlyMap<string, Block>,
  counts: (action: Action) => boolean = () => true,
): Set<string> {
  const acting = new Set<string>();
  const callers = new Map<string, string[]>();
  for (const [name, body] of bodies) {
    forEachElement(body, (element) => {
      if (element.kind === "action" && counts(element)) acting.add(name);
      if (element.kind === "token") callers.set(element.name, [...(callers.get(element.name) ?? []), name]);
    });
  }
  for (const name of acting) for (const caller of callers.get(name) ?? []) acting.add(caller);
  return acting;
}
