// What the code of an old grammar reads of a call that was not made, in each target.
import { describe, expect, test } from "vitest";
import { runJava } from "../../conformance/drivers/java/run.js";
import { generateFiles } from "../../conformance/support/suite.js";
import * as runtime from "../../src/runtime/index.js";
import { testWith } from "../support/toolchains.js";
import { run, testPython } from "./python-support.js";
import { load } from "./support.js";
import { typeErrors } from "./type-errors.js";

function filesOf(language: string, action: string, [text, yes] = ["string", "true"]) {
  const grammar = `grammar T;
    s : r=t? 'b' {${action}} ;
    t returns [int n, boolean f, ${text} w] : 'a' {$n = 2; $f = ${yes}; $w = "word";} ;`;
  const { files } = generateFiles([{ name: "T.g", text: grammar }], language);
  return Object.fromEntries(files.map(({ name, text }) => [name, text]));
}

function logOf(files, inputs: string[]) {
  const logged = [];
  const { TLexer, TParser } = load(files, (value) => logged.push(value));
  for (const input of inputs) {
    new TParser(new runtime.CommonTokenStream(new TLexer(runtime.CharStream.fromString(input)))).s();
  }
  return logged;
}

test.each(["TypeScript", "JavaScript"])("%s reads 0, false or null", (language) => {
  expect(logOf(filesOf(language, "log([$r.n, $r.f, $r.w, $t.w]);"), ["ab", "b"])).toEqual([
    [2, true, "word", "word"],
    [0, false, null, null],
  ]);
});

test("a result keeps its type in TypeScript", () => {
  const declare = (types: string) => filesOf("TypeScript", `const all: [${types}] = [$r.n, $r.f, $r.w]; void all;`);
  const folders = { right: declare("number, boolean, string"), wrong: declare("number, boolean, number") };
  expect(typeErrors(folders)).toEqual([expect.stringMatching(/^wrong/)]);
});

test("a test of a result narrows its type in TypeScript", () => {
  const withTest = (test: string) =>
    filesOf("TypeScript", `if (${test}) log([$r.w.length, parseInt($r.w)]);`, ["string | null", "true"]);
  const folders = { notNull: withTest("$r.w !== null"), truthy: withTest("$r.w"), wrong: withTest("$r.f") };
  expect(typeErrors(folders)).toEqual([expect.stringMatching(/^wrong/), expect.stringMatching(/^wrong/)]);
});

test("a result may begin a line of code that has no semicolons", () => {
  const files = filesOf("JavaScript", "log(1)\n$r.w.replace('o', (found) => log(found))\n$r.n += 1\nlog($r.n)");
  expect(logOf(files, ["ab"])).toEqual([1, "o", 3]);
});

testPython("Python reads None, as in ANTLR 3", () => {
  const files = filesOf("Python3", "log([$r.n, $r.f, $r.w])", ["str", "True"]);
  expect(run(files, `parse("ab"); parse("b")`)).toEqual([
    [2, true, "word"],
    [null, null, null],
  ]);
});

testWith("JDK", "Java reads 0, false or null", async () => {
  const main = `import org.antlr.v4.runtime.*;
    public class Main {
      static java.util.List<String> log = new java.util.ArrayList<>();
      public static Object run(java.util.List<String> inputs) {
        for (String input : inputs) new TParser(new CommonTokenStream(new TLexer(CharStreams.fromString(input)))).s();
        return log;
      }
    }`;
  const generated = filesOf("Java", `Main.log.add($r.n + " " + $r.f + " " + $r.w);`, ["String", "true"]);
  const files = Object.entries({ ...generated, "Main.java": main }).map(([name, text]) => ({ name, text }));
  expect(await runJava([{ files, main: "Main", args: ["ab", "b"] }])).toMatchObject([
    { values: ["2 true word", "0 false null"], faults: [] },
  ]);
});

describe("the type of a tree grammar's node is 0 if its label has matched nothing", () => {
  const walkerOf = (language: string, action: string) => {
    const sources = [
      { name: "T.g", text: "grammar T; options { output = AST; } s : A? B ; A : 'a' ; B : 'b' ;" },
      { name: "W.g", text: `tree grammar W; options { tokenVocab = T; } s : t=A? B {${action}} ;` },
    ];
    return Object.fromEntries(generateFiles(sources, language).files.map(({ name, text }) => [name, text]));
  };

  testPython("in Python", () => {
    const files = walkerOf("Python3", "log($t.type == A); log($t.type == 0)");
    const script = `
import antlr4, brocket_trees, TLexer, TParser, W
for text in ["ab", "b"]:
    tree = TParser.TParser(antlr4.CommonTokenStream(TLexer.TLexer(text))).s().tree
    W.W(brocket_trees.CommonTreeNodeStream(tree)).s()`;
    expect(run(files, script)).toEqual([true, false, false, true]);
  });

  testWith("JDK", "in Java", async () => {
    const main = `import org.antlr.v4.runtime.*;
      public class Main {
        static java.util.List<String> log = new java.util.ArrayList<>();
        public static Object run(java.util.List<String> inputs) {
          for (String input : inputs) {
            Object tree = new TParser(new CommonTokenStream(new TLexer(CharStreams.fromString(input)))).s().getTree();
            new W(new CommonTreeNodeStream((CommonTree) tree)).s();
          }
          return log;
        }
      }`;
    const generated = walkerOf("Java", `Main.log.add(($t.type == A) + " " + ($t.type == 0));`);
    const files = Object.entries({ ...generated, "Main.java": main }).map(([name, text]) => ({ name, text }));
    expect(await runJava([{ files, main: "Main", args: ["ab", "b"] }])).toMatchObject([
      { values: ["true false", "false true"], faults: [] },
    ]);
  });
});
