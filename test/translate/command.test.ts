import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { encode } from "../../src/library/files/encode.js";
import { decode } from "../../src/library/files/decode.js";
import { brocket, executable, jsonLines, projectWith } from "../support/cli.js";

const SWAP = 'Add(expression) ::= "<last(expression)> + <first(expression)>"';

function bytesOf(args, files) {
  const { status, stdout } = spawnSync(process.execPath, [executable(), ...args.split(" ")], {
    cwd: projectWith(files),
  });
  expect(status).toBe(0);
  return stdout;
}

test("an input with errors has no output, and the others have theirs", () => {
  const files = { "t.stg": SWAP, a: "print 1+2; # c\n", bad: "print 1+;", b: "print 3+4;" };
  const { status, stdout, stderr } = brocket("translate Calc.g4 --templates t.stg a bad b", { files });
  expect([status, stdout]).toEqual([1, "print 2 + 1; # c\nprint 4 + 3;"]);
  expect(stderr).toMatch(/^bad:1:8: error/);
});

test("faults in templates, imported ones too, come before any input is read", () => {
  const files = { "my templates/t.stg": 'import "more/u.stg"', "my templates/more/u.stg": 'Let() ::= "<NAM>"' };
  const args = ["translate", "Calc.g4", "-t", "my templates/t.stg", "missing", "--message-format=json"];
  const { status, stdout, stderr } = brocket(args, { files });
  expect([status, stdout]).toEqual([1, ""]);
  const file = join("my templates", "more", "u.stg");
  expect(jsonLines(stderr)).toMatchObject([{ file, line: 1, column: 12, code: 1606, hint: "did you mean `NAME`?" }]);
});

test.each([
  ["-t missing.stg a", /missing.stg: error: cannot read/],
  ["t.stg a", /write --templates before it/],
  ["a t.stg -t t.stg -o out", /one input/],
  ["a --ast", /builds no AST/],
  ["a -o .", /it is a folder/],
])("wrong usage: %s", (args, message) => {
  const result = brocket(`translate Calc.g4 ${args}`, { files: { "t.stg": SWAP, a: "" } });
  expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

describe("--output", () => {
  test.skipIf(process.platform === "win32")("replaces the input, through a link, and keeps its mode", () => {
    const cwd = projectWith({ "t.stg": SWAP, a: "print 1+2;" });
    chmodSync(join(cwd, "a"), 0o750);
    symlinkSync("a", join(cwd, "link"));
    expect(brocket("translate Calc.g4 -t t.stg link -o link", { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(readFileSync(join(cwd, "a"), "utf8")).toBe("print 2 + 1;");
    expect([statSync(join(cwd, "a")).mode & 0o777, lstatSync(join(cwd, "link")).isSymbolicLink()]).toEqual([
      0o750,
      true,
    ]);
    expect(readdirSync(cwd).sort()).toEqual(["Calc.g4", "a", "link", "t.stg"]);
  });

  test.each([
    ["a syntax error", SWAP, "print 1+;", 1],
    ["a template that fails", 'Add() ::= "<trim(expression)>"', "print 1+2;", 1],
    ["a character that the encoding lacks", 'Add() ::= "→"', "print 1+2;", 2],
  ])("leaves the file as it was after %s", (_, templates, input, status) => {
    const cwd = projectWith({ "t.stg": templates, a: input });
    expect(brocket("translate Calc.g4 -t t.stg a -o a --encoding latin1", { cwd }).status).toBe(status);
    expect(readFileSync(join(cwd, "a"), "utf8")).toBe(input);
    expect(readdirSync(cwd)).toHaveLength(3);
  });
});

describe("encodings", () => {
  const text = "\uFEFF# 😀\r\nprint é+𝒳;\r\n\r\n";

  test("without templates, the bytes come back", () => {
    const files = { a: Buffer.from(text), b: Buffer.from(text, "utf16le").swap16(), c: "" };
    expect(bytesOf("translate Calc.g4 a b c", files)).toEqual(Buffer.concat([files.a, files.b]));
  });

  test("a rewrite keeps the input's encoding, and a new text is UTF-8", () => {
    const files = {
      "t.stg": SWAP,
      "new.stg": 'program() ::= "<statement.expression>"',
      a: Buffer.from(text, "utf16le"),
    };
    expect(bytesOf("translate Calc.g4 -t t.stg a", files)).toEqual(
      Buffer.from(text.replace("é+𝒳", "𝒳 + é"), "utf16le"),
    );
    expect(bytesOf("translate Calc.g4 -t new.stg a", files)).toEqual(Buffer.from("é+𝒳"));
  });

  test.each([
    ["windows-1252", [0x80, 0x41, 0xe9]],
    ["shift_jis", [0x93, 0x8c, 0x5c, 0xb1, 0x1a]],
    ["utf-32be", [0, 1, 0xf6, 0, 0, 0, 0, 0x41]],
  ])("%s is written as it is read", (name, bytes) => {
    expect([...encode(decode(Uint8Array.from(bytes), name), { name, mark: 0 })]).toEqual(bytes);
  });
});

test("StringTemplate is loaded only for templates", () => {
  const spy = `process.on("exit", () => console.error(Object.keys(require.cache).some((path) => path.includes("stringtemplate4ts"))));`;
  const cwd = projectWith({ "spy.cjs": spy, "t.stg": SWAP, a: "" });
  const loads = (...args) =>
    spawnSync(process.execPath, ["-r", "./spy.cjs", ...args], { cwd, encoding: "utf8" }).stderr;
  const entry = (name) => JSON.stringify(pathToFileURL(join(dirname(executable()), `${name}.js`)));
  const all = ["index", "runtime", "translate"].map((name) => `import(${entry(`esm/${name}`)})`).join(";");

  expect(loads(executable(), "translate", "Calc.g4", "a")).toBe("false\n");
  expect(loads("-e", all)).toBe("false\n");
  expect(loads(executable(), "translate", "Calc.g4", "a", "-t", "t.stg")).toBe("true\n");
  for (const folder of ["esm", "cjs"]) {
    expect(loads("-e", `import(${entry(`${folder}/translate`)}).then((it) => it.loadTemplates("t.stg"))`)).toBe(
      "true\n",
    );
  }
});
