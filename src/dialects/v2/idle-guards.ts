/**
 * An ANTLR 2 parser picks among the alternatives that one token tells apart with a `switch`, if there are two or more of
 * them. It never tries their syntactic predicates, so such an alternative is taken even where its predicate would fail.
 */
import { isTokenName } from "../../syntax/scanner.js";
import type { Grammar } from "./inheritance.js";
import { descendants, isSyntacticPredicate, type Alternative, type Element, type Subrule } from "./syntax.js";
import type { TokenType, TokenTypes } from "./token-types.js";

/** A bit for each token type. The lowest two, which no token has, stand for no input at all and for its end. */
type Tokens = bigint;

const EMPTY = 1n;
const END = 2n;
const ANY = ~(EMPTY | END);

/** The alternatives whose syntactic predicates have no effect. */
export function withIdleGuards(grammar: Grammar, types: TokenTypes): ReadonlySet<Alternative> {
  const elements = grammar.rules.flatMap(({ body }) => descendants(body));
  const needed = grammar.kind === "Parser" && elements.some(isSyntacticPredicate);
  return needed ? new Analysis(grammar, types).run(elements) : new Set();
}

class Analysis {
  private readonly firsts = new Map<string, Tokens>();
  private readonly follows = new Map<string | Subrule, Tokens>();
  private hasGrown = false;

  constructor(
    private readonly grammar: Grammar,
    private readonly types: TokenTypes,
  ) {}

  run(elements: readonly Element[]): Set<Alternative> {
    const { rules } = this.grammar;
    this.settle(() =>
      rules.toReversed().forEach(({ name, body }) => this.add(this.firsts, name.text, this.first(body))),
    );
    this.settle(() => rules.forEach(({ name, body }) => this.pass(body, (this.follows.get(name.text) ?? 0n) | END)));
    return new Set(elements.flatMap((element) => (element.kind === "subrule" ? this.switched(element) : [])));
  }

  private switched(subrule: Subrule): Alternative[] {
    const { alternatives, quantifier } = subrule;
    const follow = this.follows.get(subrule);
    if (follow === undefined) return [];
    const ways = alternatives.map(({ elements }) => then(this.firstOf(elements), follow));
    if (quantifier) ways.push(follow);
    const isCase = ways.map(
      (way, i) =>
        alternatives[i]?.elements[0]?.kind !== "predicate" && ways.every((other, j) => i === j || (way & other) === 0n),
    );
    // Leaving out an optional part is a case, and leaving a loop is not.
    const cases = (quantifier === "?" ? isCase : isCase.slice(0, alternatives.length)).filter(Boolean);
    return cases.length < 2 ? [] : alternatives.filter((_, i) => isCase[i]);
  }

  /** Hands what can follow an element down to the subrules and calls in it. */
  private pass(element: Element, follow: Tokens): void {
    if (element.kind === "reference") this.add(this.follows, element.name, follow);
    if (element.kind !== "subrule" || element.quantifier === "=>") return;
    this.add(this.follows, element, follow);
    const again = element.quantifier === "*" || element.quantifier === "+" ? this.first(element) & ~EMPTY : 0n;
    for (const { elements } of element.alternatives) {
      elements.reduceRight((after, inner) => (this.pass(inner, after), then(this.first(inner), after)), follow | again);
    }
  }

  private first(element: Element): Tokens {
    switch (element.kind) {
      case "reference":
        if (!isTokenName(element.name)) return this.firsts.get(element.name) ?? 0n;
        return element.name === "EOF" ? END : bitOf(this.types.byName.get(element.name));
      case "string":
        return bitOf(this.types.byLiteral.get(element.value));
      case "action":
      case "predicate":
        return EMPTY;
      case "not":
        return ANY & ~this.first(element.operand);
      case "subrule": {
        const { alternatives, quantifier = "+" } = element;
        if (quantifier === "=>") return EMPTY;
        return alternatives.reduce((all, way) => all | this.firstOf(way.elements), quantifier === "+" ? 0n : EMPTY);
      }
      default:
        return ANY;
    }
  }

  private firstOf(elements: readonly Element[]): Tokens {
    return elements.reduce((before, element) => (before & EMPTY ? then(before, this.first(element)) : before), EMPTY);
  }

  private add<Key>(sets: Map<Key, Tokens>, key: Key, tokens: Tokens): void {
    const known = sets.get(key) ?? 0n;
    this.hasGrown ||= (tokens & ~known) !== 0n;
    sets.set(key, known | tokens);
  }

  private settle(step: () => void): void {
    do {
      this.hasGrown = false;
      step();
    } while (this.hasGrown);
  }
}

function then(first: Tokens, next: Tokens): Tokens {
  return first & EMPTY ? (first & ~EMPTY) | next : first;
}

function bitOf(token: TokenType | undefined): Tokens {
  return token ? 1n << BigInt(token.type) : 0n;
}
