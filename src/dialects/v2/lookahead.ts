/** What a lexer's rules can match from a given place, one character at a time. Conditions and code count as true. */
import { Firsts, outlooks, type Reading } from "../../grammar/lookahead/firsts.js";
import { Follows } from "../../grammar/lookahead/follows.js";
import { concatenate, END, exactly, nothing, type Outlook } from "../../grammar/lookahead/outlook.js";
import { SetBits } from "../../grammar/lookahead/set-bits.js";
import type { IntervalSet } from "../../runtime/interval-set.js";
import type { Choice, Pattern, PatternRules } from "./patterns.js";

/** What can stand some way after a place. */
export interface Look {
  readonly set: IntervalSet;
  /** Whether the token can be over by then, so that anything can. */
  readonly mayEnd: boolean;
}

/**
 * The characters at `depth`, from 1, whatever came before them: ANTLR 2's linear approximation. The end of a rule leads
 * on after each of its calls.
 */
export type Place = (depth: number) => Look;

export class LinearLookahead {
  private readonly bits = new SetBits();
  private readonly firsts: Firsts<Pattern>;
  private readonly follows: Follows<Pattern>;
  private readonly afters: ReadonlyMap<Pattern, Outlook>;

  constructor(rules: PatternRules, depth: number) {
    const reading: Reading<Pattern> = {
      groupOf(pattern) {
        if (pattern.kind === "dropped") return { alternatives: [{ elements: pattern.body }] };
        if (pattern.kind !== "choice") return undefined;
        return { alternatives: pattern.alternatives.map((elements) => ({ elements })), quantifier: pattern.quantifier };
      },
      nameOf: (pattern) => (pattern.kind === "call" ? pattern.name : undefined),
      valueOf: (pattern) =>
        pattern.kind === "call"
          ? nothing(depth)
          : exactly(pattern.kind === "characters" ? [this.bits.bitOf(pattern.set)] : [], depth),
    };
    const bodies = new Map(Array.from(rules, ([name, { body }]) => [name, body]));
    this.firsts = new Firsts<Pattern>(bodies, reading, outlooks(depth));
    this.follows = new Follows(this.firsts, (name, callers) => rules.get(name)!.isToken || callers.length === 0);
    this.afters = this.follows.afters();
  }

  startOf(rule: string): Place {
    return this.placeOf(concatenate(this.firsts.ofRule(rule), this.follows.of(rule)));
  }

  /** The start of each alternative, and then the place after the choice. */
  branchesOf(choice: Choice): Place[] {
    const after = this.afters.get(choice)!;
    return [...this.follows.ways(choice, after), after].map((outlook) => this.placeOf(outlook));
  }

  private placeOf({ at }: Outlook): Place {
    const looks: Look[] = [];
    return (depth) =>
      (looks[depth] ??= { set: this.bits.unionOf(at[depth - 1]), mayEnd: at.slice(0, depth).some((set) => set & END) });
  }
}
