/** Conditions on input that has not been read yet. Each character brings one nearer to being true or false. */
import type { IntervalSet } from "../../../runtime/interval-set.js";
import { Symbols } from "../../../runtime/symbols.js";

export type Condition = boolean | Pending;

interface Pending {
  /** Equal conditions are one object, with one number. */
  readonly id: number;
  /** How deep the recursion is that it has to follow. */
  readonly depth: number;
  /** All that it asks about the next character. */
  readonly sets: readonly IntervalSet[];
  after(symbol: number): Condition;
  readonly operator?: "not" | "all" | "any";
  readonly operands?: readonly Pending[];
}

export class Conditions {
  private readonly known = new Map<string, Pending>();

  /** `make` is asked only for a key that is new. */
  pending(key: string, make: () => Omit<Pending, "id">): Pending {
    if (!this.known.has(key)) {
      const made = make();
      const results = new Map<number, Condition>();
      const after = (symbol: number): Condition =>
        results.get(symbol) ?? results.set(symbol, made.after(symbol)).get(symbol)!;
      this.known.set(key, { ...made, id: this.known.size, after });
    }
    return this.known.get(key)!;
  }

  /** That the character at this distance, where 1 is the next, is in the set. */
  at(distance: number, set: IntervalSet): Condition {
    const after = (symbol: number): Condition => (distance > 1 ? this.at(distance - 1, set) : set.contains(symbol));
    return this.pending(`at ${distance} ${set.toString()}`, () => ({
      depth: 0,
      sets: distance > 1 ? [] : [set],
      after,
    }));
  }

  not(operand: Condition): Condition {
    if (typeof operand === "boolean") return !operand;
    if (operand.operator === "not") return operand.operands![0];
    const after = (symbol: number): Condition => this.not(operand.after(symbol));
    return this.pending(`not ${operand.id}`, () => ({ ...operand, after, operator: "not", operands: [operand] }));
  }

  /** Nested and repeated operands are merged, so that a loop does not make ever new conditions. */
  join(operator: "all" | "any", conditions: readonly Condition[]): Condition {
    const decisive = operator === "any";
    if (conditions.includes(decisive)) return decisive;
    const open = conditions.filter((condition) => typeof condition !== "boolean");
    const distinct = new Set(open.flatMap((one) => (one.operator === operator ? one.operands! : one)));
    const operands = [...distinct].sort((a, b) => a.id - b.id);
    if (operands.length < 2) return operands.at(0) ?? !decisive;
    if (operands.some((one) => one.operator === "not" && distinct.has(one.operands![0]))) return decisive;
    return this.pending(`${operator} ${operands.map(idOf).join()}`, () => ({
      depth: Math.max(...operands.map(({ depth }) => depth)),
      sets: [...new Set(operands.flatMap(({ sets }) => sets))],
      after: (symbol) =>
        this.join(
          operator,
          operands.map((operand) => operand.after(symbol)),
        ),
      operator,
      operands,
    }));
  }
}

export function idOf(condition: Condition): number {
  return typeof condition === "boolean" ? -1 - Number(condition) : condition.id;
}

export function advance(condition: Condition, symbol: number): Condition {
  return typeof condition === "boolean" ? condition : condition.after(symbol);
}

/** Whether a condition holds if the input has ended. No test looks further ahead than the limit. */
export function atEnd(condition: Condition): boolean {
  let rest = condition;
  for (let i = 0; typeof rest !== "boolean" && i < 100; i++) rest = rest.after(Symbols.EOF);
  return rest === true;
}
