/**
 * Decides how a large rule is divided among methods. The JVM rejects a method of more than 65,535 bytes, and HotSpot
 * only ever interprets one of more than 8,000.
 */
import { codeOf, stepsIn } from "../model/steps.js";
import type { AlternativeModel, Code, Step } from "../model/types.js";
import type { Case } from "../statements/form.js";

/** Sizes are estimates, in bytes of bytecode, and err on the high side. */
export const METHOD_BUDGET = 7000;
export const METHOD_LIMIT = 50_000;

const STEP = 16;
const LABEL = 20;
const DECISION = 80;
const BRANCH = 16;
const OUTER = 36;

const sizes: WeakMap<AlternativeModel, number> = new WeakMap();

export function sizeOfCase({ alternative }: Case): number {
  return sizeOfAlternative(alternative);
}

export function areLarge(cases: readonly Case[]): boolean {
  return sum(cases, sizeOfCase) > METHOD_BUDGET;
}

function sizeOfAlternative(alternative: AlternativeModel): number {
  let size = sizes.get(alternative);
  if (size === undefined) {
    size = BRANCH + (alternative.outer ? OUTER : 0) + sum(alternative.steps, sizeOfStep);
    sizes.set(alternative, size);
  }
  return size;
}

export function sizeOfStep(step: Step): number {
  if (step.kind === "block") return DECISION + sum(step.alternatives, sizeOfAlternative);
  if (step.kind === "action" || step.kind === "predicate") return sizeOfCode(step.code);
  if (step.kind === "ast") return (step.code.length > 0 ? DECISION : STEP) + sum(step.code, sizeOfCode);
  return STEP + ("labels" in step ? 2 * LABEL * step.labels.length + (step.ast ? STEP : 0) : 0);
}

function sizeOfCode(code: Code): number {
  return STEP + sum(code, (chunk) => (typeof chunk === "string" ? chunk.length >> 1 : 2 * LABEL));
}

export function sum<Item>(items: readonly Item[], sizeOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + sizeOf(item), 0);
}

/** Whether a step has code that might use a variable of the rule's method. */
export function hasCode(step: Step): boolean {
  // A predicate's test is also in `sempred`, and so can use none.
  return stepsIn(step).some((each) => codeOf(each).length > (each.kind === "predicate" ? 1 : 0));
}

export interface Run<Item> {
  readonly items: readonly Item[];
  /** Whether the items go in a method of their own. */
  readonly moves: boolean;
}

/** Cuts `items` into runs that each fit a method. One that is too large alone stays, to be divided from within. */
export function runsOf<Item>(
  items: readonly Item[],
  sizeOf: (item: Item) => number,
  canMove: (item: Item) => boolean,
): Run<Item>[] {
  if (sum(items, sizeOf) <= METHOD_BUDGET) return [{ items, moves: false }];
  const runs: { items: Item[]; moves: boolean; size: number }[] = [];
  for (const item of items) {
    const size = sizeOf(item);
    const moves = size <= METHOD_BUDGET && canMove(item);
    const last = runs.at(-1);
    if (last?.moves === moves && last.size + size <= METHOD_BUDGET) {
      last.items.push(item);
      last.size += size;
    } else runs.push({ items: [item], moves, size });
  }
  return runs;
}
