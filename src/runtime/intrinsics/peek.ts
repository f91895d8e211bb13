import type { Lexer } from "../recognizers/lexer.js";
import { lexerRuleMatches } from "./lexer-trial.js";

/**
 * `["at", distance, ...bounds]` asks whether `LA(distance)` is within one of the pairs of bounds; `["ahead", rule]`,
 * whether that rule matches from here.
 */
export type PeekTest =
  | readonly ["at", number, ...number[]]
  | readonly ["ahead", number]
  | readonly ["not", PeekTest]
  | readonly ["all" | "any", ...PeekTest[]];

/** A predicate on the characters ahead. */
export function $peek(lexer: Lexer, test: PeekTest): boolean {
  switch (test[0]) {
    case "at": {
      const character = lexer.inputStream.LA(test[1]);
      for (let i = 2; i < test.length; i += 2) {
        if (character >= (test[i] as number) && character <= (test[i + 1] as number)) return true;
      }
      return false;
    }
    case "ahead":
      return lexerRuleMatches(lexer, test[1]);
    case "not":
      return !$peek(lexer, test[1]);
    default: {
      const decisive = test[0] === "any";
      for (let i = 1; i < test.length; i++) if ($peek(lexer, test[i] as PeekTest) === decisive) return decisive;
      return !decisive;
    }
  }
}
