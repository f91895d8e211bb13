import { spawn } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { brocket, executable, jsonLines } from "../support/cli.js";
import { folderWith } from "../support/folders.js";

const SPLIT = {
  "src/L.g4": "lexer grammar L; A : 'a' ; B : 'b' ;",
  "src/P.g4": "parser grammar P; options { tokenVocab = L; } import Items; list : item* EOF ;",
  "src/Items.g4": "parser grammar Items; item : A | B list B ;",
};
const LEXER = ["L.interp", "L.tokens", "L.ts"];
const PARSER = ["P.interp", "P.tokens", "P.ts", "PListener.ts"];
const under = (folder, names) => names.map((name) => `${folder}/${name}`);

/** All files but the grammars, with their texts. */
function outputIn(folder) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = names.filter((name) => !name.endsWith(".g4") && statSync(join(folder, name)).isFile());
  return Object.fromEntries(
    files.map((name) => [name.replaceAll("\\", "/"), readFileSync(join(folder, name), "utf8")]),
  );
}

test.each(["my-calc", "a.int"])("%s is refused as a package, in Java only", (name) => {
  const cwd = folderWith(SPLIT);
  expect(brocket(`generate src/L.g4 -Dlanguage=Java -package ${name}`, { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`'${name}' cannot be the name of a Java package`),
  });
  expect(outputIn(cwd)).toEqual({});
  expect(brocket(`generate src/L.g4 -package ${name}`, { cwd }).status).toBe(0);
});

