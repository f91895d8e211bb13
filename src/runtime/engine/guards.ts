import { Records } from "./records.js";

/**
 * Conjunctions of predicates. A guard is a sorted record of terms, and 0 is the guard that always holds. A positive
 * term is the edge of one of the grammar's predicates; `~level` is the test that an operator of that level may apply.
 */
export class Guards extends Records {
  and(guard: number, term: number): number {
    const terms = new Set(guard === 0 ? [] : this.values(guard)).add(term);
    return this.of([...terms].sort((a, b) => a - b));
  }

  /** What is left of a guard in a rule called with `precedence`, or -1 if it fails there. */
  under(guard: number, precedence: number): number {
    if (guard === 0) return 0;
    const terms = [...this.values(guard)];
    if (terms.some((term) => term < 0 && ~term < precedence)) return -1;
    const rest = terms.filter((term) => term > 0);
    return rest.length > 0 ? this.of(rest) : 0;
  }

  /** Whether only the grammar's code can tell if the guard holds. */
  needsCode(guard: number): boolean {
    return guard !== 0 && this.data[this.endOf(guard) - 1] > 0;
  }
}
