/** Which nodes can begin a part of a tree grammar, and which can prolong it, among the siblings of one list. */
import type { Block, Element, Rule, Unit } from "../grammar/model.js";

/** Sets of token types are bit masks. That of "any node" is -1. */
export interface Edges {
  /** Whether the part can match no node. */
  readonly nullable: boolean;
  readonly first: bigint;
  /** The types with which it can go on where it could also end. */
  readonly more: bigint;
}

const EMPTY: Edges = { nullable: true, first: 0n, more: 0n };
const IMPOSSIBLE: Edges = { nullable: false, first: 0n, more: 0n };

export class TreeEdges {
  private readonly ofRules = new Map<string, Edges>();

  constructor(private readonly unit: Unit) {
    // Callees mostly follow their callers, so going backwards takes few rounds.
    const rules = [...unit.rules].reverse();
    while (rules.filter((rule) => this.update(rule)).length > 0);
  }

  ofSequence(elements: readonly Element[]): Edges {
    let { nullable, first, more } = EMPTY;
    for (const element of elements) {
      const next = this.ofElement(element);
      if (nullable) first |= next.first;
      more = next.nullable ? more | next.more : next.more;
      nullable &&= next.nullable;
    }
    return { nullable, first, more };
  }

  private update({ name, body }: Rule): boolean {
    const before = this.ofRules.get(name.text) ?? IMPOSSIBLE;
    const after = this.ofBlock(body);
    this.ofRules.set(name.text, after);
    return after.nullable !== before.nullable || after.first !== before.first || after.more !== before.more;
  }

  private ofElement(element: Element): Edges {
    switch (element.kind) {
      case "action":
      case "predicate":
        return EMPTY;
      case "rule":
        return this.ofRules.get(element.name) ?? IMPOSSIBLE;
      case "block":
        return element.pattern ? this.ofElement(element.alternatives[0].elements[0]) : this.ofBlock(element);
      default:
        return { nullable: false, first: this.typesOf(element), more: 0n };
    }
  }

  private ofBlock({ alternatives, quantifier }: Block): Edges {
    let nullable = quantifier === "?" || quantifier === "*";
    let first = 0n;
    let more = 0n;
    for (const { elements } of alternatives) {
      const edges = this.ofSequence(elements);
      nullable ||= edges.nullable;
      first |= edges.first;
      more |= edges.more;
    }
    return { nullable, first, more: nullable || quantifier === "+" ? more | first : more };
  }

  private typesOf(element: Element): bigint {
    const { names, literals } = this.unit.vocabulary;
    if (element.kind === "wildcard") return -1n;
    if (element.kind === "set") {
      const members = element.members.reduce((types, member) => types | this.typesOf(member), 0n);
      return element.negated ? ~members : members;
    }
    const type =
      element.kind === "token" ? names.get(element.name) : element.kind === "literal" && literals.get(element.text);
    return type && type > 0 ? 1n << BigInt(type) : 0n;
  }
}
