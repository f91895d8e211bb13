/**
 * An old rule sets its token's type or channel on the way, and an ANTLR 4 rule has one list of commands at its end. So a
 * rule is divided into one for each outcome:
 *
 *     NUMBER : DIGIT+ ('.' DIGIT+ | {$type = INT;}) ;        NUMBER : DIGIT+ '.' DIGIT+ ;  INT : DIGIT+ ;
 */
import {
  elementsIn,
  groupOf,
  isLoop,
  matching,
  SPACE,
  unwrap,
  type Alternative,
  type Effect,
  type Element,
} from "../draft/draft.js";

/** The paths through a rule that have one outcome. */
export interface Variant {
  readonly effect: Effect;
  readonly alternatives: Alternative[];
}

/** For each outcome: the effect, and the sequences that lead to it. */
type Paths<T> = Map<string, { readonly effect: Effect; readonly ways: T[] }>;

export function variantsOf(alternatives: readonly Alternative[], type: string): Variant[] {
  const paths = throughChoice(alternatives, { type });
  return Array.from(paths.values(), ({ effect, ways }) => ({
    effect,
    alternatives: paths.size > 1 ? ways : [...alternatives],
  }));
}

export function commandsOf({ type, channel = "0", skip }: Effect, name: string): string[] {
  return skip
    ? ["skip"]
    : [...(type === name ? [] : [`type(${type})`]), ...(channel === "0" ? [] : [`channel(${channel})`])];
}

function add<T>(paths: Paths<T>, effect: Effect, way: T): void {
  const key = keyOf(effect);
  paths.set(key, { effect, ways: [...(paths.get(key)?.ways ?? []), way] });
}

function keyOf(effect: Effect): string {
  return commandsOf(effect, "").join();
}

function throughChoice(alternatives: readonly Alternative[], before: Effect): Paths<Alternative> {
  const paths: Paths<Alternative> = new Map();
  for (const alternative of alternatives) {
    for (const { effect, ways } of throughSequence(alternative.elements, before).values()) {
      for (const elements of ways) add(paths, effect, { ...alternative, elements });
    }
  }
  return paths;
}

function throughSequence(elements: readonly Element[], before: Effect): Paths<Element[]> {
  let paths: Paths<Element[]> = new Map();
  add(paths, before, []);
  for (const element of elements) {
    const longer: Paths<Element[]> = new Map();
    for (const { effect, ways } of paths.values()) {
      const start = ways.length > 1 ? [groupOf(ways, element.span)] : ways[0];
      for (const [after, rest] of throughElement(element, effect)) add(longer, after, [...start, ...rest]);
    }
    paths = longer;
  }
  return paths;
}

function throughElement(element: Element, before: Effect): [Effect, Element[]][] {
  if (element.effect) return [[{ ...before, ...element.effect }, [element]]];
  if (!elementsIn(element.alternatives).some(({ effect }) => effect)) return [[before, [element]]];
  const paths = throughChoice(element.alternatives, before);
  const neutral = paths.get(keyOf(before))?.ways;
  const { quantifier } = element;
  const part = (alternatives: Alternative[], repeat?: string): Element[] => {
    const [only] = alternatives;
    if (alternatives.length === 1 && !repeat)
      return only.elements.map((one, i) => (i > 0 ? one : { ...one, lead: element.lead }));
    const group = { ...element, alternatives, quantifier: repeat };
    unwrap(group);
    return alternatives.some((alternative) => matching(alternative).length > 0) || !repeat ? [group] : [];
  };
  const spaced = (parts: Element[]): Element[] => parts.map((one, i) => (i > 0 ? one : { ...one, lead: SPACE }));
  const results = Array.from(paths.values(), ({ effect, ways }): [Effect, Element[]] => {
    if (ways === neutral) return [effect, part(ways, quantifier)];
    if (!isLoop(element)) return [effect, part(ways)];
    if (paths.size === 1) return [effect, part(ways, quantifier!.replace("*", "+"))];
    // The last round that has an effect decides.
    return [
      effect,
      [...part(element.alternatives, "*"), ...spaced(part(ways)), ...spaced(neutral ? part(neutral, "*") : [])],
    ];
  });
  return !neutral && /^[?*]/.test(quantifier ?? "") ? [[before, []], ...results] : results;
}