function generated(args, files = SPLIT, cwd = folderWith(files)) {
  expect(brocket(args, { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
  return outputIn(cwd);
}

describe("where files go", () => {
  test.each([
    ["generate src/L.g4", under("src", LEXER)],
    ["generate src/L.g4 -o out -package a.b", under("out/src", LEXER)],
    ["generate src/P.g4 -o out -Xexact-output-dir", under("out", PARSER)],
    ["generate src/P.g4 src/Items.g4 src/L.g4", under("src", [...LEXER, ...PARSER])],
    ["-long-messages -Xlog -Xforce-atn -encoding UTF-8 -o parse src/L.g4", under("parse/src", LEXER)],
    ["src/P.g4 -no-listener -no-visitor -visitor", under("src", [...PARSER.slice(0, 3), "PVisitor.ts"])],
  ])("%s", (args, names) => {
    expect(Object.keys(generated(args))).toEqual(names);
  });

  test("an absolute path is not repeated under the output folder", () => {
    const cwd = folderWith(SPLIT);
    const output = generated(["generate", join(cwd, "src/L.g4"), "-o", "out"], SPLIT, cwd);
    expect(Object.keys(output)).toEqual(under("out", LEXER));
  });

  test("a named grammar that another imports is generated too, if it can stand alone", () => {
    const files = { "M.g4": "lexer grammar M; import L; C : 'c' ;", "L.g4": SPLIT["src/L.g4"] };
    expect(generated("generate L.g4 M.g4", files)).toMatchObject({
      "L.tokens": "A=1\nB=2\n'a'=1\n'b'=2\n",
      "M.tokens": "C=1\nA=2\nB=3\n'c'=1\n'a'=2\n'b'=3\n",
    });
  });

  test("a vocabulary is found in the output folder, and an import under -lib", () => {
    const files = { "P.g4": SPLIT["src/P.g4"], "lib/Items.g4": SPLIT["src/Items.g4"], "out/L.tokens": "B=7\nA=9\n" };
    expect(generated("generate P.g4 -o out -lib lib", files)["out/P.tokens"]).toBe("B=7\nA=9\n");
  });
});

test("--runtime sets the import", () => {
  expect(generated("generate src/L.g4 --runtime brocket-runtime")["src/L.ts"]).toContain('from "brocket-runtime"');
});

test("-depend prints rules for make, and writes nothing", () => {
  const cwd = folderWith(SPLIT);
  const { stdout } = brocket(["-depend", "-no-listener", "-Xexact-output-dir", "-o", "my $out", "src/P.g4"], { cwd });
  expect(stdout.trimEnd().split("\n").sort()).toEqual([
    ...PARSER.slice(0, 3).map((name) => `my\\ $$out/${name} : src/P.g4 src/Items.g4 src/L.g4`),
    "src/P.g4: src/Items.g4 src/L.g4",
  ]);
  expect(outputIn(cwd)).toEqual({});
});

test.each([
  ["a vocabulary's vocabulary and imports", "P.g4", "P.ts", "Base.tokens Digits.g4 L.g4 P.g4"],
  ["the same, through a grammar that is named", "P.g4 L.g4", "P.ts", "Base.tokens Digits.g4 L.g4 P.g4"],
  ["no grammar that only needs it", "P.g4 L.g4", "L.ts", "Base.tokens Digits.g4 L.g4"],
  ["a parser that gives the vocabulary", "Q.g4 P.g4", "Q.ts", "Base.tokens Digits.g4 L.g4 P.g4 Q.g4"],
  ["the samples", "Digits.g4 --train a:b", "Digits.ts", "Digits.g4 a\\:b"],
  ["an ANTLR 2 supergrammar", "heir.g", "Heir.ts", "heir.g super.g"],
])("-depend lists for a generated file %s", (_name, args, file, sources) => {
  const cwd = folderWith({
    "Base.tokens": "BASE=5\n",
    "Digits.g4": "lexer grammar Digits; DIGIT : [0-9] ;",
    "L.g4": "lexer grammar L; options { tokenVocab = Base; } import Digits; A : 'a' ;",
    "P.g4": "parser grammar P; options { tokenVocab = L; } p : A ;",
    "Q.g4": "parser grammar Q; options { tokenVocab = P; } q : A ;",
    "super.g": "class Super extends Lexer; A : 'a' ;",
    "heir.g": "class Heir extends Super; B : 'b' ;",
    "a:b": "1",
  });
  const rules = brocket(`generate -depend ${args}`, { cwd }).stdout.split("\n");
  const listed = rules.map((rule) => rule.split(" : ")).find(([target]) => target === file)[1];
  expect(listed.split(" ").sort().join(" ")).toBe(sources);
});

test("-atn draws each rule, and a grammar's text stays text", () => {
  const output = generated("generate -atn T.g4", { "T.g4": `grammar T; s : {"&lt;"}? Q s | ; Q : ["\\\\] ;` });
  expect(Object.keys(output).filter((name) => name.endsWith(".dot"))).toEqual(["T.s.dot", "TLexer.Q.dot"]);
  for (const part of ['digraph "s" {', 'label="Q"', 'label="<s>"', String.raw`label="{\"&amp;lt;\"}?"`, "d=0"]) {
    expect(output["T.s.dot"]).toContain(part);
  }
  expect(output["TLexer.Q.dot"]).toContain(String.raw`label="{'\"', '\\'}"`);
});

describe("a run that fails leaves the earlier output whole", () => {
  test.each([
    ["an error in one of two grammars", "", 1, "src/Items.g4", "parser grammar Items; item : nothing ;"],
    ["a warning under -Werror", " -Werror", 1, "src/Items.g4", "parser grammar Items; item : C ;"],
    ["an unknown language", " -Dlanguage=Cobol", 1, "Other.g4", ""],
    ["two grammars for one file", " L.g4", 2, "L.g4", "lexer grammar L; Z : 'z' ;"],
    ["a folder in a file's place", " -visitor", 2, "out/PVisitor.ts/Inside.g4", ""],
  ])("%s", (_name, more, status, file, text) => {
    const earlier = { "out/L.ts": "earlier", "out/P.ts": "earlier" };
    const cwd = folderWith({ ...SPLIT, ...earlier, [file]: text });
    const result = brocket(`generate --message-format json -Xexact-output-dir -o out src/L.g4 src/P.g4${more}`, {
      cwd,
    });
    expect(result.status).toBe(status);
    expect(jsonLines(result.stderr).at(-1)).toMatchObject({ severity: "error" });
    expect(outputIn(cwd)).toEqual(earlier);
  });
});

test("--watch follows imports, and outlives errors and missing files", async () => {
  const cwd = folderWith({ "M.g4": "lexer grammar M; import L; C : 'c' ;" });
  const [imported, tokens] = [join(cwd, "lib", "L.g4"), join(cwd, "M.tokens")];
  mkdirSync(join(cwd, "lib"));
  const child = spawn(process.execPath, [executable(), "generate", "M.g4", "-lib", "lib", "--watch"], { cwd });
  onTestFinished(() => void child.kill());
  let messages = "";
  child.stderr.on("data", (chunk) => (messages += chunk));

  async function expectAfter(change, outcome) {
    messages = "";
    change();
    await vi.waitFor(() => expect(messages).toContain(`${outcome}; watching`), { timeout: 20_000, interval: 10 });
  }
  await expectAfter(() => {}, "nothing was written");
  await expectAfter(() => writeFileSync(imported, "lexer grammar L; FIRST : 'a' ;"), "generated");
  await expectAfter(() => writeFileSync(imported, "lexer grammar L; FIRST : "), "nothing was written");
  await expectAfter(() => rmSync(imported), "nothing was written");
  expect(readFileSync(tokens, "utf8")).toContain("FIRST=2");
  await expectAfter(() => writeFileSync(imported, "lexer grammar L; SECOND : 'b' ;"), "generated");
  expect(readFileSync(tokens, "utf8")).toContain("SECOND=2");
});
