/** Random parser rules over one-letter tokens, and texts that fit them or nearly do. */
import { compile } from "../../src/compiler/index.js";
import type { Random } from "./random.js";

export const LETTERS: readonly string[] = ["a", "b", "c", "d", "e"];

export type Part =
  /** One of `letters`. Predicates, actions and EOF have none, and stand for no text. */
  | { readonly kind: "atom"; readonly text: string; readonly letters: readonly string[] }
  | { readonly kind: "call"; readonly rule: number }
  | { readonly kind: "block"; readonly alternatives: readonly Part[][]; readonly suffix: string };

export interface RandomParser {
  /** By rule, its alternatives. Rule `i` is named `ri`. */
  readonly rules: readonly Part[][][];
  readonly text: string;
}

export interface ParserFeatures {
  /** Predicates, actions, EOF within rules and non-greedy loops: all that a context-free grammar lacks. */
  readonly extras: boolean;
  /** Rules to put before the others. */
  readonly head?: string;
}

/** A grammar without errors. */
export function randomParser(random: Random, features: ParserFeatures): RandomParser {
  for (;;) {
    const rules = randomRules(random, features.extras);
    const lines = rules.map((alternatives, i) => `r${i} : ${alternatives.map(showSequence).join(" | ")} ;\n`);
    const tokens = LETTERS.map((letter) => `${letter.toUpperCase()} : '${letter}' ;`).join(" ");
    const text = `grammar G;\n${features.head ?? ""}\n${lines.join("")}${tokens} SPACE : ' ' -> channel(HIDDEN) ;\n`;
    if (compile([{ name: "G.g4", text }]).recognizers.length > 0) return { rules, text };
  }
}

function randomRules(random: Random, extras: boolean): Part[][][] {
  const count = 1 + random.below(5);
  // Few letters make for many conflicts.
  const letters = LETTERS.slice(0, 2 + random.below(4));
  const marks = extras ? ["{true}?", "{false}?", "{;}", "EOF"].filter(() => random.chance(35)) : [];
  const suffixes = ["", "?", "?", "*", "+", ...(extras && random.chance(40) ? ["??", "*?", "+?"] : [])];
  const mark = (text: string): Part => ({ kind: "atom", text, letters: [] });

  const token = (): Part => {
    const letter = random.pick(letters);
    const name = letter.toUpperCase();
    if (!random.chance(10)) return { kind: "atom", text: name, letters: [letter] };
    if (random.chance(40)) return { kind: "atom", text: ".", letters: LETTERS };
    return { kind: "atom", text: `~${name}`, letters: LETTERS.filter((other) => other !== letter) };
  };
  const part = (rule: number, depth: number, isFirst: boolean): Part => {
    if (marks.length > 0 && random.chance(isFirst ? 20 : 8)) return mark(random.pick(marks));
    const kind = random.below(10);
    if (kind < 4) return token();
    if (kind < 8 || depth > 1) {
      const least = isFirst ? rule + 1 : 0;
      return least < count ? { kind: "call", rule: least + random.below(count - least) } : token();
    }
    const suffix = random.pick(suffixes);
    const alternatives = random.list(1, 3, () => sequence(rule, depth + 1, isFirst, suffix === "" ? 0 : 1));
    return { kind: "block", alternatives, suffix };
  };
  const sequence = (rule: number, depth: number, isFirst: boolean, least: number): Part[] =>
    random.list(random.chance(70) ? 1 : least, 3 - Math.min(depth, 1), (i) => part(rule, depth, isFirst && i === 0));
  const operator = (rule: number): Part[] => {
    const self: Part = { kind: "call", rule };
    const assoc = random.chance(25) ? [mark("<assoc=right>")] : [];
    const middle = random.list(1, 2, (i) => (i === 0 && random.chance(80) ? token() : part(rule, 1, false)));
    return random.pick([
      [...assoc, self, ...middle, self],
      [...assoc, self, token(), self],
      [self, ...middle],
      [token(), self],
      [self, self],
    ]);
  };

  return Array.from({ length: count }, (_, rule) => {
    const alternatives = random.list(1, 3, () => sequence(rule, 0, true, 0));
    // Every rule matches some text.
    if (alternatives.every((parts) => parts.some((p) => recurses(p, rule)))) alternatives.push([token()]);
    if (!random.chance(35)) return alternatives;
    for (const added of random.list(1, 3, () => operator(rule))) {
      alternatives.splice(random.below(alternatives.length + 1), 0, added);
    }
    return alternatives;
  });
}

function recurses(part: Part, rule: number): boolean {
  if (part.kind === "block") return part.alternatives.flat().some((inner) => recurses(inner, rule));
  return part.kind === "call" && part.rule <= rule;
}

function showSequence(parts: readonly Part[]): string {
  return parts.map(show).join(" ");
}

function show(part: Part): string {
  if (part.kind === "block") return `(${part.alternatives.map(showSequence).join(" | ")})${part.suffix}`;
  return part.kind === "atom" ? part.text : `r${part.rule}`;
}

/** Up to `longest` letters: a sentence of rule 0, or half the time one with slips. */
export function randomSentence(random: Random, { rules }: RandomParser, longest: number): string {
  let steps = 0;
  const expand = (part: Part): string[] => {
    if (++steps > 4 * longest) return [];
    if (part.kind === "atom") return part.letters.length > 0 ? [random.pick(part.letters)] : [];
    if (part.kind === "call") return random.pick(rules[part.rule]).flatMap(expand);
    const least = /^[?*]/.test(part.suffix) ? 0 : 1;
    const most = /^[*+]/.test(part.suffix) ? 3 : 1;
    return random.list(least, most, () => random.pick(part.alternatives).flatMap(expand)).flat();
  };
  let letters = expand({ kind: "call", rule: 0 });
  while (random.chance(45)) letters = random.mutate(letters, LETTERS);
  return letters.slice(0, longest).join("");
}
