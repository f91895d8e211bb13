// The rules that hold for every verb that writes files.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { brocket, executable } from "../support/cli.js";
import { folderWith } from "../support/folders.js";

const isWindows = process.platform === "win32";
const PROJECT = {
  "W.g4": "grammar W; import Words; top : word+ EOF ; SPACE : [ \\n]+ -> skip ;",
  "Words.g4": "grammar Words; word : WORD ; WORD : [a-z]+ ;",
  "Old.g": "grammar Old; top : 'a' EOF ;",
  "W.test.txt": '===\none word\n===\nred\n--- tree\n(top (word "blue") EOF)\n',
  "main.stg": 'import "more.stg"\n',
  "more.stg": 'word(WORD) ::= "[<WORD>]"\n',
  in: "red green",
  other: "blue",
};
/** Each way to write, and a file that it makes. */
const WRITES = [
  ["generate W.g4 -o out", "out/WParser.ts"],
  ["convert Old.g --force -o out", "out/Old.g4"],
  ["doc W.g4 -o out", "out/index.html"],
  ["playground W.g4 in -o out", "out/playground.css"],
  ["parse W.g4 in -f svg -o out/tree.svg", "out/tree.svg"],
  ["parse W.g4 in other -f dot -o out -j 2", "out/in.dot"],
  ["translate W.g4 -t main.stg in -o out/result", "out/result"],
  ["test W.test.txt --junit out/junit.xml", "out/junit.xml"],
  ["test W.test.txt --lcov out/lcov.info", "out/lcov.info"],
];

function project(files = {}) {
  const cwd = folderWith({ ...PROJECT, ...files });
  const at = (name) => join(cwd, name);
  const read = (name) => fs.readFileSync(at(name), "utf8");
  const names = () => fs.readdirSync(cwd, { recursive: true, encoding: "utf8" }).sort();
  return {
    cwd,
    at,
    read,
    names,
    run: (args, env = {}) => brocket(args, { cwd, env }),
    /** In the script, `brocket` is the command. */
    shell: (script) =>
      spawnSync("sh", ["-c", `brocket() { "$NODE" "$CLI" "$@"; }; ${script}`], {
        cwd,
        env: { ...process.env, NODE: process.execPath, CLI: executable() },
        encoding: "utf8",
        timeout: 60_000,
      }),
    contents: () => names().map((name) => [name, fs.statSync(at(name)).isFile() && read(name)]),
  };
}

/** An environment in which the command runs this script first, with `fs` at hand. */
function after(script) {
  const folder = folderWith({ "first.cjs": `const fs = require("node:fs"); ${script}` });
  return { NODE_OPTIONS: `--require ${JSON.stringify(join(folder, "first.cjs"))}` };
}

