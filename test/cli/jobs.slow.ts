import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { expect, test } from "vitest";
import { brocket, executable, projectWith } from "../support/cli.js";
import { INSTALL_TIMEOUT, installedPackage } from "../support/installed.js";
import { testWith } from "../support/toolchains.js";

/** More than two threads may run ahead. The first is the slowest, and some have errors. */
const INPUTS = Object.fromEntries(
  Array.from({ length: 80 }, (_, i) => [
    `in/${100 + i}`,
    `print ${i} * 2;`.repeat(i === 0 ? 600 : 1) + (i % 7 === 3 ? "let ?;" : ""),
  ]),
);
const cwd = projectWith({ ...INPUTS, "in/150": Buffer.from([0x70, 0xff, 0xfe]), "in/160": " ".repeat(70_000) });

test.each(["-f tree", "-f lisp", "-f json --message-format json", "-f dot", "-tokens -trace -diagnostics"])(
  "with %s, the output, the messages and the status are those of one thread",
  (flags) => {
    const args = `parse Calc.g4 in/10* - missing in/1[1-7]* --max-size 64k ${flags}`;
    const alone = brocket(args, { cwd, stdin: "print 1 +;" });
    expect(alone).toMatchObject({ status: 2, stderr: expect.stringContaining("in/173") });
    expect(brocket(`${args} --jobs 2`, { cwd, stdin: "print 1 +;" })).toEqual(alone);
  },
);

test("pictures in a folder are the same too, and a grammar's warnings come once", () => {
  const cwd = projectWith({ "W.g4": "grammar W; top : (A | B) EOF ; A : 'a' ;", a: "a", b: "aa" });
  const [alone, spread] = ["-o 1", "-o 2 -j auto"].map((flags) => brocket(`parse W.g4 a b -f svg ${flags}`, { cwd }));
  const pictures = (folder) =>
    readdirSync(join(cwd, folder)).map((name) => readFileSync(join(cwd, folder, name), "utf8"));
  expect(spread).toEqual(alone);
  expect(alone).toMatchObject({ status: 1, stderr: expect.stringContaining("warning 125") });
  expect(pictures("2")).toHaveLength(2);
  expect(pictures("2")).toEqual(pictures("1"));
});

test("a thread that runs out of memory costs its input alone", () => {
  const files = { huge: `1${"+1".repeat(1_000_000)}`, a: "2", b: "3" };
  const env = { NODE_OPTIONS: "--max-old-space-size=64" };
  expect(brocket("parse Calc.g4 -r expression -f lisp -j 2 a huge b a", { files, env })).toEqual({
    status: 1,
    stdout: "(expression 2)\n\n(expression 3)\n(expression 2)\n",
    stderr: "huge:1:0: error: there is not enough memory for this input\n",
  });
});

test.skipIf(process.platform === "win32")("threads run only so far ahead of a slow input", async () => {
  const cwd = projectWith({ ...INPUTS, "out/keep": "" });
  // The first input's thread cannot finish until this pipe is read.
  execFileSync("mkfifo", ["out/100.dot"], { cwd });
  const args = "parse Calc.g4 in/* -f dot -j 2 -o out".split(" ");
  const closed = once(spawn(process.execPath, [executable(), ...args], { cwd, stdio: "ignore" }), "close");
  const exists = (name) => existsSync(join(cwd, "out", name));
  try {
    await expect.poll(() => exists("163.dot"), { timeout: 30_000 }).toBe(true);
    await delay(200);
    expect(exists("164.dot")).toBe(false);
  } finally {
    await readFile(join(cwd, "out", "100.dot"));
  }
  await closed;
  expect(exists("179.dot")).toBe(true);
});

test("a closed pipe ends the run quietly, also while threads wait to write", async () => {
  const cwd = projectWith({ long: "print 1;".repeat(40_000) });
  const child = spawn(process.execPath, [executable(), "parse", "Calc.g4", "long", "long", "long", "-j", "2"], { cwd });
  let stderr = "";
  child.stderr.on("data", (data) => (stderr += data));
  child.stdout.once("data", () => child.stdout.destroy());
  const [status] = await once(child, "close");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

testWith("script (util-linux)", "a terminal shows progress, which leaves no trace", () => {
  const onTerminal = (flags) => {
    const env = { ...process.env, TERM: "xterm", NODE: process.execPath, BROCKET: executable() };
    const command = `"$NODE" "$BROCKET" parse Calc.g4 in/11* ${flags}`;
    return spawnSync("script", ["-qc", command, "/dev/null"], { cwd, env, encoding: "utf8" }).stdout;
  };
  const shown = onTerminal("-j 2");
  expect(shown).toContain("] 0/10 110");
  const lastErased = (line) => line.split("\r\x1b[K").at(-1);
  expect(shown.split("\n").map(lastErased).join("\n")).toBe(onTerminal(""));
  expect(onTerminal("-j 2 --message-format json")).not.toContain("0/10");
});

test("the installed package has all that threads and pictures need", { timeout: INSTALL_TIMEOUT }, () => {
  const { bin } = installedPackage();
  const { status, stdout } = spawnSync(bin, "parse Calc.g4 in/101 in/102 -j 2 -f dot".split(" "), {
    cwd,
    encoding: "utf8",
  });
  expect(status).toBe(0);
  expect(stdout.match(/^digraph/gm)).toHaveLength(2);
});
