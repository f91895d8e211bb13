import { expect, test } from "vitest";
import { brocket, jsonLines } from "../support/cli.js";

const files = {
  "sub/Bad.g4": "grammar Bad;\ntop : /* 🦌 */ itme EOF ;\nitem : 'a' ;\n",
  "Loose.g4": "grammar Loose;\ntop : 'a' B EOF ;\n",
};

test("a clean grammar prints nothing", () => {
  expect(brocket("check Calc.g4")).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("the terminal format has the line, a caret and a fix", () => {
  const { status, stderr } = brocket("check sub/Bad.g4", { files });
  expect(status).toBe(1);
  expect(stderr).toContain(
    [
      "sub/Bad.g4:2:14: error 56: reference to undefined rule: itme",
      "  2 | top : /* 🦌 */ itme EOF ;",
      "    |                ^^^^",
      "  hint: did you mean `item`?",
    ].join("\n"),
  );
});

test.each([
  ["antlr", "error(56): Bad.g4:2:14: reference to undefined rule: itme"],
  ["gnu", "sub/Bad.g4:2:14: error: reference to undefined rule: itme [error 56]"],
  ["vs2005", "sub/Bad.g4(2,14) : error 56 : reference to undefined rule: itme"],
])("the %s format is ANTLR's", (format, line) => {
  expect(brocket(`check sub/Bad.g4 -message-format ${format}`, { files }).stderr.split("\n")).toContain(line);
});

test("warnings fail the run only with -Werror", () => {
  const { status, stderr } = brocket("check Loose.g4 --message-format json", { files });
  expect(status).toBe(0);
  expect(jsonLines(stderr)).toMatchObject([{ file: "Loose.g4", line: 2, column: 10, severity: "warning", code: 125 }]);
  expect(brocket("check Loose.g4 -Werror", { files }).status).toBe(1);
  expect(brocket("parse Loose.g4 -Werror", { files })).toMatchObject({ status: 1, stdout: "" });
});

test("generate -Werror fails on ANTLR's warnings, and on none of Brocket's own", () => {
  const files = { "Own.g4": "grammar Own; options { language = Java; } s : A / A {f();} EOF ; A : [^a]+ ;" };
  const run = (command: string) => {
    const { status, stderr } = brocket(`${command} Own.g4 -Werror --message-format json`, { files });
    return [status, ...jsonLines(stderr).map(({ code }) => code)];
  };
  expect(run("check")).toEqual([1, 1012, 1005, 10]);
  expect(run("generate -Dlanguage=Python3")).toEqual([0, 1012, 1020]);
  expect(run("generate -Dlanguag=Python3")).toEqual([1, 83, 1012, 10]);
});

test("check reports unused rules, and parse does not", () => {
  const files = { "U.g4": "grammar U; top : 'a' EOF ; spare : 'b' ;" };
  expect(brocket("check U.g4", { files }).stderr).toMatch(/warning 1\d\d\d: .*spare/);
  expect(brocket("parse U.g4", { files, stdin: "a" }).stderr).toBe("");
});

test("a missing grammar does not hide the problems of the others", () => {
  const { status, stderr } = brocket("check Missing.g4 **/Bad.g4", { files });
  expect(status).toBe(2);
  expect(stderr).toMatch(/Missing.g4: error: cannot read.*error 56/s);
});

test("-lib finds imports, and -D sets options", () => {
  const files = {
    "Top.g4": "grammar Top; import Words; top : HI EOF ;",
    "lib/Words.g4": "lexer grammar Words; HI : 'hi' ;",
  };
  expect(brocket("check Top.g4", { files }).status).toBe(1);
  expect(brocket("check Top.g4 -lib lib", { files }).status).toBe(0);
  expect(brocket("parse Top.g4 -lib lib -DcaseInsensitive=true -f lisp", { files, stdin: "Hi" }).stdout).toBe(
    "(top Hi <EOF>)\n",
  );
});