describe.skipIf(isWindows)("a file that the run read is refused", () => {
  test.each(WRITES)("%s, with a link to a grammar at %s", (args, output) => {
    const grammar = args.includes("Old.g") ? "Old.g" : "Words.g4";
    for (const link of [fs.symlinkSync, fs.linkSync]) {
      const { at, run, read } = project({ "out/keep": "" });
      link(at(grammar), at(output));
      expect(run(args)).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/this run reads|the grammar itself/),
      });
      expect(read(grammar)).toBe(PROJECT[grammar]);
    }
  });

  test.each([
    "translate W.g4 -t main.stg in -o W.g4",
    "translate W.g4 -t main.stg in -o main.stg",
    "translate W.g4 -t main.stg in -o more.stg",
    "translate W.g4 -t main.stg in -o new/../Words.g4",
    "translate W.g4 -t main.stg in -o /dev/stdout >> W.g4",
    "parse W.g4 in.dot -f dot -o ./in.dot",
    "parse W.g4 -f dot -o in.dot < in.dot",
    "parse W.g4 in.dot -f dot -o ../$(basename $PWD)/in.dot",
    "generate W.g4 --train W.interp",
    "generate W.g4 --train - < W.interp",
    "playground W.g4 playground.css -o .",
    "test plain --junit plain",
  ])("%s", (args) => {
    const { shell, contents } = project({
      "in.dot": "red",
      "W.interp": "red",
      "playground.css": "red",
      plain: `:grammar W.g4\n${PROJECT["W.test.txt"]}`,
    });
    const before = contents();
    expect(shell(`brocket ${args}`)).toMatchObject({ status: 2, stderr: expect.stringContaining("this run reads") });
    expect(contents()).toEqual(before);
  });

  test.each(["", " -j 2"])("even before its turn%s", (jobs) => {
    const { run, read } = project({ "in.dot": "blue" });
    expect(run(`parse W.g4 in in.dot -f dot -o .${jobs}`).status).toBe(2);
    expect([read("in.dot"), read("in.dot.dot")]).toEqual(["blue", expect.stringContaining("blue")]);
  });

  test("even once it has been updated", () => {
    const { at, run, read } = project();
    fs.symlinkSync("W.test.txt", at("junit.xml"));
    expect(run("test -u --junit junit.xml").status).toBe(2);
    expect(read("W.test.txt")).toBe(PROJECT["W.test.txt"].replace('"blue"', 'WORD:"red"'));
  });

  test("unless it is the input of translate, which may be redirected, or large", () => {
    const spaces = " ".repeat(4 * 2 ** 20);
    const { shell, read } = project({ large: `red${spaces}blue` });
    const translate = "brocket translate W.g4 -t main.stg";
    expect(shell(`${translate} -o in < in && ${translate} large -o large`)).toMatchObject({ status: 0, stderr: "" });
    expect([read("in"), read("large").replace(spaces, "_")]).toEqual(["[red] [green]", "[red]_[blue]"]);
  });

  test("unless it is a vocabulary that is generated again", () => {
    const grammar = "grammar V; options { tokenVocab = V; } top : A B ; A : 'a' ; B : 'b' ;";
    const { run, read } = project({ "V.g4": grammar, "V.tokens": "EARLIER=9\n" });
    expect([run("generate V.g4").status, run("generate V.g4").status]).toEqual([0, 0]);
    expect(read("V.tokens")).toMatch(/A=1\n[^]*EARLIER=9\n/);
  });
});

describe("somebody else's page is refused", () => {
  test.each([
    ["doc W.g4 -o .", "index.html"],
    ["doc W.g4 -o Page.HTM", "Page.HTM"],
    ["playground -o .", "playground.js"],
  ])("%s, with %s", (args, name) => {
    const { run, contents } = project({ [name]: "mine" });
    const before = contents();
    expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(`${name} exists, and is not`) });
    expect(contents()).toEqual(before);
  });

  test("a verb replaces its own page or an empty file, but not another verb's page", () => {
    const { run } = project({ "a/index.html": "" });
    const order = ["doc a", "doc a", "playground a", "playground b", "playground b", "doc b"];
    expect(order.map((step) => run(step.replace(" ", " W.g4 -o ")).status)).toEqual([0, 0, 2, 0, 0, 2]);
  });
});

describe.skipIf(isWindows)("a full disk changes nothing", () => {
  test.each([...WRITES, ["test -u", "W.test.txt"]])("%s", (args, output) => {
    const { at, run, shell, contents } = project();
    const expectNoChange = () => {
      const before = contents();
      const { status, stderr } = shell(`ulimit -f 0; brocket ${args}`);
      expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining("cannot write the file") });
      expect(contents()).toEqual(before);
    };
    expectNoChange();
    if (!output.startsWith("out")) return;
    run(args);
    fs.appendFileSync(at(output), "earlier");
    expectNoChange();
  });

  test("though some files fit, and those with two names are written in place", () => {
    const { at, shell, contents } = project({ "WLexer.tokens": "old", "WLexer.interp": "old", "WLexer.ts": "old" });
    for (const name of ["WLexer.tokens", "WLexer.ts"]) fs.linkSync(at(name), at(`${name}.copy`));
    fs.utimesSync(at("WLexer.ts"), 1000, 1000);
    const before = contents();
    expect(shell("ulimit -f 16; brocket generate W.g4 -Dlanguage=JavaScript --standalone").status).toBe(2);
    expect(shell("ulimit -f 1; brocket generate W.g4").status).toBe(2);
    expect([contents(), fs.statSync(at("WLexer.ts")).mtimeMs]).toEqual([before, 1_000_000]);
  });
});

