/**
 * FIRST, FOLLOW and the lookahead of every choice, to depth `k`. It works on the rules as written rather than on the ATN,
 * whose alternatives have been merged and reordered. Predicates count as true, and precedence is ignored.
 */
import { forEachElement, type Alternative, type Block, type Element, type Rule } from "../../grammar/model.js";
import { classifyAlternatives, isLeftRecursive } from "../../grammar/operators.js";
import type { Alphabet } from "./alphabets.js";
import { concatenate, either, END, exactly, isSame, membersOf, nothing, repeated } from "./outlook.js";
import type { Outlook, SymbolSet } from "./outlook.js";

/** A place where the recognizer picks a way on. */
export interface Choice {
  /** A left-recursive rule has two: among its `operands`, and after an operand among its `operators`. */
  readonly kind: "rule" | "operands" | "operators" | "subrule";
  readonly block: Block;
  readonly ways: readonly Way[];
}

export interface Way {
  /** Absent for the way that skips an optional block or leaves a loop, which comes last. */
  readonly alternative?: Alternative;
  /** By position, including what can follow the alternative. */
  readonly lookahead: readonly SymbolSet[];
}

/** Is told what can come after an element. */
type Visitor = (element: Element, after: Outlook) => void;

export class Analysis {
  private readonly rules = new Map<string, Rule>();
  private readonly firsts = new Map<string, Outlook>();
  private readonly follows = new Map<string, Outlook>();
  /** Filled only once `firsts` is final. */
  private settled: Map<Element, Outlook> | undefined;
  private readonly none: Outlook;
  private readonly empty: Outlook;

  /** @param isEntry Whether a run can start in this rule. One that no other rule calls is always an entry. */
  constructor(
    rules: readonly Rule[],
    private readonly alphabet: Alphabet,
    private readonly k: number,
    isEntry: (rule: Rule) => boolean,
  ) {
    this.none = nothing(k);
    this.empty = exactly([], k);
    const callers = this.adopt(rules);
    this.findFirsts(callers);
    this.settled = new Map();
    for (const [name, rule] of this.rules) {
      const isCalled = [...(callers.get(name) ?? [])].some((caller) => caller !== name);
      this.follows.set(name, isEntry(rule) || !isCalled ? exactly([END], k) : this.none);
    }
    this.findFollows();
  }

  first(name: string): SymbolSet {
    return this.firsts.get(name)!.at[0];
  }

  canBeEmpty(name: string): boolean {
    return (this.firsts.get(name)!.lengths & 1) === 1;
  }

  follow(name: string): SymbolSet {
    return this.follows.get(name)!.at[0];
  }

  /** For each symbol that a rule matches, the symbols that can come right after it. */
  successors(): Map<number, SymbolSet> {
    const successors = new Map<number, SymbolSet>();
    for (const [name, { body }] of this.rules) {
      this.walk(body, this.follows.get(name)!, (element, after) => {
        for (const symbol of membersOf(this.alphabet.spell(element)?.at(-1) ?? 0n)) {
          successors.set(symbol, (successors.get(symbol) ?? 0n) | after.at[0]);
        }
      });
    }
    return successors;
  }

  /** The choice among a rule's own alternatives, even if it has only one, and then its subrules', outer before inner. */
  choices(name: string): Choice[] {
    const rule = this.rules.get(name)!;
    const follow = this.follows.get(name)!;
    const afters = new Map<Element, Outlook>();
    this.walk(rule.body, follow, (element, after) => afters.set(element, after));
    const choices = isLeftRecursive(rule) ? this.precedenceChoices(rule, follow) : [];
    if (choices.length === 0) choices.push({ kind: "rule", block: rule.body, ways: this.ways(rule.body, follow) });
    forEachElement(rule.body, (block) => {
      if (block.kind !== "block" || (block.alternatives.length < 2 && !block.quantifier)) return;
      choices.push({ kind: "subrule", block, ways: this.ways(block, afters.get(block)!) });
    });
    return choices;
  }

  private ways(block: Block, after: Outlook): Way[] {
    const next = this.afterRound(block, after);
    const ways = block.alternatives.map((alternative) => this.way(alternative, alternative.elements, next));
    return block.quantifier ? [...ways, { lookahead: after.at }] : ways;
  }

  private way(alternative: Alternative, elements: readonly Element[], after: Outlook): Way {
    return { alternative, lookahead: concatenate(this.ofSequence(elements), after).at };
  }

