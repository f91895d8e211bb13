/**
 * Finds the pieces of a rule whose code can move to another method, as it uses no variable from outside the piece. The
 * code is not parsed: any name that could be in a declaration is taken for a variable.
 */
import { codeOf } from "../model/steps.js";
import type { AlternativeModel, Code, RuleModel, Step } from "../model/types.js";
import { withoutText } from "./syntax.js";

const NAME = /[\p{L}_$][\p{L}\p{N}_$]*/gu;
/** After a type or a comma, and not the start of a call or of a qualified name. */
const DECLARED = /(?<=[\p{L}\p{N}_$]\s+|[>\],]\s*)[\p{L}_$][\p{L}\p{N}_$]*(?![\p{L}\p{N}_$]|\s*[(.])/gu;
/** These tie code to its place as a variable does. */
const JUMPS = ["break", "continue", "return"];

export function selfContainedPieces(rule: RuleModel, parameters: readonly string[]): Set<AlternativeModel | Step> {
  const pieces = new Set<AlternativeModel | Step>();
  /** Returns the names that the alternative mentions. */
  const visit = (alternative: AlternativeModel, outer: ReadonlySet<string>): string[] => {
    const { steps } = alternative;
    const visible = new Set([
      ...outer,
      ...steps.flatMap((step) => (step.kind === "action" ? find(DECLARED, step.code) : [])),
    ]);
    const mentioned = steps.flatMap((step) => {
      const own = codeOf(step).flatMap((code) => find(NAME, code));
      const names = step.kind === "block" ? step.alternatives.flatMap((inner) => visit(inner, visible)) : own;
      if (!names.some((name) => visible.has(name))) pieces.add(step);
      return names;
    });
    if (!mentioned.some((name) => outer.has(name))) pieces.add(alternative);
    return mentioned;
  };
  const outermost = new Set([...JUMPS, ...parameters, ...find(DECLARED, rule.init ?? [])]);
  for (const alternative of rule.body.alternatives) visit(alternative, outermost);
  return pieces;
}

function find(pattern: RegExp, code: Code): string[] {
  return withoutText(textOf(code)).match(pattern) ?? [];
}

/** A reference stands for no variable, but the code inside it may. */
function textOf(code: Code): string {
  const texts = code.map((chunk) => {
    if (typeof chunk === "string") return chunk;
    const distance = "node" in chunk && chunk.node.kind === "caller" ? chunk.node.scope?.distance : undefined;
    return `(${textOf(distance ?? [])}) ${"value" in chunk && chunk.value ? `= ${textOf(chunk.value)};` : ""}`;
  });
  return texts.join("");
}
