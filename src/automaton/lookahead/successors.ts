import { runsOf, type SymbolSet } from "../../grammar/lookahead/outlook.js";

/**
 * For each symbol, the symbols that can come right after it. A wildcard adds to those of every symbol, so an addition is
 * kept for a whole span of symbols: the span of level `n` and index `i` holds those whose `symbol >> n` is `i`.
 */
export class Successors {
  private readonly levels: Map<number, SymbolSet>[] = [];

  add(symbols: SymbolSet, next: SymbolSet): void {
    for (let [from, to] of runsOf(symbols)) {
      for (let level = 0; from < to; level++, from >>= 1, to >>= 1) {
        const spans = (this.levels[level] ??= new Map());
        const addTo = (index: number): unknown => spans.set(index, (spans.get(index) ?? 0n) | next);
        if (from & 1) addTo(from++);
        if (to & 1) addTo(--to);
      }
    }
  }

  of(symbol: number): SymbolSet {
    return this.levels.reduce((set, spans, level) => set | (spans.get(symbol >> level) ?? 0n), 0n);
  }
}
