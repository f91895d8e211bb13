import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compilePattern } from "../../src/tools/translate/printf.js";
import { testWith } from "../support/toolchains.js";
import { problems, translate, translator } from "./support.js";

test.each([
  ["%05d", "-7", "-0007"],
  ["%+.3i|", "010", "+010|"],
  ["%08.3d", "5", "     005"],
  ["%.0d", "0", ""],
  ["%lld", "-123456789012345678901234567890", "-123456789012345678901234567890"],
  ["%,d", "-1234567", "-1,234,567"],
  ["%#06X", "171", "0X00AB"],
  ["%x", "18446744073709551617", "10000000000000001"],
  ["%#o %1$u", "0x40", "0100 64"],
  ["%,.2f", "12345678901234567890.126", "12,345,678,901,234,567,890.13"],
  ["%.20f", ".1", "0.10000000000000000000"],
  ["%.2f", "2.675", "2.67"],
  ["%.0f", "2.5", "2"],
  ["%.1E", "-9.96e400", "-1.0E+401"],
  ["%g", "1234567", "1.23457e+06"],
  ["%4.2s|", "😀é😀", "  😀é|"],
  ["%c%1$-3S|", "ab", "aAB |"],
  ["$& %s%%%n", "$1%d", "$& $1%d%\n"],
])("%s of %s", (pattern, value, expected) => {
  expect(compilePattern(pattern)(value)).toBe(expected);
});

testWith("Python", "numbers come out as from Python's %", () => {
  const pattern = (letters, precision) =>
    fc
      .tuple(fc.subarray([..."-+ 0#"]), fc.constantFrom("", "1", "12"), precision, fc.constantFrom(...letters))
      .map(([flags, ...rest]) => `%${flags.join("")}${rest.join("")}`);
  // Within the digits that a double has. Python differs from C in the signs, prefixes and precision of integers.
  const digits = fc.oneof(fc.integer({ min: -9999, max: 9999 }), fc.constantFrom(0, 5, 25, 95, 125, 995, 9995));
  const real = fc.tuple(digits, fc.integer({ min: -9, max: 4 })).map((parts) => parts.join("e"));
  const cases = fc.sample(
    fc.oneof(
      fc.tuple(pattern("fFeEgG", fc.constantFrom("", ".", ".0", ".1", ".2", ".3", ".7")), real),
      fc.tuple(pattern("di", fc.constant("")), fc.bigInt().map(String)),
    ),
    { seed: 11, numRuns: 5000 },
  );
  const program = `import json, sys
print(json.dumps([p % (int(v) if p[-1] in "di" else float(v)) for p, v in json.load(sys.stdin)]))`;
  const expected = JSON.parse(execFileSync("python3", ["-c", program], { input: JSON.stringify(cases) }).toString());
  const shown = cases.map(([pattern, value], i) => [pattern, value, compilePattern(pattern)(value), expected[i]]);
  expect(shown.filter(([, , ours, theirs]) => ours !== theirs)).toEqual([]);
});

const template = (format) => `STRING() ::= <%<self; format="${format}">%>`;

test.each([
  ["unquote, %04d", "0012"],
  ["unquote, %x, upper, sql", "'C'"],
  ["unquote,%s, and, %1$.1f", "12, and, 12.0"],
  ["a, %s, ", 'a, "12", '],
])("a pattern in the list %j", async (format, expected) => {
  expect(await translate(template(format), '"12"', { rule: "expr" })).toBe(expected);
});

test.each([
  ["%q", "%q is no conversion"],
  ["%*d", "%* is no conversion"],
  ["100%", "% is no conversion"],
  ["%2$s", "%2$ is no conversion"],
  ["%s-%s", "a pattern has one value"],
  ["unqoute, %s", "did you mean `unquote`?"],
])("%j is refused before any input", async (format, hint) => {
  expect(await problems(translator(template(format)))).toEqual([
    expect.stringContaining(`1608 t.stg:1:29 «"${format}"» ${hint}`),
  ]);
});

test.each([
  ["%d", "twelve", "an integer"],
  ["%d", "1.5", "an integer"],
  ["%d", "", "an integer"],
  ["%x", "-1", "an integer that is not negative"],
  ["%f", "1,5", "a decimal number"],
  ["%g", ".", "a decimal number"],
])("%s refuses %j, and says where it is", async (pattern, value, need) => {
  const attempt = translate(template(`unquote, ${pattern}`), `1 +\n "${value}"`, { rule: "expr" });
  await expect(attempt).rejects.toThrow(`template STRING failed: ${pattern} needs ${need}, not "${value}"`);
  expect(await problems(attempt)).toEqual([expect.stringMatching(/^1610 t.stg:1:.* STRING at 2:1 of the input$/)]);
});
