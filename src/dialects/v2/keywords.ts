/**
 * ANTLR 2 looks a token's text up among the literals of its vocabulary. Where it is certain which rule matches a literal,
 * a rule for the literal that comes before that one does the same. Other rules look their text up at run time.
 */
import { IntervalSet } from "../../runtime/interval-set.js";
import { Symbols } from "../../runtime/symbols.js";
import { toLowerCase } from "../../grammar/unicode/properties.js";
import { codePointsOf, ignoringCase, isSubset, overlap } from "./characters.js";
import type { Grammar } from "./inheritance.js";
import { flag } from "./options.js";
import { changesText, reaches, type Pattern, type PatternRule, type PatternRules, type Sequence } from "./patterns.js";
import type { TokenType, TokenTypes } from "./token-types.js";

/** Keeps a long chain of calls from overflowing the stack. */
const MAX_CALLS = 100;

export interface Keywords {
  /** The literals that get rules: for each character, its spellings. */
  readonly rules: readonly { readonly token: TokenType; readonly spelling: readonly IntervalSet[] }[];
  /** The rules that look their text up. */
  readonly lookingUp: ReadonlySet<PatternRule>;
  /** What they look it up in: texts and types by turns, joined by U+FFFF, which no literal can hold. */
  readonly table: string;
  readonly ignoresCase: boolean;
}

export function planKeywords(grammar: Grammar, types: TokenTypes, rules: PatternRules): Keywords {
  const ignoresCase = !flag(grammar.options, "caseSensitiveLiterals", true);
  const testsAll = flag(grammar.options, "testLiterals", true);
  const tests = ({ source }: PatternRule): boolean => testsAll || flag(source.body.options, "testLiterals", false);
  const tokens = [...rules.values()].filter(({ isToken }) => isToken);
  const literals = types.all.filter(({ literal }) => literal?.value);

  const edits = (rule: PatternRule): boolean =>
    reaches([rule.body], rules, (pattern) => changesText(pattern) || pattern.kind === "action");
  const isInDoubt = (pattern: Pattern): boolean =>
    pattern.kind === "check" ||
    pattern.kind === "predicate" ||
    (pattern.kind === "choice" && !pattern.greedy) ||
    (pattern.kind === "type" && pattern.type === Symbols.SKIP);
  const lookingUp = new Set(literals.length > 0 ? tokens.filter((rule) => tests(rule) && edits(rule)) : []);
  /** The rules that always give a token with the text that they match, and all the characters that each can match. */
  const certain = new Map<PatternRule, IntervalSet>();
  for (const rule of tokens) {
    const alphabet = new IntervalSet();
    const hasDoubt = reaches([rule.body], rules, (pattern) => {
      if (pattern.kind === "characters") alphabet.addSet(pattern.set);
      return isInDoubt(pattern);
    });
    if (!hasDoubt && !rule.guard && !edits(rule)) certain.set(rule, alphabet);
  }

  const spellings = new Map<number, IntervalSet>();
  const spell = (codePoint: number): IntervalSet => {
    if (!ignoresCase) return IntervalSet.of(codePoint);
    if (!spellings.has(codePoint)) spellings.set(codePoint, ignoringCase(IntervalSet.of(toLowerCase(codePoint))));
    return spellings.get(codePoint)!;
  };

  const keywordRules = literals.flatMap((token) => {
    const spelling = codePointsOf(token.literal!.value).map(spell);
    const matches = (rule: PatternRule, test: (a: IntervalSet, b: IntervalSet) => boolean, sets = spelling): boolean =>
      matchesText(rules, rule, sets.length, (set, position) => test(sets[position], set));
    const candidates = tokens.filter((rule) => matches(rule, overlap));
    const [only] = candidates;
    if (candidates.length === 1 && tests(only) && certain.has(only)) {
      // Capitals such as the Kelvin sign spell a keyword only if the rule has them at all.
      const possible = spelling.map((set) => set.and(certain.get(only)!));
      if (matches(only, isSubset, possible)) return [{ token, spelling: possible }];
    }
    for (const rule of candidates.filter(tests)) lookingUp.add(rule);
    return [];
  });
  const table = literals.flatMap(({ literal, type }) => [literal!.value, type]).join("\uffff");
  return { rules: keywordRules, lookingUp, table, ignoresCase };
}

/**
 * Whether a rule matches a whole text, with conditions and code taken as true. There is no automaton to run yet, as the
 * answer decides which rules it will have. At each position, `accepts` says whether a set takes the character.
 */
function matchesText(
  rules: PatternRules,
  { body }: PatternRule,
  length: number,
  accepts: (set: IntervalSet, position: number) => boolean,
): boolean {
  // A set of positions is a bit mask. Each function maps where a match may start to where it may end.
  const calls = new Map<string, bigint>();
  const sequence = (patterns: Sequence, from: bigint, depth: number): bigint =>
    patterns.reduce((at, pattern) => at && step(pattern, at, depth), from);
  const read = (set: IntervalSet, from: bigint): bigint => {
    let to = 0n;
    for (let at = 0, bit = 1n; at < length && bit <= from; at++, bit <<= 1n)
      if (from & bit && accepts(set, at)) to |= bit;
    return to << 1n;
  };
  const step = (pattern: Pattern, from: bigint, depth: number): bigint => {
    if (pattern.kind === "characters") return read(pattern.set, from);
    if (pattern.kind === "dropped") return sequence(pattern.body, from, depth);
    if (pattern.kind === "call") {
      const [callee, key] = [rules.get(pattern.name), `${pattern.name} ${from}`];
      if (callee && !calls.has(key) && depth < MAX_CALLS)
        calls.set(key, 0n).set(key, step(callee.body, from, depth + 1));
      return calls.get(key) ?? 0n;
    }
    if (pattern.kind !== "choice") return from;
    const { alternatives, quantifier } = pattern;
    // Alternatives of one character count as one set, such as those of `('a'..'z' | 'A'..'Z')`.
    const singles = alternatives.flatMap(([only, more]) => (only?.kind === "characters" && !more ? only.set : []));
    const set = singles.length > 1 ? IntervalSet.or(singles) : undefined;
    let to = 0n;
    for (let starts = from; starts;) {
      const ends = alternatives.reduce((all, way) => all | sequence(way, starts, depth), set ? read(set, starts) : 0n);
      starts = quantifier === "*" || quantifier === "+" ? ends & ~to : 0n;
      to |= ends;
    }
    return quantifier === "*" || quantifier === "?" ? to | from : to;
  };
  return step(body, 1n, 0) >> BigInt(length) === 1n;
}
