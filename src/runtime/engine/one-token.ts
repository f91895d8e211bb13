import type { ATN } from "../tables/atn.js";
import { Sees } from "./summaries.js";

/**
 * If ANTLR would compile the decision at `state` into a test of one token, the tokens of each alternative, as sets of
 * bits one after the other (bit 0 is EOF). That is so when the sets are disjoint, none is empty, and no predicate stands
 * before a token. It matters beyond speed: such a test treats an unexpected token differently from prediction.
 */
export function oneTokenSets(atn: ATN, state: number): Int32Array | null {
  if (atn.nonGreedy[state]) return null;
  const { summaries } = atn;
  const { words } = summaries;
  const count = atn.edgeCount(state);
  const sets = new Int32Array((count + 1) * words);
  const union = count * words;
  for (let alt = 0; alt < count; alt++) {
    const start = atn.target(state, alt);
    const at = alt * words;
    let sees = summaries.flags(start);
    summaries.addFirstBits(start, sets, at);
    if (sees & Sees.End) {
      const follow = summaries.followState(atn.rules[state]);
      sees |= summaries.flags(follow);
      summaries.addFirstBits(follow, sets, at);
      if (sees & Sees.Stop) sets[at] |= 1;
    }
    if (!(sees & (Sees.Token | Sees.Stop)) || sees & (Sees.Predicate | Sees.Precedence)) return null;
    for (let word = 0; word < words; word++) {
      if (sets[union + word] & sets[at + word]) return null;
      sets[union + word] |= sets[at + word];
    }
  }
  return sets.subarray(0, union);
}

/** The alternative, from 1, whose set holds `type`; or 0. */
export function oneTokenAlt(sets: Int32Array, words: number, type: number): number {
  const bit = type + 1;
  if (bit >>> 5 >= words) return 0;
  for (let at = bit >>> 5, alt = 1; at < sets.length; at += words, alt++) if (sets[at] & (1 << bit)) return alt;
  return 0;
}
