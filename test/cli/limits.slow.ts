import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { brocket, executable, jsonLines, projectWith } from "../support/cli.js";

const LISP = "parse Calc.g4 -r expression -f lisp";
const SMALL_HEAP = { NODE_OPTIONS: "--max-old-space-size=64" };
/** Each level calls the next one twice, so that no input at all makes a tree of 2 ^ `levels` nodes. */
const doubling = (levels) =>
  `grammar D; top : 'x' EOF | r0 EOF ; r${levels} : ; ` +
  Array.from({ length: levels }, (_, i) => `r${i} : r${i + 1} r${i + 1} ;`).join(" ");

describe("large inputs", () => {
  test("one keeps its place, its errors and its status, and the grammar's warnings come once", () => {
    const files = { "W.g4": "grammar W; top : (A | B) EOF ; A : 'a' ; S : ' '+ -> skip ;", a: "a" };
    const stdin = `${" ".repeat(5_000_000)}a?`;
    const { status, stdout, stderr } = brocket("parse W.g4 a - a -f lisp --message-format json", { files, stdin });
    expect({ status, stdout }).toEqual({ status: 1, stdout: "(top a <EOF>)\n".repeat(3) });
    expect(jsonLines(stderr)).toMatchObject([{ code: 125 }, { file: "<stdin>", column: 5_000_001 }]);
  });

  test("running out of memory is an error of that input alone", () => {
    const files = { huge: `1${"+1".repeat(3_000_000)}`, small: "2" };
    expect(brocket(`${LISP} huge small`, { files, env: { NODE_OPTIONS: "--max-old-space-size=64" } })).toEqual({
      status: 1,
      stdout: "\n(expression 2)\n",
      stderr: "huge:1:0: error: there is not enough memory for this input\n",
    });
  });

  test.each(["", " -j 2", " -tokens --message-format gnu"])(
    "so it is for a tiny input that makes a huge tree%s",
    (flags) => {
      const files = { "D.g4": doubling(30), none: "", x: "x" };
      const { status, stdout, stderr } = brocket(`parse D.g4 none x -f lisp${flags}`, { files, env: SMALL_HEAP });
      expect([status, stderr]).toEqual([1, "none:1:0: error: there is not enough memory for this input\n"]);
      expect(stdout).toMatch(/\(top x <EOF>\)\n$/);
    },
  );

  test("and for one that makes too many errors", () => {
    expect(brocket("tokens Calc.g4 -q", { stdin: "`".repeat(1_000_000), env: SMALL_HEAP })).toMatchObject({
      status: 1,
      stderr: "<stdin>:1:0: error: there is not enough memory for this input\n",
    });
  });

  test("and for a text that is larger than a thread's heap", () => {
    const files = { "A.g4": "grammar A; top : A EOF ; A : .+? '.' ;", long: `${"€".repeat(40_000_000)}.`, a: "a." };
    expect(brocket("parse A.g4 long a -f lisp -j 2", { files, env: SMALL_HEAP })).toEqual({
      status: 1,
      stdout: "\n(top a. <EOF>)\n",
      stderr: "long:1:0: error: there is not enough memory for this input\n",
    });
  });

  test.each([
    ["pairs every token with every other", 'top(X) ::= "<X:{a | <X:{b | <a>,<b>}>}>"', "x".repeat(5000)],
    ["doubles at each level", 'nest(nest) ::= "<nest>,<nest>"', "(".repeat(25)],
  ])("and for a translation that %s", (_title, group, stdin) => {
    const files = { "T.g4": "grammar T; top : X* nest? EOF ; nest : '(' nest? ; X : 'x' ;", "t.stg": group };
    expect(brocket("translate T.g4 -t t.stg", { files, stdin, env: SMALL_HEAP })).toEqual({
      status: 1,
      stdout: "",
      stderr: "<stdin>:1:0: error: there is not enough memory for this input\n",
    });
  });

  test.skipIf(process.platform === "win32")("what came through a pipe is not lost to the process for one", () => {
    const files = { "D.g4": doubling(17).replace("| r0", "| 'y' r0"), big: `print${" ".repeat(5_000_000)}1;` };
    const run = (command, piped, env) =>
      spawnSync("sh", ["-c", `printf %s "$0" | "$@"`, piped, process.execPath, executable(), ...command.split(" ")], {
        cwd: projectWith(files),
        env: { ...process.env, ...env },
        encoding: "utf8",
        maxBuffer: 1 << 24,
      });
    expect(run("translate Calc.g4 -t /dev/stdin big", 'NUMBER() ::= "one"').stdout.slice(-5)).toBe(" one;");
    expect(run("profile D.g4 /dev/stdin", "y", SMALL_HEAP)).toMatchObject({ status: 0, stderr: "" });
  });

  test.each(["check", "doc -o site"])("a grammar that needs too much is a message from %s", (verb) => {
    const rules = Array.from({ length: 60_000 }, (_, i) => `r${i} : A (B | r${i + 1})* C? ;`).join("\n");
    const files = { "G.g4": `grammar G; ${rules} r60000 : A ; A : 'a' ; B : 'b' ; C : 'c' ;` };
    const stderr = "brocket: error: there is not enough memory\n";
    expect(brocket(`${verb} G.g4`, { files, env: SMALL_HEAP })).toEqual({ status: 2, stdout: "", stderr });
  });

  test("a grammar that may need too much has a process of its own, and so has a large input of that", () => {
    const files = {
      "G.g4": `grammar G; top : A B? EOF ; A : 'a' ; S : ' '+ -> skip ; /* ${"x".repeat(100_000)} */`,
      big: `a${" ".repeat(100_000)}?`,
    };
    const { status, stdout, stderr } = brocket("parse G.g4 - big -f lisp --message-format json", {
      files,
      stdin: "a",
      env: SMALL_HEAP,
    });
    expect([status, stdout]).toEqual([1, "(top a <EOF>)\n".repeat(2)]);
    expect(jsonLines(stderr)).toMatchObject([{ code: 125 }, { file: "big", column: 100_001 }]);
  });

  test("a test that needs too much is a message too", () => {
    const files = { "D.g4": doubling(30), "D.test.txt": "===\nnothing\n===\n--- tree\n" };
    const stderr = "brocket: error: there is not enough memory\n";
    expect(brocket("test", { files, env: SMALL_HEAP })).toMatchObject({ status: 2, stderr });
  });

  test.skipIf(process.platform === "win32")("one can be written to any descriptor", () => {
    const big = `print${" ".repeat(5_000_000)}1;`;
    for (const fd of [2, 3, 6]) {
      const args = [executable(), "translate", "Calc.g4", "-o", `/dev/fd/${fd}`];
      const stdio = Array(7).fill("pipe");
      const { output } = spawnSync(process.execPath, args, {
        cwd: projectWith(),
        input: big,
        stdio,
        maxBuffer: 1 << 24,
      });
      expect(output.slice(1).map(({ length }) => length)).toEqual(
        [1, 2, 3, 4, 5, 6].map((n) => (n === fd ? big.length : 0)),
      );
    }
  });

  test("one that only needs room is started again, and printed once", () => {
    const { status, stdout, stderr } = brocket("parse D.g4 -q", {
      files: { "D.g4": doubling(17) },
      stdin: "?",
      env: SMALL_HEAP,
    });
    expect([status, stdout, stderr.match(/error: .*/g)]).toEqual([1, "", ["error: token recognition error at: '?'"]]);
  });
});

