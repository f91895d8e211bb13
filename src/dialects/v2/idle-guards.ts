/**
 * An ANTLR 2 parser picks among the alternatives that one token tells apart with a `switch`, if there are two or more of
 * them. It never tries their syntactic predicates, so such an alternative is taken even where its predicate would fail.
 */
import type { Grammar } from "./inheritance.js";
import { descendants, isSyntacticPredicate, type Alternative, type Element, type Subrule } from "./syntax.js";
import type { TokenType, TokenTypes } from "./token-types.js";
import { Firsts, outlooks, type Reading } from "../../grammar/lookahead/firsts.js";
import { Follows } from "../../grammar/lookahead/follows.js";
import { concatenate, END, exactly, setOf, type Outlook, type SymbolSet } from "../../grammar/lookahead/outlook.js";

/** The alternatives whose syntactic predicates have no effect. */
export function withIdleGuards({ kind, rules }: Grammar, types: TokenTypes): ReadonlySet<Alternative> {
  if (kind !== "Parser" || !rules.some(({ body }) => descendants(body).some(isSyntacticPredicate))) return new Set();
  const reading: Reading<Element> = {
    groupOf: (element) => (element.kind === "subrule" && element.quantifier !== "=>" ? element : undefined),
    nameOf: (element) => (element.kind === "reference" ? element.name : undefined),
    valueOf: (element) =>
      exactly(["action", "predicate", "subrule"].includes(element.kind) ? [] : [tokensOf(element, types)], 1),
  };
  const firsts = new Firsts<Element>(new Map(rules.map(({ name, body }) => [name.text, body])), reading, outlooks(1));

  const switched = ({ alternatives, quantifier }: Subrule, follow: Outlook): Alternative[] => {
    const ways = alternatives.map(({ elements }) => concatenate(firsts.ofSequence(elements), follow).at[0]);
    if (quantifier) ways.push(follow.at[0]);
    const isCase = ways.map(
      (way, i) =>
        alternatives[i]?.elements[0]?.kind !== "predicate" && ways.every((other, j) => i === j || (way & other) === 0n),
    );
    // Leaving out an optional part is a case, and leaving a loop is not.
    const cases = (quantifier === "?" ? isCase : isCase.slice(0, alternatives.length)).filter(Boolean);
    return cases.length < 2 ? [] : alternatives.filter((_, i) => isCase[i]);
  };
  const afters = [...new Follows(firsts, () => true).afters()];
  return new Set(
    afters.flatMap(([element, after]) => (reading.groupOf(element) ? switched(element as Subrule, after) : [])),
  );
}

/** A bit for each token type. */
function tokensOf(element: Element, types: TokenTypes): SymbolSet {
  const bitOf = (token: TokenType | undefined): SymbolSet => setOf(token ? [token.type] : []);
  switch (element.kind) {
    case "reference":
      return element.name === "EOF" ? END : bitOf(types.byName.get(element.name));
    case "string":
      return bitOf(types.byLiteral.get(element.value));
    case "not":
      return ~(END | tokensOf(element.operand, types));
    case "subrule":
      return element.alternatives.reduce((all, { elements: [one] }) => all | (one ? tokensOf(one, types) : 0n), 0n);
    default:
      return ~END;
  }
}
