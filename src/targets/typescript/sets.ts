/** Tests for the sets of tokens that a parser matches. Each is a function, so it costs nothing until it is called. */
import { IntervalSet } from "../../runtime/interval-set.js";
import type { SetStep } from "../model/types.js";
import type { Source } from "./source.js";

/** Beyond this many comparisons, a test looks at bits. */
const MAX_RANGES = 4;

type TokenSet = Pick<SetStep, "types" | "negated">;

export class SetTests {
  private readonly sets: Map<string, TokenSet & { name: string }> = new Map();

  /** The name of the function that tests for `set`. */
  nameOf({ types, negated }: TokenSet): string {
    const key = `${negated} ${types.join()}`;
    if (!this.sets.has(key)) this.sets.set(key, { types, negated, name: `$inSet${this.sets.size + 1}` });
    return this.sets.get(key)!.name;
  }

  write(out: Source): void {
    const parameters = [{ name: "type", type: "number" }];
    for (const set of this.sets.values()) {
      out.gap();
      out.method({ modifiers: "function", name: set.name, parameters, returns: "boolean" }, bodyOf(out, set));
    }
  }
}

function bodyOf(out: Source, { types, negated }: TokenSet): string | (() => void) {
  const ranges = [...new IntervalSet(types)];
  if (ranges.length <= MAX_RANGES) {
    const tests = ranges.map(({ start, stop }) =>
      start === stop ? `type === ${start}` : `(type >= ${start} && type <= ${stop})`,
    );
    return negated ? `return type > 0 && !(${tests.join(" || ")});` : `return ${tests.join(" || ")};`;
  }
  // Shifts take their count modulo 32, so EOF is the top bit of word -1.
  const words = new Map<number, number>();
  for (const type of negated ? [0, ...types] : types) words.set(type >> 5, (words.get(type >> 5) ?? 0) | (1 << type));
  if (negated) words.delete(-1);
  return () => {
    out.block("switch (type >> 5) {", () => {
      for (const [word, bits] of words) {
        out.line(`case ${word}: return (0x${(bits >>> 0).toString(16)} & (1 << type)) ${negated ? "===" : "!=="} 0;`);
      }
      out.line(`default: return ${negated ? "type > 0" : "false"};`);
    });
  };
}
