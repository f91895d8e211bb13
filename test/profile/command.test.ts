import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { brocket, jsonLines } from "../support/cli.js";
import { root } from "../support/folders.js";
import { INPUTS, STATEMENTS } from "./grammars.js";

const files = { "Stat.g4": STATEMENTS, ...INPUTS };

test("the manual's example prints what it shows, but for the times", () => {
  const manual = readFileSync(join(root, "docs", "guides", "profile.md"), "utf8");
  const [, grammar] = /```antlr\n(.*?)```/s.exec(manual);
  const [, stdin, args, shown] = /```console\n\$ echo '(.*?)' \| brocket (.*?)\n(.*?)```/s.exec(manual);
  const { status, stdout } = brocket(args, { files: { "Stat.g4": grammar }, stdin: `${stdin}\n` });
  const timeless = (text) => text.replace(/\d+\.\d\d\b|\d+%/g, "T").replace(/^ *| +/gm, " ");
  expect({ status, output: timeless(stdout) }).toEqual({ status: 0, output: timeless(shown) });
});

test("JSON has all inputs and decisions, ranked as asked, and errors go to the messages", () => {
  const run = "profile Stat.g4 plain missing - broken -f json --sort calls --ignore-code --message-format json";
  const { status, stdout, stderr } = brocket(run, { files, stdin: Buffer.from("\ufefff();\r\n", "utf16le") });
  const [{ version, inputs, decisions, ambiguities }] = jsonLines(stdout);
  expect({ status, version }).toEqual({ status: 2, version: 1 });
  expect(inputs.map(({ name }) => name)).toEqual(["plain", "<stdin>", "broken"]);
  const calls = decisions.map(({ calls }) => calls);
  expect(calls).toEqual(calls.toSorted((a, b) => b - a));
  expect(ambiguities).toContainEqual(expect.objectContaining({ examples: [expect.objectContaining({ input: 1 })] }));
  expect(jsonLines(stderr).map(({ file }) => file)).toEqual(["missing", ...inputs[2].errors.map(() => "broken")]);
});

test("control characters in the grammar and the input are escaped", () => {
  const grammar = "grammar G; top : a | b /* \x1b[2J */ a? ; a : X ; b : X ; X : .+? '!' ;";
  const { stdout } = brocket("profile G.g4", { files: { "G.g4": grammar }, stdin: "\x1b]0;title!" });
  expect(stdout).toContain("(top (b \\u001b]0;title!))");
  expect(stdout).toContain("\\u001b[2J");
  expect(stdout).not.toContain("\x1b");
});

test("large inputs are profiled with the others, and running out of memory is an error", () => {
  const stdin = `print${" ".repeat(5_000_000)}1;`;
  const { stdout } = brocket("profile Calc.g4 a - -f json --top 1", { files: { a: "print 2;" }, stdin });
  expect(jsonLines(stdout)).toMatchObject([{ inputs: [{ errors: [] }, { errors: [] }], decisions: [{}] }]);

  const huge = `print 1${"+1".repeat(3_000_000)};`;
  expect(
    brocket("profile Calc.g4 huge", { files: { huge }, env: { NODE_OPTIONS: "--max-old-space-size=64" } }),
  ).toEqual({
    status: 1,
    stdout: "",
    stderr: "brocket: error: there is not enough memory to profile these inputs\n",
  });
});
