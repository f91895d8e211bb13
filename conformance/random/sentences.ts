/** Makes up inputs by walking a grammar's rules at random. Predicates are ignored, so some are invalid. */
import type { Recognizer } from "../../src/compiler/index.js";
import { forEachElement, type Alternative, type Element, type Rule, type Unit } from "../../src/grammar/model.js";
import { Characters } from "../../src/dialects/v3/characters.js";
import { IntervalSet } from "../../src/runtime/interval-set.js";
import type { Random } from "./random.js";

const PRINTABLE = IntervalSet.of(0x21, 0x7e);
/** After this many elements, a sentence takes the shortest way out. */
const BUDGET = 150;

export function sentenceMaker(parser: Recognizer, rule: string, random: Random): () => string {
  const lexer = parser.lexer!.unit;
  const characters = new Characters(lexer.rules);
  const tokenRules = lexer.rules.filter(({ fragment, helper }) => !fragment && !helper);
  const spell = expander(lexer, random, (element) => {
    if (element.kind === "literal") return [element.value];
    const all = characters.single(element) ?? new IntervalSet();
    const printable = all.and(PRINTABLE);
    if (all.length === 0) return [];
    return [String.fromCodePoint(printable.length > 0 ? random.pick(printable.toArray()) : all.minElement)];
  });
  const phrase = expander(parser.unit, random, (element) => {
    if (element.kind === "literal") return [element.value];
    const source = element.kind === "token" ? lexer.ruleByName.get(element.name) : random.pick(tokenRules);
    return source ? [spell(source).join("")] : [];
  });
  const separator = skipsSpaces(lexer, characters) ? " " : "";
  return () => phrase(parser.unit.ruleByName.get(rule)!).join(separator);
}

function skipsSpaces({ rules }: Unit, characters: Characters): boolean {
  return rules.some(({ body }) => {
    let hasCommand = false;
    forEachElement(body, (element) => (hasCommand ||= element.kind === "action" && element.command !== undefined));
    return hasCommand && characters.start([body]).contains(0x20);
  });
}

function expander(unit: Unit, random: Random, leaf: (element: Element) => string[]): (rule: Rule) => string[] {
  const callee = (element: Element): Rule | undefined =>
    element.kind === "rule" || element.kind === "token" ? unit.ruleByName.get(element.name) : undefined;
  const costs = new Map<Rule, number>();
  const costOf = ({ elements }: Alternative): number => elements.reduce((sum, element) => sum + cost(element), 0);
  const cost = (element: Element): number => {
    if (element.kind !== "block") return 1 + (callee(element) ? (costs.get(callee(element)!) ?? Infinity) : 0);
    return element.quantifier && element.quantifier !== "+" ? 0 : Math.min(...element.alternatives.map(costOf));
  };
  for (let changed = true; changed;) {
    changed = false;
    for (const rule of unit.rules) {
      changed ||= cost(rule.body) !== costs.get(rule);
      costs.set(rule, cost(rule.body));
    }
  }

  return (start) => {
    let steps = 0;
    const expand = (element: Element): string[] => {
      const isOver = ++steps > BUDGET;
      if (element.kind === "action" || element.kind === "predicate" || cost(element) === Infinity) return [];
      if (element.kind !== "block") return callee(element) ? expand(callee(element)!.body) : leaf(element);
      const { quantifier, alternatives } = element;
      const least = quantifier && quantifier !== "+" ? 0 : 1;
      const most = isOver || !quantifier ? least : quantifier === "?" ? 1 : 2;
      const choose = (): Alternative =>
        steps > BUDGET ? alternatives.reduce((a, b) => (costOf(b) < costOf(a) ? b : a)) : random.pick(alternatives);
      return random.list(least, most, () => choose().elements.flatMap(expand)).flat();
    };
    return expand(start.body);
  };
}
