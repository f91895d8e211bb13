import { IntervalSet } from "../../runtime/interval-set.js";
import { runsOf, type SymbolSet } from "./outlook.js";

/** Gives each set of characters a bit, for an analysis that only unites sets. The lowest bit is left for `END`. */
export class SetBits {
  private readonly bits = new Map<string, SymbolSet>();
  private readonly sets = [new IntervalSet()];

  bitOf(set: IntervalSet): SymbolSet {
    const key = set.toString();
    if (!this.bits.has(key)) this.bits.set(key, 1n << BigInt(this.sets.push(set) - 1));
    return this.bits.get(key)!;
  }

  unionOf(bits: SymbolSet): IntervalSet {
    return IntervalSet.or(runsOf(bits).flatMap(([from, to]) => this.sets.slice(from, to)));
  }
}
