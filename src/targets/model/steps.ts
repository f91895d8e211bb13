/** Questions about a rule's steps. */
import type { Code, Step } from "./types.js";

/** The step itself or, for a block, all the steps in it that are not blocks, in order. */
export function stepsIn(step: Step): Step[] {
  return step.kind === "block" ? step.alternatives.flatMap(({ steps }) => steps.flatMap(stepsIn)) : [step];
}

/** The pieces of code that a step other than a block holds. */
export function codeOf(step: Step): readonly Code[] {
  if (step.kind === "predicate") return typeof step.fail === "object" ? [step.code, step.fail] : [step.code];
  if (step.kind === "call") return step.arguments ? [step.arguments] : [];
  return step.kind === "ast" ? step.code : step.kind === "action" ? [step.code] : [];
}
