/** Random template groups that use the whole language. Each has a template `t`, which takes `ATTRIBUTES`. */
import type { Random } from "./random.js";
import type { Value } from "../drivers/stringtemplate/run-templates.js";

export const ATTRIBUTES: Readonly<Record<string, Value>> = {
  word: "é😀",
  lines: " one\n\ttwo\n\nthree\n",
  empty: "",
  absent: null,
  zero: 0,
  no: false,
  list: ["p", "q", "r"],
  none: [],
  gaps: [null, 0, false, null, "z"],
  nested: [["k"], [], ["l", "m"]],
  map: new Map<string, Value>([
    ["k", "v"],
    ["p", ["w", "x"]],
  ]),
};

const TEXTS = [
  "a",
  "b c",
  " ",
  "😀",
  "group ::= ",
  "\\<",
  "\\\\",
  "\\}",
  "\\n",
  "\\x",
  "%",
  ">a",
  '"',
  "{",
  "//",
  "/*",
];
const ESCAPES = ["<\\n>", "<\\t>", "<\\ >", "<\\u00e9>", "<! note !>", "<! <a>\n !>", "<\\\\> \n  "];
const STRINGS = ['""', '","', '", "', '"\\n"', '",\\n"', '"\\t"', '"a\\"b"', '"\\\\"', '"k"', '"}"', '">"'];
const FUNCTIONS = ["first", "last", "rest", "trunc", "strip", "length", "reverse", "trim", "strlen"];

/** The text of a group, and that of the `base.stg` which it imports. */
export function randomGroup(random: Random): { readonly main: string; readonly base: string } {
  const maker = new Maker(random);
  const define = (name: string, parameters: string[], ...own: string[]): string =>
    `${name}(${parameters.join(", ")}) ::= ${maker.body(own)}\n`;
  const entry = (): string => random.pick([...STRINGS, "true", "false", "[]", "key", maker.body([])]);
  const fallback = (): string => random.pick([...STRINGS, "true", "false", "[]", `{${maker.text([], 1)}}`]);
  // A template calls only those before it, so that each group comes to an end.
  let base = `d ::= ["k": ${entry()}, ${random.pick(STRINGS)}: ${entry()}, default: ${entry()}]\n`;
  maker.names.push("d");
  base += define("one", ["x"], "x");
  maker.callees.push(["one", "x"]);
  const main = `import "base.stg"\n${define("two", ["x", `y=${fallback()}`], "x", "y")}`;
  maker.callees.push(["two", "x", "y"]);
  return { main: main + define("t", Object.keys(ATTRIBUTES)), base };
}

class Maker {
  readonly names = Object.keys(ATTRIBUTES);
  /** Each template's name and parameters. */
  readonly callees: string[][] = [];

  constructor(private readonly random: Random) {}

  body(own: string[]): string {
    const { random } = this;
    const text = this.text(own, 2);
    if (!text.includes("\n") && random.chance(40)) return `"${text.replaceAll('"', '\\"')}"`;
    const [open, close] = random.pick([
      ["<<", " >>"],
      ["<<\n", "\n>>"],
      ["<<\n", "\n>>"],
      ["<%", "%>"],
      ["<%\n", "\n%>"],
    ]);
    return open + text + close;
  }

  text(own: string[], depth: number): string {
    return this.random.list(0, depth + 2, () => this.element(own, depth)).join("");
  }

  private element(own: string[], depth: number): string {
    const { random } = this;
    const [lineBreak, text] = [() => random.pick(["\n", "\n", "\n  ", "\n\t"]), () => this.text(own, depth - 1)];
    const tag = (text: string): string =>
      random.chance(40) ? `${lineBreak()}<${text}>${lineBreak()}` : `<${text}>${random.chance(20) ? lineBreak() : ""}`;
    const sort = random.below(depth > 0 ? 12 : 10);
    if (sort < 2) return random.pick(TEXTS);
    if (sort < 4) return lineBreak();
    if (sort < 5) return random.pick(ESCAPES);
    if (sort < 10) return `<${this.expression(own, depth)}${this.options()}>`;
    const others = random.list(0, random.below(3), () => tag(`elseif(${this.condition(own, 1)})`) + text());
    if (random.chance(40)) others.push(tag("else") + text());
    return tag(`if(${this.condition(own, 2)})`) + text() + others.join("") + tag("endif");
  }

  /** Without `anchor`: Java miscounts the column after a line break. */
  private options(): string {
    const { random } = this;
    const all = [`separator=${random.pick(STRINGS)}`, `null=${random.pick(STRINGS)}`, "wrap"];
    const chosen = all.filter((_, i) => random.chance(i === 0 ? 30 : 10));
    return chosen.length > 0 ? `; ${chosen.join(", ")}` : "";
  }

  private condition(own: string[], depth: number): string {
    const { random } = this;
    const inner = (): string => this.condition(own, depth - 1);
    if (depth === 0 || random.chance(50)) return random.pick(["", "", "!", "!!"]) + this.value(own, depth, false);
    return random.pick([`${inner()} && ${inner()}`, `${inner()} || ${inner()}`, `(${inner()})`, `!(${inner()})`]);
  }

  private expression(own: string[], depth: number): string {
    const { random } = this;
    const value = (): string => this.value(own, depth);
    if (depth === 0 || random.chance(55)) return value();
    if (random.chance(20)) return `${value()}, ${value()}:{u, v | ${this.text([...own, "u", "v", "i"], depth - 1)}}`;
    const applied = (): string => random.list(1, 1 + random.below(2), () => this.applied(own, depth - 1)).join(",");
    return [value(), ...random.list(1, 1 + random.below(2), applied)].join(":");
  }

  private applied(own: string[], depth: number): string {
    const { random, callees } = this;
    if (callees.length === 0 || random.chance(50)) return `{u |${this.text([...own, "u", "i", "i0"], depth)}}`;
    const [name, , ...more] = random.pick(callees);
    const values = more.filter(() => random.chance(50)).map(() => this.value(own, depth));
    return `${random.chance(15) ? `("${name}")` : name}(${values.join(", ")})`;
  }

  private value(own: string[], depth: number, mayGroup = true): string {
    const { random, callees } = this;
    const inner = (): string => this.value(own, depth - 1, mayGroup);
    switch (depth > 0 ? random.below(14) : -1) {
      case 0:
      case 1:
        return `${random.pick(FUNCTIONS)}(${inner()})`;
      case 2:
        return mayGroup ? `(${this.expression(own, depth - 1)})` : inner();
      case 3:
        return `[${random.list(0, 3, () => (random.chance(10) ? "" : inner())).join(",")}]`;
      case 4:
        return `{${this.text(own, depth - 1)}}`;
      case 5:
        return random.pick([...STRINGS, "true", "false"]);
      case 6: {
        const owner = this.names.includes("d") && random.chance(70) ? "d" : "map";
        return `${owner}.${random.pick(["k", "p", "keys", "values", `(${inner()})`, `(${random.pick(STRINGS)})`])}`;
      }
      case 7:
      case 8: {
        if (callees.length === 0) return inner();
        const [name, ...parameters] = random.pick(callees);
        const given = parameters.slice(0, 1 + random.below(2));
        if (random.chance(60)) return `${name}(${given.map(inner).join(", ")})`;
        return `${name}(${given.map((name) => `${name}=${inner()}`).join(", ")}${random.chance(30) ? ", ..." : ""})`;
      }
      default:
        return random.pick(own.length > 0 && random.chance(60) ? own : this.names);
    }
  }
}
