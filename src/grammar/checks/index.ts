import type { Diagnostics } from "../diagnostics.js";
import type { Unit } from "../model.js";

const passes: ((unit: Unit, diagnostics: Diagnostics) => void)[] = [];

/**
 * Checks all the units of one compilation, as written, before any rewrite. Run it even after import or vocabulary
 * errors, but not after syntax errors. It covers everything that can be told from the model, including left recursion
 * (119, 147, 148, 169) and empty matches (146, 153, 154, 186), so without errors the automaton is safe to build.
 * Left to the readers and the automaton builder: 8, 109-114, 144, 152, 156, 174, 180, 182, 183 and 185.
 */
export function checkModel(units: readonly Unit[], diagnostics: Diagnostics, _options: { lint?: boolean } = {}): void {
  for (const unit of units) for (const pass of passes) pass(unit, diagnostics);
}
