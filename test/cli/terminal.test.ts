import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { brocket, executable, jsonLines, projectWith } from "../support/cli.js";
import { testWith } from "../support/toolchains.js";

const ESC = "\x1b";
const ANYTHING = { "Any.g4": "grammar Any; top : TEXT EOF ; TEXT : ~[!]+ ;" };

test("a syntax error shows its line, a caret under wide characters and tabs, and what was expected", () => {
  const { stderr } = brocket("parse Calc.g4 -q", { stdin: "print 1;\r\n\tlet 日本 12;\r\n" });
  expect(stderr.split("\n")).toEqual([
    "<stdin>:2:8: error: missing '=' at '12'",
    "  2 |     let 日本 12;",
    "    |              ^^ expected '='",
    "  hint: '12' was read as NUMBER",
    "",
  ]);
});

test("what was expected is shown at the farthest point, and is in the JSON", () => {
  const files = { "S.g4": "grammar S; top : 'a' 'b' '=' '1' | 'a' 'b' '=' '2' ; X : 'x' ;" };
  expect(brocket("parse S.g4 -q", { files, stdin: "abx" }).stderr).toContain("|   ^ expected '='");
  expect(jsonLines(brocket("parse S.g4 -q --message-format json", { files, stdin: "abx" }).stderr)).toMatchObject([
    { message: "no viable alternative at input 'abx'", expected: ["'='"], farthest: { line: 1, column: 2 } },
  ]);
});

test("a long line is clipped around the caret", () => {
  const filler = "print 1; ".repeat(1000);
  const [, source, caret] = brocket("parse Calc.g4 -q", { stdin: `${filler}?${filler}` }).stderr.split("\n");
  expect(source).toMatch(/^ {2}1 \| ….{100,130}…$/);
  expect(source[caret.indexOf("^")]).toBe("?");
});

test("the antlr format names the input only when there are several", () => {
  const { stderr } = brocket("parse Calc.g4 a b -q --message-format antlr", { files: { a: "", b: "print 1" } });
  expect(stderr).toBe("b: line 1:7 missing ';' at '<EOF>'\n");
});

test.each(["terminal", "antlr", "gnu", "vs2005", "json"])("%s messages carry no control characters", (format) => {
  const name = `${ESC}[2J.calc`;
  const { stderr } = brocket(["parse", "Calc.g4", name, name, "--message-format", format], {
    files: { [name]: `${ESC}\x9b\u202e` },
  });
  for (const control of [ESC, "\x9b", "\u202e"]) expect(stderr).not.toContain(control);
  expect(stderr).toContain("\\u001b[2J.calc");
});

test("into a pipe, ANTLR's formats are exact and the others escape", () => {
  const output = (args) => brocket(args, { files: ANYTHING, stdin: `a${ESC}\x9b` }).stdout;
  expect(output("parse Any.g4 -f lisp")).toBe(`(top a${ESC}\x9b <EOF>)\n`);
  expect(output("tokens Any.g4 -f antlr")).toContain(`'a${ESC}\x9b'`);
  for (const args of ["parse Any.g4", "parse Any.g4 -f json", "tokens Any.g4", "tokens Any.g4 -f json"]) {
    expect(output(args)).toContain('"a\\u001b\\u009b"');
  }
});

testWith("script (util-linux)", "a terminal gets colour unless NO_COLOR is set, and never raw controls", () => {
  const cwd = projectWith({ ...ANYTHING, input: `a${ESC}]0;title` });
  const onTerminal = (args, NO_COLOR = "") => {
    const env = { ...process.env, TERM: "xterm", NO_COLOR, NODE: process.execPath, BROCKET: executable() };
    return spawnSync("script", ["-qc", `"$NODE" "$BROCKET" ${args}`, "/dev/null"], { cwd, env, encoding: "utf8" })
      .stdout;
  };
  expect(onTerminal("parse Any.g4 input")).toContain(`${ESC}[36mtop`);
  expect(onTerminal("parse Any.g4 input", "1")).toMatch(/^top\r\n/);
  expect(onTerminal("parse Any.g4 input -f lisp")).toBe("(top a\\u001b]0;title <EOF>)\r\n");
});

test("a closed pipe ends the run quietly", async () => {
  const cwd = projectWith({ long: "print 1;".repeat(50_000) });
  const child = spawn(process.execPath, [executable(), "parse", "Calc.g4", "long"], { cwd });
  let stderr = "";
  child.stderr.on("data", (data) => (stderr += data));
  child.stdout.once("data", () => child.stdout.destroy());
  const [status] = await once(child, "close");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});