  /** Taken as written, every operator would overlap with every operand. The parser never has that choice to make. */
  private precedenceChoices(rule: Rule, follow: Outlook): Choice[] {
    const [operands, operators]: Way[][] = [[], []];
    for (const { alternative, shape } of classifyAlternatives(rule).sort((a, b) => a.number - b.number)) {
      const { elements } = alternative;
      if (shape === "binary" || shape === "suffix") operators.push(this.way(alternative, elements.slice(1), follow));
      else operands.push(this.way(alternative, elements, follow));
    }
    return [
      { kind: "operands", block: rule.body, ways: operands },
      { kind: "operators", block: rule.body, ways: operators },
    ];
  }

  /** Takes the author's rules and the helpers that they call, and returns each rule's callers. */
  private adopt(rules: readonly Rule[]): Map<string, Set<string>> {
    const byName = new Map(rules.map((rule) => [rule.name.text, rule]));
    for (const [name, rule] of byName) if (!rule.helper) this.rules.set(name, rule);
    const callers = new Map<string, Set<string>>();
    for (const [name, { body }] of this.rules) {
      this.firsts.set(name, this.none);
      forEachElement(body, (element) => {
        const callee = this.calleeOf(element);
        if (callee === undefined || !byName.has(callee)) return;
        this.rules.set(callee, byName.get(callee)!);
        callers.set(callee, (callers.get(callee) ?? new Set<string>()).add(name));
      });
    }
    return callers;
  }

  /** Iterating over a `Set` also yields what is added on the way, so one serves as the work list here and below. */
  private findFirsts(callers: ReadonlyMap<string, ReadonlySet<string>>): void {
    // Grammars are mostly written from the top down.
    const pending = new Set([...this.rules.keys()].reverse());
    for (const name of pending) {
      pending.delete(name);
      const first = this.of(this.rules.get(name)!.body);
      if (isSame(first, this.firsts.get(name)!)) continue;
      this.firsts.set(name, first);
      for (const caller of callers.get(name) ?? []) pending.add(caller);
    }
  }

  private findFollows(): void {
    // By caller and callee: what can come between the call and the caller's end.
    const rests = new Map<string, Map<string, Outlook>>();
    for (const [name, { body }] of this.rules) {
      const byCallee = new Map<string, Outlook>();
      rests.set(name, byCallee);
      this.walk(body, this.empty, (element, rest) => {
        const callee = this.calleeOf(element);
        if (callee === undefined || !this.rules.has(callee)) return;
        byCallee.set(callee, either(byCallee.get(callee) ?? this.none, rest));
      });
    }
    const pending = new Set(this.rules.keys());
    for (const name of pending) {
      pending.delete(name);
      for (const [callee, rest] of rests.get(name)!) {
        const known = this.follows.get(callee)!;
        const follow = either(known, concatenate(rest, this.follows.get(name)!));
        if (isSame(follow, known)) continue;
        this.follows.set(callee, follow);
        pending.add(callee);
      }
    }
  }

  private walk(block: Block, after: Outlook, visit: Visitor): void {
    const next = this.afterRound(block, after);
    for (const { elements } of block.alternatives) {
      elements.reduceRight((rest, element) => {
        visit(element, rest);
        if (element.kind === "block") this.walk(element, rest, visit);
        return concatenate(this.of(element), rest);
      }, next);
    }
  }

  /** What can come after one of a block's alternatives, given what can come after the block. */
  private afterRound(block: Block, after: Outlook): Outlook {
    const isLoop = block.quantifier === "*" || block.quantifier === "+";
    return isLoop ? either(after, concatenate(this.of(block), after)) : after;
  }

  private calleeOf(element: Element): string | undefined {
    const isNamed = element.kind === "rule" || element.kind === "token";
    return isNamed && !this.alphabet.spell(element) ? element.name : undefined;
  }

  private of(element: Element): Outlook {
    const outlook = this.settled?.get(element) ?? this.compute(element);
    this.settled?.set(element, outlook);
    return outlook;
  }

  private compute(element: Element): Outlook {
    if (element.kind !== "block") {
      const symbols = this.alphabet.spell(element);
      return symbols ? exactly(symbols, this.k) : (this.firsts.get(this.calleeOf(element)!) ?? this.none);
    }
    const once = element.alternatives.map(({ elements }) => this.ofSequence(elements)).reduce(either, this.none);
    if (element.quantifier === undefined) return once;
    if (element.quantifier === "?") return either(once, this.empty);
    return element.quantifier === "*" ? repeated(once) : concatenate(once, repeated(once));
  }

  private ofSequence(elements: readonly Element[]): Outlook {
    let outlook = this.empty;
    for (let i = 0; i < elements.length && outlook.lengths !== 0; i++) {
      outlook = concatenate(outlook, this.of(elements[i]));
    }
    return outlook;
  }
}