describe.skipIf(isWindows)("a file that is replaced", () => {
  test.each(WRITES)("%s keeps the mode of %s, and the link to it", (args, output) => {
    const { at, run, read } = project({ "out/keep": "" });
    fs.symlinkSync("../real", at(output));
    run(args);
    fs.truncateSync(at("real"));
    fs.chmodSync(at("real"), 0o751);
    run(args);
    expect([fs.readlinkSync(at(output)), fs.statSync(at("real")).mode & 0o777]).toEqual(["../real", 0o751]);
    expect(read("real")).not.toBe("");
  });

  test("keeps its other names", () => {
    const { at, run, read } = project({ result: "longer than what is to come" });
    fs.linkSync(at("result"), at("twin"));
    expect(run("translate W.g4 -t main.stg in -o result").status).toBe(0);
    expect([read("result"), read("twin")]).toEqual(["[red] [green]", "[red] [green]"]);
  });

  test("must be writable, though its folder need not be", () => {
    const { cwd, at, run, read } = project({ "shut/open": "old", "shut/shut": "old" });
    const modes = { ".": 0o777, shut: 0o555, "shut/open": 0o666, "shut/shut": 0o444, other: 0o444 };
    for (const [name, mode] of Object.entries(modes)) fs.chmodSync(join(cwd, name), mode);
    // Nothing is forbidden to root.
    const env = after(`const { openSync } = fs;
      fs.openSync = (path, ...rest) => (path === "in" && process.getuid() === 0 && process.setuid(65534), openSync(path, ...rest));`);
    const outputs = ["shut/open", "shut/shut", "other"];
    const statuses = outputs.map((name) => run(`translate W.g4 in -o ${name}`, env).status);
    fs.chmodSync(at("shut"), 0o755);
    expect([statuses, outputs.map(read)]).toEqual([
      [0, 2, 2],
      ["red green", "old", "blue"],
    ]);
  });

  test("cannot be two outputs", () => {
    const { at, run } = project({ "W.tokens": "" });
    fs.linkSync(at("W.tokens"), at("W.interp"));
    expect(run("generate W.g4")).toMatchObject({ status: 2, stderr: expect.stringContaining("is the same file as") });
    expect(run("test --junit r --lcov ./r").stderr).toContain("both --junit and --lcov");
  });
});

