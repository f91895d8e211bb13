/** Which nodes can begin a part of a tree grammar, and which can prolong it, among the siblings of one list. */
import { firstsOf, type Algebra, type Firsts, type Group } from "../grammar/lookahead/firsts.js";
import type { Element, Unit } from "../grammar/model.js";
import { typesOf } from "./lookahead/alphabets.js";
import { END } from "../grammar/lookahead/outlook.js";

/** Sets of token types are bit masks, which are negative if they have all types but a few. */
export interface Edges {
  /** Whether the part can match no node. */
  readonly nullable: boolean;
  readonly first: bigint;
  /** The types with which it can go on where it could also end. */
  readonly more: bigint;
}

const EDGES: Algebra<Edges> = {
  none: { nullable: false, first: 0n, more: 0n },
  empty: { nullable: true, first: 0n, more: 0n },
  either(a, b) {
    const [nullable, first] = [a.nullable || b.nullable, a.first | b.first];
    return { nullable, first, more: a.more | b.more | (nullable ? first : 0n) };
  },
  concatenate: (a, b) => ({
    nullable: a.nullable && b.nullable,
    first: a.nullable ? a.first | b.first : a.first,
    more: b.nullable ? a.more | b.more : b.more,
  }),
  repeated: (once) => ({ ...once, more: once.more | once.first }),
  isSame: (a, b) => a.nullable === b.nullable && a.first === b.first && a.more === b.more,
  isClosed: () => false,
};

export function treeEdges({ rules, vocabulary }: Unit): Firsts<Element, Edges> {
  const valueOf = (element: Element): Edges => ({ ...EDGES.none, first: typesOf(element, vocabulary) & ~END });
  return firstsOf(rules, EDGES, valueOf, siblingsOf);
}

/** Among its siblings, a pattern is only its root. */
function siblingsOf(element: Element): Group<Element> | undefined {
  if (element.kind !== "block") return undefined;
  return element.pattern ? { alternatives: [{ elements: element.alternatives[0].elements.slice(0, 1) }] } : element;
}
