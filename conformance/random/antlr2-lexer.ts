/** Random ANTLR 2 lexers over a few letters, so that their rules overlap and ANTLR 2's way of deciding matters. */
import type { Random } from "./random.js";
import type { Trial } from "../drivers/antlr2/run-antlr2.js";

const LETTERS = ["a", "b", "c", "d"];
const INPUTS = 60;

export function randomLexer(random: Random): Trial {
  const several = (most: number, item: () => string, separator: string): string =>
    random.list(1, most, item).join(separator);
  const letter = (): string => random.pick(LETTERS);

  // A plain `~'a'` would also match the end of the input in ANTLR 2.
  const atom = (calls: readonly string[]): string => {
    const choices = [
      `'${letter()}'`,
      `'${letter()}'`,
      `"${letter()}${letter()}"`,
      `(~('${letter()}' | 'z'))`,
      "'b'..'c'",
      ...calls,
    ];
    const text = random.pick(choices);
    return random.chance(15) && !/\.\.|~/.test(text) ? `${text}!` : text;
  };
  const subrule = (depth: number, calls: readonly string[]): string => {
    const suffix = random.pick(["", "?", "*", "+"]);
    if (suffix === "*" && random.chance(25)) return `(options {greedy=false;} : ${block(depth, calls)})* ${atom([])}`;
    return `(${block(depth, calls)})${suffix}`;
  };
  /** It starts with an atom, so that nothing can match the empty string. */
  const sequence = (depth: number, calls: readonly string[]): string => {
    const element = (): string => (depth > 0 && random.chance(45) ? subrule(depth - 1, calls) : atom(calls));
    const action = random.chance(10) ? random.pick(["{$setType(X);}", '{$setText("t");}']) : "";
    return `${atom(calls)} ${random.chance(70) ? several(2, element, " ") : ""} ${action}`;
  };
  const block = (depth: number, calls: readonly string[]): string => {
    const guard = (): string => random.pick([`(${atom([])} ${atom([])})=>`, `{LA(2)!='${letter()}'}?`]);
    const guarded = random.chance(20) ? `${guard()} ${sequence(depth, calls)} | ` : "";
    return guarded + several(2, () => sequence(depth, calls), " | ");
  };

  const grammar = `class L extends Lexer;
options { k=${1 + random.below(3)}; charVocabulary='a'..'d'; }
tokens { X; "ab"; "cd"; "a"; }
A : ${block(2, ["P"])} ;
B : ${block(1, ["P"])} ;
C : ${block(1, [])} ;
D : . ;
protected P : ${block(1, [])} ;
`;
  const inputs = Array.from({ length: INPUTS }, () => several(7, letter, ""));
  return { files: { "l.g": grammar }, order: [{ name: "l.g" }], lexer: "L", inputs };
}