describe.skipIf(isWindows)("devices and pipes", () => {
  const STREAMED = [
    ["generate W.g4 -o", "class WParser"],
    ["convert Old.g -o", "grammar Old;"],
    ["doc W.g4 -o", "</html>"],
    ["parse W.g4 in -f svg -o", "</svg>"],
    ["translate W.g4 -t main.stg in -o", "[red] [green]"],
    ["test -u --junit", "</testsuites>"],
  ];

  test.each(STREAMED)("%s", (args, text) => {
    const { run, shell, read, names } = project({ log: "earlier\n" });
    const before = names();
    expect(run(`${args} /dev/null`)).toMatchObject({ status: 0, stdout: expect.not.stringContaining(text) });
    expect(run(`${args} /dev/stdout`)).toMatchObject({ status: 0, stdout: expect.stringContaining(text) });
    expect(shell(`brocket ${args} /dev/stdout >> log`).status).toBe(0);
    expect([read("log").slice(0, 8), read("log")]).toEqual(["earlier\n", expect.stringContaining(text)]);
    const piped = shell(`mkfifo pipe; brocket ${args} pipe > /dev/null & cat pipe; test -p pipe && rm pipe`);
    expect(piped).toMatchObject({ status: 0, stdout: expect.stringContaining(text) });
    expect(names()).toEqual(before);
  });

  test.each(STREAMED.slice(2))("%s -", (args, text) => {
    expect(project().run(`${args} -`)).toMatchObject({ status: 0, stdout: expect.stringContaining(text) });
  });

  test("standard error gets the translation of a large input", () => {
    const { run } = project({ large: `red${" ".repeat(4 * 2 ** 20)}` });
    const { status, stderr } = run("translate W.g4 -t main.stg large -o /dev/stderr");
    expect([status, stderr.trimEnd()]).toEqual([0, "[red]"]);
  });

  test("a reader may leave early", () => {
    const result = project().shell("(brocket playground -o /dev/stdout; echo $? >&2) | head -c 9");
    expect(result).toMatchObject({ stdout: "<!doctype", stderr: "0\n" });
  });
});

describe.skipIf(isWindows)("a signal ends the run once the files are whole, and leaves no others", () => {
  // The signal goes to the process that the user started. A large input has one of its own, which then dawdles.
  const signalAtDraft = (signal) =>
    after(`const { openSync } = fs;
      const first = Number((process.env.FIRST_PROCESS ??= process.pid));
      fs.openSync = (path, flags, mode) => {
        const fd = openSync(path, flags, mode);
        if (flags === "wx") process.kill(first, "${signal}");
        if (flags === "wx" && first !== process.pid) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
        return fd;
      };`);

  test.each([
    ["SIGINT", "generate W.g4 -o out", "out/WParser.ts", "class WParser"],
    ["SIGTERM", "generate W.g4 -o out --watch", "out/WParser.ts", "class WParser"],
    ["SIGHUP", "test -u", "W.test.txt", '(word WORD:"red")'],
    ["SIGINT", "parse W.g4 in in -f svg -o out -j 2", "out/in.svg", "</svg>"],
    ["SIGTERM", "translate W.g4 -t main.stg large -o large", "large", "[red]"],
  ])("%s in %s", (signal, args, output, text) => {
    const { cwd, read, names } = project({ large: `red${" ".repeat(4 * 2 ** 20)}` });
    const env = { ...process.env, ...signalAtDraft(signal) };
    const options = { cwd, env, stdio: "ignore", timeout: 60_000, killSignal: "SIGKILL" } as const;
    expect(spawnSync(process.execPath, [executable(), ...args.split(" ")], options).signal).toBe(signal);
    expect([read(output).includes(text), names().filter((name) => name.includes(".brocket"))]).toEqual([true, []]);
  });
});

describe("the name of another kind of file does not become a folder", () => {
  test.each([
    "parse W.g4 in -f svg -o tree.png",
    "parse W.g4 in -f dot -o tree.svg",
    "parse W.g4 in other -f dot -o trees.PDF",
    "doc W.g4 -o reference.pdf",
    "convert Old.g -o New.g4",
    "playground -o page.html",
  ])("%s", (args) => {
    const { run, names } = project();
    expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining("--output takes a folder") });
    expect(names()).toEqual(Object.keys(PROJECT).sort());
  });

  test.each([
    ["TREE.DOT", "TREE.DOT"],
    ["tree.gv", "tree.gv"],
    ["run.2", "run.2/in.dot"],
    ["new.png/", "new.png/in.dot"],
    ["old.png", "old.png/in.dot"],
  ])("-o %s writes %s", (output, name) => {
    const { run, read } = project({ "old.png/keep": "" });
    expect(run(`parse W.g4 in -f dot -o ${output}`).status).toBe(0);
    expect(read(name)).toContain("digraph");
  });
});
