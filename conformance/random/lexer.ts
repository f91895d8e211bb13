/** Random lexer grammars with modes, commands, non-greedy loops, predicates, EOF and recursion. */
import { compile } from "../../src/compiler/index.js";
import type { Random } from "./random.js";

export const CHARACTERS: readonly string[] = [..."aaabbbccd\né😀"];

const ATOMS = [
  "'a'",
  "'b'",
  "'c'",
  "'a'",
  "'b'",
  "'ab'",
  "'\\n'",
  "'\\u{1F600}'",
  "[ab]",
  "[b-dé]",
  "~'a'",
  "~[bc]",
  ".",
];

/** A grammar without errors, named `G`. No rule matches the empty text, where Brocket departs from ANTLR on purpose. */
export function randomLexer(random: Random): string {
  for (;;) {
    const text = draft(random);
    const { recognizers, diagnostics } = compile([{ name: "G.g4", text }]);
    if (recognizers.length > 0 && diagnostics.every(({ code }) => code !== 146)) return text;
  }
}

function draft(random: Random): string {
  const modes = ["DEFAULT_MODE", ...random.list(0, 2, (i) => `M${i}`)];
  const names = modes.map((_, mode) => random.list(2, 4, (i) => `T${mode}${i}`));
  const callable = [...names.flat(), "F0", "F1", "F0", "F1"];
  const marks = ["{true}?", "{false}?", "{;}", "EOF"].filter(() => random.chance(35));

  const part = (depth: number, mayCall: boolean): string => {
    if (marks.length > 0 && random.chance(12)) return random.pick(marks);
    const suffix = random.chance(35) ? random.pick(["?", "*", "+", "??", "*?", "+?"]) : "";
    if (mayCall && random.chance(15)) return random.pick(callable) + suffix;
    if (depth > 1 || !random.chance(20)) return random.pick(ATOMS) + suffix;
    return `(${random.list(1, 3, () => sequence(depth + 1, mayCall)).join(" | ")})${suffix}`;
  };
  const sequence = (depth: number, mayCall: boolean): string =>
    random.list(1, 3, (i) => (i === 0 && random.chance(60) ? random.pick(ATOMS) : part(depth, mayCall))).join(" ");
  const command = (): string =>
    random.pick([
      "skip",
      "more",
      "popMode",
      `type(${random.pick(names.flat())})`,
      `channel(${random.pick(["HIDDEN", "2"])})`,
      `mode(${random.pick(modes)})`,
      `pushMode(${random.pick(modes)})`,
      `pushMode(${random.pick(modes)})`,
    ]);
  const rule = (name: string): string => {
    const body = random.list(1, 2, () => sequence(0, true)).join(" | ");
    return random.chance(40)
      ? `${name} : (${body}) -> ${random.list(1, 2, command).join(", ")} ;`
      : `${name} : ${body} ;`;
  };

  return [
    "lexer grammar G;",
    random.chance(10) ? "options { caseInsensitive = true; }" : "",
    `fragment F0 : ${sequence(0, false)} ;`,
    `fragment F1 : ${random.pick(ATOMS)} (F1 | ${part(1, false)})${random.pick(["?", "*", "*?"])} ${random.pick(ATOMS)} ;`,
    ...modes.flatMap((mode, i) => [i > 0 ? `mode ${mode};` : "", ...names[i].map(rule)]),
  ]
    .filter((line) => line !== "")
    .join("\n");
}
