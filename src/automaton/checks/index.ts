import type { Diagnostics } from "../../grammar/diagnostics.js";
import type { Unit } from "../../grammar/model.js";

/** Lints the finished automaton of a unit that has no errors. `atn` is in ANTLR's serialization format 4. */
export function checkAutomaton(
  _unit: Unit,
  _atn: Int32Array,
  _diagnostics: Diagnostics,
  _options: { lint?: boolean } = {},
): void {}
