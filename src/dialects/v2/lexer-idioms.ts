/** The actions and predicates of lexers that mean the same in Java, C++, C# and Python, and need no host code. */
import { IntervalSet } from "../../runtime/interval-set.js";
import { Symbols } from "../../runtime/symbols.js";
import type { Code } from "../../grammar/model.js";
import { ANY_CHARACTER, END_OF_INPUT } from "./characters.js";
import { unquote } from "./scanner.js";
import { Cursor, splitAction, wordsOf } from "./statements.js";
import type { Condition, Pattern } from "./patterns.js";
import type { TokenTypes } from "./token-types.js";

const MAX_NESTING = 100;

/** An action as effects, and as host code if there is more to it. Lines and columns are counted without being asked. */
export function readLexerAction(code: Code, types: TokenTypes, isPython: boolean): Pattern[] {
  const { span } = code;
  const readType = (words: Cursor): Pattern[] | undefined => {
    const type = types.typeInCode(words.qualifiedName() ?? "", words.qualifier);
    return type === undefined ? undefined : [{ kind: "type", span, type }];
  };
  const readText = (words: Cursor): Pattern[] | undefined => {
    const literal = words.match(/^["'].+/);
    return literal === undefined ? undefined : [{ kind: "text", span, text: unquote(literal) }];
  };
  const closed = (words: Cursor, result: Pattern[] | undefined): Pattern[] | undefined =>
    result && words.take(")") ? result : undefined;

  const { before, rest, after } = splitAction(code, isPython, (words) =>
    words.attempt(() => {
      if (words.take("$setType", "(")) return closed(words, readType(words));
      if (words.take("$setText", "(")) return closed(words, readText(words));
      if (words.take("_ttype", "=")) return readType(words);
      const macro = words.match(/^\$(?:skip|newline|nl)$/);
      if (macro !== undefined) words.take("(", ")");
      if (macro === "$skip") return [{ kind: "type", span, type: Symbols.SKIP } as const];
      const isCount = macro !== undefined || words.take("newline", "(", ")") || words.take("tab", "(", ")");
      return isCount || (isPython && words.take("pass")) ? [] : undefined;
    }),
  );
  return [...before.flat(), ...(rest ? [{ kind: "action", span, code: rest } as const] : []), ...after.flat()];
}

/**
 * A predicate that only compares characters ahead with constants, such as `LA(2) != '/'`.
 * @param seen The characters that `LA` gives as one of these.
 */
export function readCondition(code: Code, seen: (set: IntervalSet) => IntervalSet): Condition | undefined {
  const words = new Cursor(wordsOf(code.text));
  const not = (operand: Condition | undefined): Condition | undefined => operand && { kind: "not", operand };

  const joined = (kind: "all" | "any", mark: RegExp, read: () => Condition | undefined): Condition | undefined => {
    const operands = [];
    do operands.push(read());
    while (words.match(mark));
    return operands.every((operand) => operand !== undefined) ? { kind, operands } : undefined;
  };
  const any = (depth: number): Condition | undefined =>
    joined("any", /^(?:\|\||or)$/, () => joined("all", /^(?:&&|and)$/, () => operand(depth)));

  const operand = (depth: number): Condition | undefined => {
    if (depth > MAX_NESTING) return undefined;
    if (words.match(/^(?:!|not)$/)) return not(operand(depth + 1));
    if (words.match(/^[Tt]rue$/)) return { kind: "all", operands: [] };
    if (words.match(/^[Ff]alse$/)) return { kind: "any", operands: [] };
    if (!words.take("(")) return comparison();
    const inner = any(depth + 1);
    return words.take(")") ? inner : undefined;
  };

  const comparison = (): Condition | undefined => {
    const at = Number(words.take("LA", "(") ? words.match(/^[1-9]\d?$/) : undefined);
    const operator = words.take(")") ? words.match(/^(?:[=!<>]=|[<>])$/) : undefined;
    const literal = words.match(/^(?:["'].+|EOF_CHAR)$/);
    if (!at || operator === undefined || literal === undefined) return undefined;
    if (literal === "EOF_CHAR") {
      const isInside = { kind: "at", at, set: ANY_CHARACTER } as const;
      return operator === "!=" ? isInside : operator === "==" ? not(isInside) : undefined;
    }
    const text = unquote(literal);
    if (text.length !== 1) return undefined;
    // ANTLR 2's end of input compares as the highest character, so the tests for high ones are negations.
    const value = text.charCodeAt(0);
    const last = operator === "<" || operator === ">=" ? value - 1 : value;
    const set = last < 0 ? new IntervalSet() : IntervalSet.of(/[<>]/.test(operator) ? 0 : value, last);
    const hasEnd = last === END_OF_INPUT;
    const test = { kind: "at", at, set: hasEnd ? ANY_CHARACTER.subtract(seen(set)) : seen(set) } as const;
    return /^[!>]/.test(operator) === hasEnd ? test : not(test);
  };

  const condition = any(0);
  return words.isDone ? condition : undefined;
}