describe("--timeout", () => {
  const files = {
    "S.g4": "grammar S; top : p EOF ; p : '.' p p p | '.' p | '.' ;",
    slow: ".".repeat(3000),
    quick: ".",
  };

  test("ends one input, and the next has its own time", () => {
    const { status, stdout, stderr } = brocket("parse S.g4 slow quick -f lisp --timeout 0.5s --message-format json", {
      files,
    });
    expect([status, stdout.split("\n")[1]]).toEqual([1, "(top (p .) <EOF>)"]);
    const message = "input takes more than 500 ms to read";
    const hint = "raise the limit with --timeout";
    expect(jsonLines(stderr)).toMatchObject([{ file: "slow", kind: "limit", message, hint }]);
  });

  test.each(["translate S.g4 slow", "profile S.g4 slow", "parse S.g4 slow --prefix", "test"])("ends %s", (command) => {
    const tests = { "S.test.txt": `===\nslow\n===\n${files.slow}\n--- errors\n` };
    const { status, stdout, stderr } = brocket(`${command} --timeout 50`, { files: { ...files, ...tests } });
    expect([status, stdout + stderr]).toEqual([1, expect.stringContaining("input takes more than 50 ms")]);
  });

  test.each(["0", "-1", "soon", "1m"])("cannot be %s", (time) => {
    expect(brocket(`tokens Calc.g4 --timeout ${time}`)).toMatchObject({ status: 2, stdout: "" });
  });
});

describe("--max-errors", () => {
  const files = { a: "`".repeat(130), b: "`".repeat(101), c: "`".repeat(100) };
  const run = (flags) => brocket(`tokens Calc.g4 a b c -q${flags}`, { files });
  const count = (flags) => run(flags).stderr.match(/token recognition error/g).length;

  test("is 100 for each file in the terminal format, which counts the rest", () => {
    const { status, stderr } = run("");
    expect([status, stderr.match(/: error:/g).length]).toEqual([1, 300]);
    expect(stderr.match(/.*note:.*/g)).toEqual([
      "a: note: 30 more errors are not shown",
      "b: note: 1 more error is not shown",
    ]);
    expect(stderr.indexOf("a: note")).toBeLessThan(stderr.indexOf("b:1:0"));
  });

  test("can be set or lifted, and other formats have none of their own", () => {
    expect([" --max-errors 2", " --max-errors all", " --max-errors 0"].map(count)).toEqual([6, 331, 331]);
    expect(count(" --message-format antlr")).toBe(331);
    expect(jsonLines(run(" --message-format json --max-errors 1").stderr)).toHaveLength(3);
  });

  test("counts a grammar's errors too, and never hides a limit", () => {
    const check = brocket("check G.g4 --max-errors 1", { files: { "G.g4": "grammar G; top : a b c 'x' ;" } });
    expect(check.stderr).toContain("G.g4: note: 2 more errors are not shown");
    const deep = brocket(`${LISP} --max-errors 1 --max-depth 3`, { stdin: "``((((1))))" });
    expect(deep.stderr).toMatch(/nests more than 3[^]*--max-depth[^]*1 more error is/);
  });
});
