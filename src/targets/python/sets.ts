/** Tests of the next token's type, which is in `_la`. */
import { numberedName } from "../names.js";
import type { TokenCase } from "../statements/decisions.js";
import type { Module } from "./module.js";

/** Larger sets are constants of the module, since grammars repeat them. */
const LARGEST_LITERAL = 8;

export class TokenTests {
  /** By the text of their items. */
  private readonly sets: Map<string, string> = new Map();
  private readonly tables: Map<string, string> = new Map();

  isIn(types: readonly number[]): string {
    return types.length === 1 ? `_la == ${types[0]}` : `_la in ${this.set(types)}`;
  }

  isNotIn(types: readonly number[]): string {
    return types.length === 1 ? `_la != ${types[0]}` : `_la not in ${this.set(types)}`;
  }

  /** An expression for the number of the case that has the type; or 0. */
  choiceAmong(cases: readonly TokenCase[]): string {
    const items = cases.flatMap(({ number, types }) => types.map((type) => `${type}: ${number}`));
    return `${numberedName(this.tables, items.join(), "_CHOICES_", 0)}.get(_la, 0)`;
  }

  writeConstants(out: Module): void {
    out.gap();
    this.sets.forEach((name, items) => out.collection(`${name} = frozenset({`, items.split(","), "})"));
    this.tables.forEach((name, items) => out.collection(`${name} = {`, items.split(","), "}"));
    out.gap();
  }

  private set(types: readonly number[]): string {
    return types.length > LARGEST_LITERAL
      ? numberedName(this.sets, types.join(), "_TOKENS_", 0)
      : `{${types.join(", ")}}`;
  }
}
