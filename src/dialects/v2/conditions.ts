/** Moves a condition past the character that follows it, so that it is asked only for those where it is in doubt. */
import type { IntervalSet } from "../../runtime/interval-set.js";
import { isSubset } from "./characters.js";
import type { Characters, Check, Condition, Sequence } from "./patterns.js";

/** `{LA(1) != '*' || LA(2) != '/'}? .` becomes the alternatives `~'*'` and `'*' {LA(1) != '/'}?`. */
export function splitOnCharacter(check: Check, characters: Characters): Sequence[] {
  let cells = [characters.set];
  for (const { at, set } of leavesOf(check.condition).filter((leaf) => leaf.kind === "at")) {
    if (at > 1) continue;
    cells = cells.flatMap((cell) => [cell.and(set), cell.subtract(set)]).filter(({ length }) => length > 0);
  }
  return cells.flatMap((set): Sequence[] => {
    const condition = given(check.condition, set);
    const character = { kind: "characters", span: characters.span, set } as const;
    if (typeof condition === "boolean") return condition ? [[character]] : [];
    if (leavesOf(condition).some(({ kind }) => kind === "ahead")) return [[{ ...check, condition }, character]];
    return [[character, { ...check, condition: oneLater(condition) }]];
  });
}

function leavesOf(condition: Condition): Condition[] {
  if (condition.kind === "not") return leavesOf(condition.operand);
  return "operands" in condition ? condition.operands.flatMap(leavesOf) : [condition];
}

/** What is left to ask once the next character is known to be in `next`, which no test of it divides. */
function given(condition: Condition, next: IntervalSet): Condition | boolean {
  switch (condition.kind) {
    case "ahead":
      return condition;
    case "at":
      return condition.at === 1 ? isSubset(next, condition.set) : condition;
    case "not": {
      const operand = given(condition.operand, next);
      return typeof operand === "boolean" ? !operand : { kind: "not", operand };
    }
    default: {
      const decisive = condition.kind === "any";
      const results = condition.operands.map((operand) => given(operand, next));
      if (results.includes(decisive)) return decisive;
      const operands = results.filter((result) => typeof result !== "boolean");
      return operands.length === 0 ? !decisive : operands.length === 1 ? operands[0] : { ...condition, operands };
    }
  }
}

function oneLater(condition: Condition): Condition {
  if (condition.kind === "not") return { ...condition, operand: oneLater(condition.operand) };
  if (condition.kind === "at") return { ...condition, at: condition.at - 1 };
  return "operands" in condition ? { ...condition, operands: condition.operands.map(oneLater) } : condition;
}
