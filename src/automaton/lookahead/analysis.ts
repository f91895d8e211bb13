/**
 * FIRST, FOLLOW and the lookahead of every choice, to depth `k`. It works on the rules as written rather than on the ATN,
 * whose alternatives have been merged and reordered. Predicates count as true, and precedence is ignored.
 */
import { forEachElement, type Alternative, type Block, type Element, type Rule } from "../../grammar/model.js";
import { classifyAlternatives, isLeftRecursive } from "../../grammar/operators.js";
import type { Alphabet } from "./alphabets.js";
import { concatenate, either, END, exactly, isSame, nothing, repeated } from "./outlook.js";
import type { Outlook, SymbolSet } from "./outlook.js";
import { settle } from "./settle.js";
import { Successors } from "./successors.js";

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

/** Is told what can come after an element. */
type Visitor = (element: Element, after: Outlook) => void;

interface Call {
  readonly element: Element;
  readonly caller: string;
  /** What can come between the call and the caller's end. */
  readonly rest: Outlook;
}

export class Analysis {
  private readonly rules = new Map<string, Rule>();
  private readonly callees = new Map<string, Set<string>>();
  private readonly callers = new Map<string, Set<string>>();
  /** By callee. */
  private readonly calls = new Map<string, Call[]>();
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
    private readonly isEntry: (rule: Rule) => boolean,
  ) {
    this.none = nothing(k);
    this.empty = exactly([], k);
    this.adopt(rules);
    this.findFirsts();
    this.settled = new Map();
    this.findFollows();
  }

  /** Whether any rule calls this one, itself included. */
  isCalled(name: string): boolean {
    return this.callers.get(name)!.size > 0;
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

  successors(): Successors {
    const successors = new Successors();
    for (const [name, { body }] of this.rules) {
      this.walk(body, this.follows.get(name)!, (element, after) => {
        successors.add(this.alphabet.spell(element)?.at(-1) ?? 0n, after.at[0]);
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
    const others = this.calls.get(rule.name.text)!.filter(({ element }) => !byPrecedence.has(element));
    const exit = this.afterCalls(rule, others);
    return [
      { kind: "operands", block: rule.body, ways: operands },
      { kind: "operators", block: rule.body, ways: [...operators, { lookahead: exit.at }] },
    ];
  }

  /** What can come after some of the calls of a rule, or after a run that starts in it. */
  private afterCalls(rule: Rule, calls: readonly Call[]): Outlook {
    const callers = this.callers.get(rule.name.text)!;
    const hasOtherCallers = callers.size > Number(callers.has(rule.name.text));
    const end = this.isEntry(rule) || !hasOtherCallers ? exactly([END], this.k) : this.none;
    return calls.reduce((all, { caller, rest }) => either(all, concatenate(rest, this.follows.get(caller)!)), end);
  }

  /** Takes the author's rules and the helpers that they call. */
  private adopt(rules: readonly Rule[]): void {
    const byName = new Map(rules.map((rule) => [rule.name.text, rule]));
    for (const [name, rule] of byName) {
      this.callers.set(name, new Set());
      this.calls.set(name, []);
      if (!rule.helper) this.rules.set(name, rule);
    }
    // Iterating over a `Map` also yields what is added on the way.
    for (const [name, { body }] of this.rules) {
      const callees = new Set<string>();
      this.callees.set(name, callees);
      forEachElement(body, (element) => {
        const callee = this.calleeOf(element);
        if (callee === undefined || !byName.has(callee)) return;
        this.rules.set(callee, byName.get(callee)!);
        this.callers.get(callee)!.add(name);
        callees.add(callee);
      });
    }
  }

  private findFirsts(): void {
    for (const name of this.rules.keys()) this.firsts.set(name, this.none);
    settle(this.callees, (name) => {
      const first = this.of(this.rules.get(name)!.body);
      if (isSame(first, this.firsts.get(name)!)) return [];
      this.firsts.set(name, first);
      return this.callers.get(name)!;
    });
  }

  private findFollows(): void {
    for (const [caller, rule] of this.rules) {
      this.follows.set(caller, this.none);
      this.walk(rule.body, this.empty, (element, rest) => {
        this.calls.get(this.calleeOf(element)!)?.push({ element, caller, rest });
      });
    }
    settle(this.callees, (name) => {
      const follow = this.afterCalls(this.rules.get(name)!, this.calls.get(name)!);
      if (isSame(follow, this.follows.get(name)!)) return [];
      this.follows.set(name, follow);
      return this.callees.get(name)!;
    });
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
