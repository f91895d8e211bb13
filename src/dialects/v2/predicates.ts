/** The predicates of parsers that mean the same in Java, C++, C# and Python, and need no host code. */
import type { Code } from "../../grammar/model.js";
import { Cursor, wordsOf } from "./statements.js";
import type { Alternative, Subrule } from "./syntax.js";
import type { TokenTypes } from "./token-types.js";

/** Whether the input ahead has any of these tokens at its place must be as `expected`. With no tokens, it has none. */
export interface TokenTest {
  readonly tokens: readonly { readonly at: number; readonly name: string }[];
  readonly expected: boolean;
}

/** `{false}?` is how a loop gets a second alternative, without which ANTLR 2 would ignore the syntactic predicate of its first. */
export function takenAlternatives({ alternatives, quantifier }: Subrule): readonly Alternative[] {
  const isTaken = ({ elements: [first] }: Alternative): boolean =>
    first?.kind !== "predicate" || constantOf(first.code) !== false;
  const isLoop = quantifier === "*" || quantifier === "+";
  return isLoop && alternatives.some(isTaken) ? alternatives.filter(isTaken) : alternatives;
}

/**
 * The tests that must all pass, for a predicate such as `LA(1) == AT && (LA(2) == ID || LA(2) == AT) && LA(3) != DOT`.
 * Undefined for any other code.
 */
export function readTokenTests(code: Code, types: TokenTypes): TokenTest[] | undefined {
  const constant = constantOf(code);
  if (constant !== undefined) return constant ? [] : [{ tokens: [], expected: true }];
  const words = new Cursor(wordsOf(code.text));

  const comparison = (): TokenTest | undefined => {
    const at = Number(words.take("LA", "(") ? words.match(/^[1-9]$/) : undefined);
    const operator = words.take(")") ? words.match(/^[=!]=$/) : undefined;
    const name = words.qualifiedName()?.replace(/^EOF_TYPE$/, "EOF") ?? "";
    const isKnown = at && operator && (name === "EOF" || types.byName.has(name));
    return isKnown ? { tokens: [{ at, name }], expected: operator === "==" } : undefined;
  };
  const either = (): TokenTest | undefined => {
    const tests = [];
    do tests.push(words.attempt(() => enclosed(comparison)) ?? comparison());
    while (words.match(/^(?:\|\||or)$/));
    if (tests.length === 1) return tests[0];
    return tests.every((test) => test?.expected)
      ? { tokens: tests.flatMap((test) => test!.tokens), expected: true }
      : undefined;
  };
  const enclosed = (read: () => TokenTest | undefined): TokenTest | undefined => {
    const test = words.take("(") ? read() : undefined;
    return words.take(")") ? test : undefined;
  };

  const whole = words.attempt(() => [either()].find(() => words.isDone));
  if (whole) return [whole];
  const tests = [];
  do tests.push(words.attempt(() => enclosed(either)) ?? comparison());
  while (words.match(/^(?:&&|and)$/));
  return words.isDone && tests.every((test) => test !== undefined) ? tests : undefined;
}

/** `true` or `false` */
export function constantOf({ text }: Code): boolean | undefined {
  const written = wordsOf(text)
    .map((word) => word.text)
    .join(" ");
  return /^(?:[Tt]rue|[Ff]alse)$/.test(written) ? /^t/i.test(written) : undefined;
}
