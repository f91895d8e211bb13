/**
 * Tests of the next token. Large ones are shared and lie outside the rules' methods, which keeps those small enough for
 * the JVM to compile to machine code. All are methods or constants, so none adds to the class's initializer.
 */
import { numberedName } from "../names.js";
import type { TokenCase } from "../statements/decisions.js";
import type { LibraryTypes } from "./names.js";
import type { Source } from "./source.js";

export const NEXT_TYPE = "_input.LA(1)";

/** A test for more types than this looks at bits. `$isNext` has an overload for each smaller number. */
const MAX_COMPARISONS = 3;

export class TokenTests {
  /** Their names, by their types joined with commas. */
  private readonly sets: Map<string, string> = new Map();
  /** Their names, by their text. */
  private readonly tables: Map<string, string> = new Map();

  /** Whether the next token has one of `types`. `spell` names a type. */
  isNext(types: readonly number[], spell: (type: number) => string): string {
    if (types.length === 1) return `${NEXT_TYPE} == ${spell(types[0])}`;
    if (types.length <= MAX_COMPARISONS) return `$isNext(${types.map(spell).join(", ")})`;
    return `${numberedName(this.sets, types.join(), "$inSet")}(${NEXT_TYPE})`;
  }

  /** The number of the branch that the next token begins, or 0. */
  branchNumber(cases: readonly TokenCase[]): string {
    // Character `type + 1` of the table is the number, so EOF comes first.
    const numbers: number[] = [];
    for (const { number, types } of cases) for (const type of types) numbers[type + 1] = number;
    const table = Array.from(numbers, (number = 0) => String.fromCharCode(number)).join("");
    return `$lookUp(${numberedName(this.tables, table, "$BRANCHES")})`;
  }

  write(out: Source, types: LibraryTypes): void {
    this.sets.forEach((name, key) => {
      // Shifts take their count modulo 64, so EOF is the top bit of word -1.
      const words = new Map<number, bigint>();
      for (const type of key.split(",").map(Number)) {
        words.set(type >> 6, (words.get(type >> 6) ?? 0n) | (1n << BigInt(type & 63)));
      }
      out.member(`private static boolean ${name}(int type)`, () => {
        out.block("switch (type >> 6) {", () => {
          words.forEach((bits, word) => out.line(`case ${word}: return (0x${bits.toString(16)}L >>> type & 1) != 0;`));
          out.line("default: return false;");
        });
      });
    });
    this.tables.forEach((name, table) => out.longString(`private static final ${types.String} ${name}`, table));
  }
}
