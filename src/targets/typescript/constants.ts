/** Renders a recognizer's token types, and its channels and modes or its rule indexes, as static members. */
import type { Constant, Model } from "../model/types.js";
import { nameConstants } from "../names.js";
import { KEYWORDS, STATIC_MEMBERS } from "./reserved.js";
import type { Source } from "./source.js";
import { identifier } from "./syntax.js";

/** V8 takes quadratic time to define static fields, 80 ms for 1,200. More constants than this are assigned at once. */
const MAX_STATIC_FIELDS = 32;

export class Constants {
  private readonly groups: readonly (readonly Constant[])[];
  /** Those that are assigned at once. A namespace has their types, so none of them can be named as a keyword is. */
  private readonly inBulk: ReadonlySet<Constant>;

  constructor(
    private readonly out: Source,
    model: Model,
  ) {
    this.groups = nameConstants(model, identifier, (name) => STATIC_MEMBERS.has(name));
    const all = this.groups.flat();
    const areMany = out.hasCode && all.length > MAX_STATIC_FIELDS;
    this.inBulk = new Set(areMany ? all.filter(({ name }) => !KEYWORDS.has(name)) : []);
  }

  writeMembers(): void {
    const { out, inBulk } = this;
    this.write((constant) => !inBulk.has(constant), `static ${out.typed("readonly ")}`);
    if (inBulk.size === 0) return;
    const entries = Array.from(inBulk, ({ name, value }) => `${name}: ${value}`);
    out.block("static {", () => out.block("Object.assign(this, {", () => out.list(entries), "});"));
    out.gap();
  }

  /** Goes after the class, and merges with it. Every compiler erases it, which is not so of `declare static`. */
  writeNamespace(className: string, exported: boolean): void {
    const { out, inBulk } = this;
    if (!out.hasTypes || inBulk.size === 0) return;
    out.block(`${exported ? "export " : ""}declare namespace ${className} {`, () =>
      this.write((constant) => inBulk.has(constant), "const "),
    );
  }

  private write(includes: (constant: Constant) => boolean, modifiers: string): void {
    for (const group of this.groups) {
      for (const constant of group.filter(includes)) {
        this.out.doc(constant.doc);
        this.out.line(`${modifiers}${constant.name} = ${constant.value};`);
      }
      this.out.gap();
    }
  }
}
