import { describe, expect, test } from "vitest";
import { brocket, jsonLines } from "../support/cli.js";

const LISP = "parse Calc.g4 --rule expression --format lisp";

describe("formats", () => {
  test("the indented tree has rules, labels and tokens", () => {
    expect(brocket("parse Calc.g4", { stdin: "print -x;" }).stdout.split("\n")).toEqual([
      "program",
      "  statement #Print",
      "    'print'",
      "    expression #Negate",
      "      '-'",
      "      expression #Name",
      '        NAME "x"',
      "    ';'",
      "  EOF",
      "",
    ]);
  });

  test("JSON has spans that slice the text, and marks error nodes", () => {
    const stdin = "print 𝑥 + 1";
    const [{ tree }] = jsonLines(brocket("parse Calc.g4 --format json", { stdin }).stdout);
    const [, sum, missing] = tree.children[0].children;
    expect(sum).toMatchObject({ rule: "expression", label: "Add", children: [{}, { token: "'+'", column: 8 }, {}] });
    expect(stdin.slice(sum.span.start, sum.span.end)).toBe("𝑥 + 1");
    expect(missing).toMatchObject({ error: true, text: "<missing ';'>" });
  });

  test("--quiet leaves only the errors and the status", () => {
    expect(brocket("parse Calc.g4 --quiet", { stdin: "print 1;" })).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(brocket("parse Calc.g4 --quiet", { stdin: "print;" })).toMatchObject({ status: 1, stdout: "" });
  });

  test.each(["tree", "lisp", "json"])("a very deep tree prints as %s, in proportion to its size", (format) => {
    const depth = 100_000;
    const { status, stdout } = brocket(`parse Calc.g4 -f ${format}`, { stdin: `print ${"-".repeat(depth)}1;` });
    expect(status).toBe(0);
    expect(stdout.match(/expression/g)).toHaveLength(depth + 1);
    expect(stdout.length).toBeLessThan(300 * depth);
  });
});

describe("where the parse ends", () => {
  test("input left over is an error unless it is allowed", () => {
    expect(brocket(LISP, { stdin: "1 )" })).toMatchObject({ status: 1, stdout: "(expression 1)\n" });
    expect(brocket(`${LISP} --allow-trailing`, { stdin: "1 )" })).toMatchObject({ status: 0, stderr: "" });
  });

  test("--prefix says where the prefix ends, in every format", () => {
    const run = (format) => brocket(`parse Calc.g4 -r expression --prefix -f ${format}`, { stdin: "12+" });
    expect(run("lisp")).toEqual({
      status: 0,
      stdout: "(expression 12)\n",
      stderr: expect.stringContaining("1:2: note"),
    });
    expect(run("tree").stdout).toMatch(/the prefix ends at 1:2\n$/);
    expect(JSON.parse(run("json").stdout).end).toEqual({ line: 1, column: 2, offset: 2 });
  });

  test("no matching prefix is an error", () => {
    const expected = { status: 1, stdout: "", stderr: expect.stringContaining("no prefix") };
    expect(brocket(`${LISP} --prefix`, { stdin: "+" })).toEqual(expected);
  });
});

test("--mode chooses the prediction mode", () => {
  // Only the call stack tells whether `maybe` should take the number.
  const files = {
    "M.g4": "grammar M; top : ('$' a | '@' b) EOF ; a : maybe 'x' ; b : maybe '1' 'x' ; maybe : '1' | ;",
  };
  const status = (mode) => brocket(`parse M.g4 --mode ${mode}`, { files, stdin: "@1x" }).status;
  expect(["sll", "ll", "exact"].map(status)).toEqual([1, 0, 0]);
});

test("a grammar's code is not run, with a warning unless that is asked for", () => {
  const setting = { files: { "C.g4": "grammar C; top : {false}? 'a' {process.exit(9)} ;" }, stdin: "a" };
  const warned = brocket("parse C.g4 -f lisp", setting);
  expect(warned).toEqual({ status: 0, stdout: "(top a)\n", stderr: expect.stringContaining("warning") });
  expect(brocket("parse C.g4 -f lisp --ignore-code", setting)).toEqual({ ...warned, stderr: "" });
});

describe("inputs", () => {
  const files = { "a/1.calc": "1", "a/b/2.calc": "2", "3.g4": "3", "[4].calc": "4", "4.calc": "44" };

  test("files, globs, --input and standard input keep their order", () => {
    const { stdout } = brocket(`${LISP} [4].calc --input 3.g4 - a/**/*.calc`, { files, stdin: "0" });
    expect(stdout).toBe([4, 3, 0, 1, 2].map((n) => `(expression ${n})\n`).join(""));
  });

  test("an unreadable file keeps its line, and the others their results", () => {
    const { status, stdout, stderr } = brocket(`${LISP} a/1.calc gone 4.calc --message-format json`, { files });
    expect({ status, stdout }).toEqual({ status: 2, stdout: "(expression 1)\n\n(expression 44)\n" });
    expect(jsonLines(stderr)).toMatchObject([{ file: "gone", severity: "error" }]);
  });

  test("indented trees get a heading when there are several", () => {
    expect(brocket("parse Calc.g4 -r expression a/1.calc 4.calc", { files }).stdout).toMatch(
      /^==> a\/1.calc <==\n.*==> 4.calc/s,
    );
  });

  test("a grammar and an input in UTF-16 with CRLF work", () => {
    const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
    const files = { "W.g4": utf16("grammar W;\r\ntop : 'é' '\\r\\n' EOF ;\r\n") };
    expect(brocket("parse W.g4 -f lisp", { files, stdin: utf16("é\r\n") }).stdout).toBe("(top é \\r\\n <EOF>)\n");
  });

  test("invalid bytes name their place and the option that reads them", () => {
    const stdin = Buffer.from("\n café", "latin1");
    const { status, stderr } = brocket(`${LISP} --message-format json`, { stdin });
    expect(status).toBe(2);
    expect(jsonLines(stderr)).toMatchObject([{ line: 2, column: 4, message: expect.stringContaining("--encoding") }]);
    expect(brocket(`${LISP} -encoding windows-1252`, { stdin }).stdout).toBe("(expression café)\n");
  });
});

describe("limits", () => {
  test("nesting past --max-depth is an error that names the option", () => {
    const stdin = `${"-".repeat(100)}1`;
    expect(brocket(`${LISP} --max-depth 50`, { stdin })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--max-depth"),
    });
    expect(brocket(`${LISP} --max-depth 200`, { stdin }).status).toBe(0);
  });

  test.each(["-", "big"])("%s may have --max-size bytes and no more", (input) => {
    const run = (size) =>
      brocket(`${LISP} ${input} --max-size 100k`, {
        stdin: input === "-" ? "1".repeat(size) : "",
        files: { big: "1".repeat(size) },
      });
    expect(run(102_400).status).toBe(0);
    expect(run(102_401)).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining("--max-size") });
  });
});
