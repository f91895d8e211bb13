/** The option `filter`, with which an ANTLR 3 lexer takes the first match and not the longest. */
import type { IntervalSet } from "../../runtime/interval-set.js";
import { commandAction } from "../lowering/built-ins.js";
import { bare, lookahead, type SyntacticPredicates } from "../lowering/lookahead.js";
import { mapElements } from "../lowering/transform.js";
import type { Block, Element, Name, Rule } from "../../grammar/model.js";
import { helperRule, NONE, sequenceOf } from "../../grammar/build.js";
import type { Characters } from "./characters.js";

/**
 * At each place the first rule that matches wins, however short its match, and a character that no rule
 * takes is skipped. So each rule asks that the earlier ones which can begin alike do not match. A rule that
 * others call must not ask that of them, so they call a copy.
 */
export function filterRules(
  rules: readonly Rule[],
  grammar: Name,
  characters: Characters,
  synpreds: SyntacticPredicates,
): Rule[] {
  const earlier: { body: Block; start: IntervalSet; helper?: string }[] = [];
  const copies = new Map<string, string>();
  const redirect = (element: Element): Element | Element[] => {
    // ANTLR 3's filter emits a token for every match, even one whose action skips it.
    if (element.kind === "action" && element.command?.name.text === "skip") return [];
    const callee =
      element.kind === "token" && rules.find(({ name, fragment }) => name.text === element.name && !fragment);
    if (!callee) return element;
    if (!copies.has(element.name)) copies.set(element.name, `${element.name}_${grammar.text}_CALLED`);
    return { ...element, name: copies.get(element.name)! };
  };
  const redirected = rules.map((rule) => ({ ...rule, body: mapElements(rule.body, redirect) }));
  const called = redirected.flatMap(({ name, body }) =>
    copies.has(name.text) ? helperRule("lexer", copies.get(name.text)!, bare(body)) : [],
  );
  const ordered = redirected.map((rule, i) => {
    if (rule.fragment) return rule;
    const { body } = rule;
    const start = characters.start([rules[i].body]);
    const tests = earlier
      .filter((rival) => rival.start.and(start).length > 0)
      .map((rival) => lookahead(body.span, (rival.helper ??= synpreds.define("lexer", bare(rival.body))), false));
    earlier.push({ body, start });
    return tests.length > 0 ? { ...rule, body: sequenceOf(body.span, [...tests, body]) } : rule;
  });
  const { span } = grammar;
  const noise = sequenceOf(span, [{ kind: "wildcard", span, options: NONE }, commandAction(span, "skip")]);
  return [...ordered, { ...helperRule("lexer", `FILTERED_${grammar.text}`, noise), fragment: false }, ...called];
}
