/** Counts the children that a node can have, to give its class accessors of the right shape. */
import type { Element, Vocabulary } from "../../grammar/model.js";
import type { Accessor, RuleSignature } from "./types.js";

/** How often a child occurs. Only 0, 1 and "more" matter. */
interface Bounds {
  least: number;
  most: number;
}

type Tally = Map<string, Bounds>;

/** The accessors of a class whose nodes match any one of `alternatives`, in order of first mention. */
export function accessorsOf(
  alternatives: readonly (readonly Element[])[],
  vocabulary: Vocabulary,
  rules: ReadonlyMap<string, RuleSignature>,
): Accessor[] {
  const accessors: Accessor[] = [];
  tallyChoice(alternatives, vocabulary).forEach(({ least, most }, name) => {
    const child = rules.get(name) ?? vocabulary.names.get(name);
    if (child !== undefined) accessors.push({ name, child, count: most > 1 ? "many" : least > 0 ? "one" : "optional" });
  });
  return accessors;
}

function tallyChoice(alternatives: readonly (readonly Element[])[], vocabulary: Vocabulary): Tally {
  if (alternatives.length === 1) return tallySequence(alternatives[0], vocabulary);
  const tally: Tally = new Map();
  // Here `least` first counts the alternatives that are sure to have the child.
  for (const elements of alternatives) {
    tallySequence(elements, vocabulary).forEach(({ least, most }, name) => {
      const bounds = boundsIn(tally, name);
      bounds.least += Math.min(least, 1);
      bounds.most = Math.max(bounds.most, most);
    });
  }
  tally.forEach((bounds) => (bounds.least = bounds.least === alternatives.length ? 1 : 0));
  return tally;
}

function tallySequence(elements: readonly Element[], vocabulary: Vocabulary): Tally {
  const tally: Tally = new Map();
  const add = (name: string | undefined, least: number, most: number): void => {
    if (name === undefined) return;
    const bounds = boundsIn(tally, name);
    bounds.least += least;
    bounds.most += most;
  };
  for (const element of elements) {
    if (element.kind === "block") {
      const { quantifier = "", alternatives } = element;
      const isSure = quantifier === "" || quantifier === "+";
      const repeats = quantifier === "*" || quantifier === "+";
      const sequences = alternatives.map((alternative) => alternative.elements);
      tallyChoice(sequences, vocabulary).forEach(({ least, most }, name) => {
        add(name, isSure ? least : 0, repeats ? 2 : most);
      });
    } else if (element.span.start === element.span.end) {
      // What a lowering has added has no text, and gets no accessor.
      continue;
    } else if (element.kind === "set") {
      // ANTLR also gives accessors to the tokens that a negated set excludes.
      const names = new Set(element.members.map((member) => childName(member, vocabulary)));
      for (const name of names) add(name, names.size === 1 && !element.negated ? 1 : 0, 1);
    } else add(childName(element, vocabulary), 1, 1);
  }
  return tally;
}

function boundsIn(tally: Tally, name: string): Bounds {
  let bounds = tally.get(name);
  if (!bounds) tally.set(name, (bounds = { least: 0, most: 0 }));
  return bounds;
}

/** A literal goes by the name of its token, if that has one. */
function childName(element: Element, { literals, symbolicNames }: Vocabulary): string | undefined {
  if (element.kind === "token" || element.kind === "rule") return element.name;
  return element.kind === "literal" ? (symbolicNames[literals.get(element.text) ?? 0] ?? undefined) : undefined;
}
