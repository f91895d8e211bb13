/** Loops and filters, in which an ANTLR 3 lexer takes the first match and not the longest. */
import { IntervalSet } from "../../runtime/interval-set.js";
import { commandAction, intrinsicPredicate } from "../lowering/built-ins.js";
import { bare, lookahead, type Lookaheads } from "../lowering/lookahead.js";
import { mapElements, mapSequences } from "../lowering/transform.js";
import type { Alternative, Block, Element, Name, Rule } from "../../grammar/model.js";
import { blockOf, helperRule, NONE, sequenceOf } from "../../grammar/build.js";
import { setOf, type Characters } from "./characters.js";

/** How many calls `restrict` follows for one alternative. Escapes need a few. */
const MAX_CALLS = 200;

/**
 * In `'"' ('\\' . | ~'"')* '"'`, two backslashes are one round of the loop or two. ANTLR 3 settles that for the earlier
 * alternative, where the longest match would pair the second backslash with the closing quote and read on. So a one-character
 * alternative fails where an earlier one matches text that such alternatives could match too. The test comes after the
 * character, and only after those that could begin such text, so the loop stays as fast as it was.
 */
export function preferEarlierRounds(body: Block, characters: Characters, lookaheads: Lookaheads): Block {
  const order = (loop: Block): Block => {
    const singles = loop.alternatives.map(({ span, elements }) => characters.single(sequenceOf(span, elements)));
    const alphabet = IntervalSet.or(singles.filter((set) => set !== undefined));
    const rivals: Alternative[] = [];
    const alternatives = loop.alternatives.flatMap((alternative, i): Alternative[] => {
      const { span } = alternative;
      const own = singles[i];
      if (!own) {
        rivals.push(
          ...(restrict(bare({ ...loop, quantifier: undefined, alternatives: [alternative] }), alphabet, characters)
            ?.alternatives ?? []),
        );
        return [alternative];
      }
      const rival = blockOf(span, [...rivals], false);
      const contested = own.and(characters.start([rival]).characters);
      if (contested.length === 0) return [alternative];
      const rule = lookaheads.define("lexer", rival);
      const test = intrinsicPredicate(span, { name: "lookaheadFromLast", arguments: [{ rule }, false] });
      const free = own.subtract(contested);
      const ways = [[setOf(span, contested), test], ...(free.length > 0 ? [[setOf(span, free)]] : [])];
      return ways.map((elements) => ({ ...alternative, elements }));
    });
    return { ...loop, alternatives };
  };
  // A loop with nothing after it ends in the same place either way.
  return mapSequences(body, (elements) =>
    elements.map((element, i) => {
      const isLoop =
        element.kind === "block" && element.greedy && (element.quantifier === "*" || element.quantifier === "+");
      return isLoop && elements.slice(i + 1).some(({ kind }) => kind !== "action") ? order(element) : element;
    }),
  );
}

/** What `whole` matches using only the characters of `alphabet`, if anything. */
function restrict(whole: Block, alphabet: IntervalSet, characters: Characters): Block | undefined {
  let calls = 0;
  const block = (outer: Block): Block | undefined => {
    const alternatives = outer.alternatives.flatMap((alternative) => {
      const parts = alternative.elements.map(element);
      return parts.every((part) => part !== undefined) ? { ...alternative, elements: parts.flat() } : [];
    });
    return alternatives.length > 0 ? { ...outer, alternatives } : undefined;
  };
  const active = new Set<string>();
  const element = (part: Element): Element[] | undefined => {
    const common = characters.single(part)?.and(alphabet);
    if (common) return common.length > 0 ? [setOf(part.span, common)] : undefined;
    if (part.kind === "literal")
      return [...part.value].every((text) => alphabet.contains(text.codePointAt(0)!)) ? [part] : undefined;
    if (part.kind === "block") {
      const rest = block(part);
      return rest ? [rest] : part.quantifier === "?" || part.quantifier === "*" ? [] : undefined;
    }
    if (part.kind !== "token") return [part];
    const body = characters.bodyOf(part.name);
    if (!body || active.has(part.name) || ++calls > MAX_CALLS) return undefined;
    active.add(part.name);
    const rest = element(bare(body));
    active.delete(part.name);
    return rest;
  };
  return block(whole);
}

/**
 * `filter = true`: at each place the first rule that matches wins, however short its match, and a character that no rule
 * takes is skipped. So each rule asks that the earlier ones which can begin alike do not match. A rule that
 * others call must not ask that of them, so they call a copy.
 */
export function filterRules(
  rules: readonly Rule[],
  grammar: Name,
  characters: Characters,
  lookaheads: Lookaheads,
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
    const start = characters.start([rules[i].body]).characters;
    const tests = earlier
      .filter((rival) => rival.start.and(start).length > 0)
      .map((rival) => lookahead(body.span, (rival.helper ??= lookaheads.define("lexer", bare(rival.body))), false));
    earlier.push({ body, start });
    return tests.length > 0 ? { ...rule, body: sequenceOf(body.span, [...tests, body]) } : rule;
  });
  const { span } = grammar;
  const noise = sequenceOf(span, [{ kind: "wildcard", span, options: NONE }, commandAction(span, "skip")]);
  return [...ordered, { ...helperRule("lexer", `FILTERED_${grammar.text}`, noise), fragment: false }, ...called];
}
