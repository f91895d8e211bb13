/**
 * The lookahead of every rule and choice of a unit, to depth `k`. It works on the rules as written rather than on the ATN,
 * whose alternatives have been merged and reordered. Predicates count as true, and precedence is ignored.
 */
import { forEachElement, type Alternative, type Block, type Element, type Rule } from "../../grammar/model.js";
import { classifyAlternatives, isLeftRecursive } from "../../grammar/operators.js";
import type { Alphabet } from "./alphabets.js";
import { concatenate, exactly, nothing } from "../../grammar/lookahead/outlook.js";
import type { Outlook, SymbolSet } from "../../grammar/lookahead/outlook.js";
import { Successors } from "./successors.js";
import { firstsOf, outlooks, type Firsts } from "../../grammar/lookahead/firsts.js";
import { Follows } from "../../grammar/lookahead/follows.js";

/** A place where the recognizer picks a way on. */
export interface Choice {
  /** A left-recursive rule has two: among its `operands`, and after an operand among its `operators`. */
  readonly kind: "rule" | "operands" | "operators" | "subrule";
  readonly block: Block;
  readonly ways: readonly Way[];
}

export interface Way {
  /** Absent for the way that skips an optional block, or leaves a loop or a left-recursive rule, which comes last. */
  readonly alternative?: Alternative;
  /** By position, including what can follow the alternative. */
  readonly lookahead: readonly SymbolSet[];
}

export class Analysis {
  private readonly rules: ReadonlyMap<string, Rule>;
  private readonly firsts: Firsts<Element>;
  private readonly follows: Follows<Element>;

  /** @param isEntry Whether a run can start in this rule. One that no other rule calls is always an entry. */
  constructor(
    rules: readonly Rule[],
    private readonly alphabet: Alphabet,
    k: number,
    isEntry: (rule: Rule) => boolean,
  ) {
    this.rules = usedRules(rules);
    this.firsts = firstsOf(this.rules.values(), outlooks(k), (element) => {
      const symbols = alphabet.spell(element);
      return symbols ? exactly(symbols, k) : nothing(k);
    });
    this.follows = new Follows(
      this.firsts,
      (name, callers) => isEntry(this.rules.get(name)!) || callers.every((caller) => caller === name),
    );
  }

  /** Whether any rule calls this one, itself included. */
  isCalled(name: string): boolean {
    return this.follows.callersOf(name).length > 0;
  }

  first(name: string): SymbolSet {
    return this.firsts.ofRule(name).at[0];
  }

  canBeEmpty(name: string): boolean {
    return (this.firsts.ofRule(name).lengths & 1n) === 1n;
  }

  follow(name: string): SymbolSet {
    return this.follows.of(name).at[0];
  }

  successors(): Successors {
    const successors = new Successors();
    for (const [element, after] of this.follows.afters()) {
      successors.add(this.alphabet.spell(element)?.at(-1) ?? 0n, after.at[0]);
    }
    return successors;
  }

  /** The choice among a rule's own alternatives, even if it has only one, and then its subrules', outer before inner. */
  choices(name: string): Choice[] {
    const rule = this.rules.get(name)!;
    const follow = this.follows.of(name);
    const afters = this.follows.afters([name]);
    const choices = isLeftRecursive(rule) ? this.precedenceChoices(rule, follow) : [];
    if (choices.length === 0) choices.push({ kind: "rule", block: rule.body, ways: this.ways(rule.body, follow) });
    forEachElement(rule.body, (block) => {
      if (block.kind !== "block" || (block.alternatives.length < 2 && !block.quantifier)) return;
      choices.push({ kind: "subrule", block, ways: this.ways(block, afters.get(block)!) });
    });
    return choices;
  }

  private ways(block: Block, after: Outlook): Way[] {
    const ways = this.follows
      .ways(block, after)
      .map(({ at }, i) => ({ alternative: block.alternatives[i], lookahead: at }));
    return block.quantifier ? [...ways, { lookahead: after.at }] : ways;
  }

  private way(alternative: Alternative, elements: readonly Element[], after: Outlook): Way {
    return { alternative, lookahead: concatenate(this.firsts.ofSequence(elements), after).at };
  }

  /**
   * Taken as written, every operator would overlap with every operand. The parser never has that choice to make. And
   * precedence settles whether an operator extends an operand of another, so leaving the rule counts only the other calls.
   */
  private precedenceChoices(rule: Rule, follow: Outlook): Choice[] {
    const [operands, operators]: Way[][] = [[], []];
    const byPrecedence = new Set<Element>();
    for (const { alternative, shape, operand } of classifyAlternatives(rule).sort((a, b) => a.number - b.number)) {
      const { elements } = alternative;
      if (operand) byPrecedence.add(elements[operand.index]);
      if (shape === "binary" || shape === "suffix") {
        byPrecedence.add(elements[0]);
        operators.push(this.way(alternative, elements.slice(1), follow));
      } else {
        operands.push(this.way(alternative, elements, follow));
      }
    }
    const exit = this.follows.afterCalls(rule.name.text, (call) => !byPrecedence.has(call));
    return [
      { kind: "operands", block: rule.body, ways: operands },
      { kind: "operators", block: rule.body, ways: [...operators, { lookahead: exit.at }] },
    ];
  }
}

/** The author's rules and the helpers that they call. */
function usedRules(rules: readonly Rule[]): Map<string, Rule> {
  const byName = new Map(rules.map((rule) => [rule.name.text, rule]));
  const used = new Map([...byName].filter(([, { helper }]) => !helper));
  // Iterating over a `Map` also yields what is added on the way.
  for (const { body } of used.values()) {
    forEachElement(
      body,
      (call) => "name" in call && byName.has(call.name) && used.set(call.name, byName.get(call.name)!),
    );
  }
  return used;
}
