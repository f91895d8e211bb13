import { expect, test } from "vitest";
import { brocket, jsonLines } from "../support/cli.js";

const stdin = "print 𝑥 # 🦌\n";

test("the table has each token's place, type, text and channel", () => {
  expect(brocket("tokens Calc.g4", { stdin }).stdout.split("\n")).toEqual([
    `1:0  'print'  "print"`,
    `1:6  NAME     "𝑥"`,
    `1:8  COMMENT  "# 🦌"  channel 1`,
    `2:0  EOF`,
    ``,
  ]);
});

test("the antlr format counts code points", () => {
  expect(brocket("tokens Calc.g4 --format antlr", { stdin }).stdout.split("\n")).toEqual([
    "[@0,0:4='print',<'print'>,1:0]",
    "[@1,6:6='𝑥',<NAME>,1:6]",
    "[@2,8:10='# 🦌',<COMMENT>,channel=1,1:8]",
    "[@3,12:11='<EOF>',<EOF>,2:0]",
    "",
  ]);
});

test("the spans in JSON slice the text", () => {
  const [{ version, file, tokens }] = jsonLines(brocket("tokens Calc.g4 --format json", { stdin }).stdout);
  expect({ version, file }).toEqual({ version: 1, file: "<stdin>" });
  expect(tokens.map(({ span }) => stdin.slice(span.start, span.end))).toEqual(["print", "𝑥", "# 🦌", ""]);
});

test("text that is no token is an error, and the rest is still listed", () => {
  const { status, stdout, stderr } = brocket("tokens Calc.g4 -message-format antlr", { stdin: "a?b" });
  expect({ status, stderr }).toEqual({ status: 1, stderr: "line 1:1 token recognition error at: '?'\n" });
  expect(stdout).toContain('"b"');
  expect(brocket("tokens Calc.g4 --quiet", { stdin: "a?b" })).toMatchObject({ status: 1, stdout: "" });
});

test("only the lexer's code earns a warning", () => {
  const files = { "L.g4": "lexer grammar L; A : 'a' {launch();} ;", "P.g4": "grammar P; top : {ready()}? 'a' ;" };
  expect(brocket("tokens L.g4", { files, stdin: "a" }).stderr).toContain("--ignore-code");
  expect(brocket("tokens P.g4", { files, stdin: "a" }).stderr).toBe("");
});

test("--format antlr names the types of a grammar with code, whether or not that is ignored", () => {
  const files = { "L.g4": "lexer grammar L; WORD : [a-z]+ {count();} ;" };
  const { stdout } = brocket("tokens L.g4 -f antlr --ignore-code", { files, stdin: "ab" });
  expect(stdout).toBe("[@0,0:1='ab',<WORD>,1:0]\n[@1,2:1='<EOF>',<EOF>,1:2]\n");
});
