/**
 * ANTLR 2 looks a token's text up among the literals of its vocabulary. Where it is certain which rule matches a literal,
 * a rule for the literal that comes before that one does the same. Other rules look their text up at run time.
 */
import { IntervalSet } from "../../runtime/interval-set.js";
import { Symbols } from "../../runtime/symbols.js";
import { toLowerCase } from "../../grammar/unicode.js";
import { codePointsOf, ignoringCase, isSubset, overlap } from "./characters.js";
import type { Grammar } from "./inheritance.js";
import { Lookahead } from "./lookahead.js";
import { flag } from "./options.js";
import { changesText, reaches, type Pattern, type PatternRule, type PatternRules } from "./patterns.js";
import type { TokenType, TokenTypes } from "./token-types.js";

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
  const lookahead = new Lookahead(rules);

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
      lookahead.matches(rule.source.name.text, sets.length, (set, position) => test(sets[position], set));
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
