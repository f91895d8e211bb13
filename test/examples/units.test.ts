import { expect, test, vi } from "vitest";
import { spellOut } from "../../examples/units/units.js";
import { expectReadmeToHold } from "./project.js";

vi.mock("brocket", () => import("../../src/library/index.js"));
vi.mock("brocket/runtime", () => import("../../src/runtime/index.js"));

test.each([
  ["mosm", "milli-osmole"],
  ["mol", "mole"],
  ["mo", "month"],
  ["min", "minute"],
  ["ft", "foot"],
  ["d", "day"],
  ["5mmol/L", "5 milli-mole per liter"],
  ["9.81 m.s-2", "9.81 meter times second^-2"],
])("%s is %s", (text, words) => expect(spellOut(text)).toBe(words));

test("each prefix goes with each metric unit", () => {
  const prefixes = { G: "giga", M: "mega", h: "hecto", da: "deca", d: "deci", c: "centi", m: "milli", µ: "micro" };
  const units = { m: "meter", g: "gram", s: "second", l: "liter", mol: "mole", osm: "osmole", cd: "candela" };
  for (const [prefix, first] of Object.entries(prefixes)) {
    for (const [unit, second] of Object.entries(units)) expect(spellOut(prefix + unit)).toBe(`${first}-${second}`);
  }
});

test.each([
  ["kmo", "1:3: unexpected end; expected 'l'"],
  ["m ol", '1:1: unexpected " "'],
  ["kg/", "1:3: unexpected end"],
  ["", "1:0: unexpected end"],
])("%j is refused", (text, message) => expect(() => spellOut(text)).toThrow(message));

test("the commands in its README", () => expectReadmeToHold("units"));
