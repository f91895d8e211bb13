/** What generating code must ask of a grammar's dialect. The interpreter runs no code, and needs none of it. */
import { dialectOf } from "../dialects/index.js";
import type { Rule, Unit } from "../grammar/model.js";
import type { Diagnostics } from "../syntax/diagnostics.js";

/** Reports the code that cannot be generated. */
export function checkGeneration(unit: Unit, diagnostics: Diagnostics): void {
  dialectOf(unit.file).checkGeneration?.(unit, diagnostics);
}

/** A piece of a parser rule's code, with a `$` before each label. */
export function markLabels(code: string, rule: Rule, unit: Unit): string {
  return dialectOf(unit.file).markLabels?.(code, rule, unit) ?? code;
}
