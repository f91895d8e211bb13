/**
 * An ANTLR 2 lexer does not look for the longest match. At each choice it looks at up to `k` characters and commits
 * itself, trying first the alternatives that it looks furthest into. Nearly always that finds the longest match too.
 * Where an alternative that loses could go on to match as much, this pass gives it a guard: that the winner's test fails.
 */
import { overlap } from "./characters.js";
import { LinearLookahead, type Place } from "./lookahead.js";
import type { Choice, Condition, Pattern, PatternRule, PatternRules, Sequence } from "./patterns.js";

/** One way to go at a choice. */
interface Way {
  readonly place: Place;
  /** The predicates that it starts with; undefined if one is host code, whose outcome no guard can know. */
  readonly conditions: readonly Condition[] | undefined;
}

export function guardDecisions(rules: PatternRules, k: number): PatternRules {
  return new Decisions(rules, k).run();
}

class Decisions {
  private readonly lookahead: LinearLookahead;

  constructor(
    private readonly rules: PatternRules,
    private readonly k: number,
  ) {
    this.lookahead = new LinearLookahead(rules, k + 1);
  }

  run(): PatternRules {
    const tokens = [...this.rules.values()].filter(({ isToken }) => isToken);
    // The predicate of a rule with one alternative takes part in choosing the rule.
    const ways = tokens.map(({ source, body: { alternatives } }) => ({
      place: this.lookahead.startOf(source.name.text),
      conditions: alternatives.length === 1 ? conditionsOf(alternatives[0]) : [],
    }));
    const guards = this.guards(ways);
    const guarded = (rule: PatternRule): PatternRule => ({
      ...rule,
      body: this.choice(rule.body)[0] as Choice,
      guard: guards[tokens.indexOf(rule)],
    });
    return new Map(Array.from(this.rules, ([name, rule]) => [name, guarded(rule)]));
  }

  private sequence(sequence: Sequence): Pattern[] {
    return sequence.flatMap((pattern) => (pattern.kind === "choice" ? this.choice(pattern) : pattern));
  }

  /** The choice, and after a loop the guard of its exit. */
  private choice(choice: Choice): Pattern[] {
    const { span, quantifier } = choice;
    const places = this.lookahead.branchesOf(choice);
    const ways = choice.alternatives.map((way, i): Way => ({ place: places[i], conditions: conditionsOf(way) }));
    const exit = { place: places[ways.length], conditions: [] };
    const isPlain = !choice.greedy && quantifier !== undefined && this.isFixedEnding(exit.place);
    if (quantifier && !isPlain) ways.push(exit);

    const exitRank = quantifier === "?" || !quantifier || isPlain ? undefined : choice.greedy ? "last" : "first";
    const checks = this.guards(ways, exitRank).map((condition): Pattern[] =>
      condition ? [{ kind: "check", span, condition }] : [],
    );
    const alternatives = choice.alternatives.map((way, i) => [...checks[i], ...this.sequence(way)]);
    const onExit = checks[alternatives.length] ?? [];
    if (quantifier === "?" && onExit.length > 0) {
      return [{ ...choice, quantifier: undefined, alternatives: [...alternatives, onExit] }];
    }
    return [{ ...choice, alternatives, greedy: !isPlain }, ...onExit];
  }

  /** Whether a fixed number of characters, at most `k`, ends the token: a loop before them is ANTLR 4's non-greedy one. */
  private isFixedEnding(place: Place): boolean {
    for (let depth = 1; depth <= this.k && !place(depth).mayEnd; depth++) {
      if (place(depth + 1).set.length === 0) return true;
    }
    return false;
  }

  /** @param exitRank When the last way, the exit of a loop, is tried. */
  private guards(ways: readonly Way[], exitRank?: "first" | "last"): (Condition | undefined)[] {
    const depths = ways.map((way) => this.depthOf(way, ways));
    const ranks = [...depths];
    if (exitRank) ranks[ways.length - 1] = exitRank === "first" ? Infinity : -1;

    return ways.map((loser, l) => {
      const operands = ways.flatMap((winner, w): Condition[] => {
        const { conditions } = winner;
        if (!conditions || ranks[w] < ranks[l] || (ranks[w] === ranks[l] && w >= l)) return [];
        const tests: Condition[] = [];
        for (let at = 1; at <= depths[w]; at++) {
          const { set } = winner.place(at);
          if (!overlap(set, loser.place(at).set)) return [];
          tests.push({ kind: "at", at, set });
        }
        return [{ kind: "all", operands: [...tests, ...conditions] }];
      });
      return operands.length > 0 ? { kind: "not", operand: { kind: "any", operands } } : undefined;
    });
  }

  /** How many characters a way's test looks at: enough to tell it from the others, but none beyond a token's end. */
  private depthOf(way: Way, ways: readonly Way[]): number {
    let depth = 1;
    for (let rivals = ways.filter((other) => other !== way); depth < this.k; depth++) {
      const own = way.place(depth);
      rivals = rivals.filter((rival) => {
        const other = rival.place(depth);
        return (own.mayEnd && other.mayEnd) || overlap(own.set, other.set);
      });
      if (rivals.length === 0) break;
    }
    while (depth > 0 && way.place(depth).mayEnd) depth--;
    return depth;
  }
}

function conditionsOf(sequence: Sequence): Condition[] | undefined {
  const conditions = [];
  for (const pattern of sequence) {
    if (pattern.kind === "predicate") return undefined;
    if (pattern.kind !== "check") break;
    conditions.push(pattern.condition);
  }
  return conditions;
}
