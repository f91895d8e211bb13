import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { typecheck } from "../../conformance/drivers/typescript/typecheck.js";
import { brocket, jsonLines } from "../support/cli.js";
import { folderWith, root } from "../support/folders.js";
import { filesOf } from "../targets/support.js";
import { parserGrammar, walkerGrammar } from "./support.js";

const read = (path: string) => readFileSync(join(root, path), "utf8");
const alias = { "brocket/runtime": join(root, "src/runtime/index.ts") };
const files = {
  "T.g4": parserGrammar(4),
  "Swap.g4": `tree grammar Swap; options { tokenVocab = T; output = AST; filter = true; } tokens { PAIR }
    bottomup : ^(A x=. y=.) -> ^(PAIR["pair"] $y $x) ;`,
  "First.g4": `tree grammar First; options { tokenVocab = Swap; output = AST; }
    s : ^(PAIR x=. .) -> ^(PAIR $x) ;`,
};

test("--walk runs tree grammars in turn", { timeout: 60_000 }, () => {
  const run = brocket("parse T.g4 --walk Swap.g4 --walk First.g4", { files, stdin: "(A x (A 1 2))" });
  expect(run).toEqual({ status: 0, stderr: "", stdout: 'PAIR "pair"\n  PAIR "pair"\n    INT "2"\n    INT "1"\n' });
});

test("a tree that does not fit is an error in the input", () => {
  const run = brocket("parse T.g4 --walk First.g4 --message-format json", { files, stdin: "\n (B x)" });
  expect([run.status, jsonLines(run.stderr)]).toMatchObject([
    1,
    [{ line: 2, column: 2, message: "mismatched tree node: B expecting PAIR" }],
  ]);
});

test("--walk needs a tree grammar with the parser's tokens", () => {
  const more = { ...files, "W.g4": "tree grammar W; tokens { ID } s : ID ;" };
  expect(brocket("parse T.g4 --walk T.g4", { files })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("holds no tree grammar"),
  });
  expect(brocket("parse T.g4 --walk W.g4", { files: more })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("different types"),
  });
});

test("the manual's walker prints what it says", () => {
  const [, text, args, stdout] = /```antlr\n(tree grammar Desugar.*?)```.*?\$ brocket (.*?)\n(.*?)```/s.exec(
    read("docs/reference/tree-grammars.md"),
  );
  const files = Object.fromEntries(["Algebra.g4", "box.txt"].map((name) => [name, read(`examples/algebra/${name}`)]));
  expect(brocket(args, { files: { ...files, "Desugar.g4": text } })).toEqual({ status: 0, stdout, stderr: "" });
});

test("the example prints what the manual says, and passes the type check", { timeout: 60_000 }, () => {
  const names = ["Algebra.g4", "Simplify.g4", "Evaluate.g4", "main.ts", "box.txt"].map((n) => `examples/algebra/${n}`);
  const cwd = folderWith(Object.fromEntries(names.map((name) => [name, read(name)])));
  const [generate] = JSON.parse(read("package.json")).scripts["example:algebra"].split(" && ");
  expect(brocket(generate.replace("node dist/cli.js ", ""), { cwd })).toMatchObject({ status: 0, stderr: "" });
  const outfile = join(cwd, "examples/algebra/main.mjs");
  buildSync({ entryPoints: [join(cwd, names[3])], bundle: true, platform: "node", format: "esm", alias, outfile });
  const output = execFileSync(process.execPath, [outfile], { encoding: "utf8" });
  expect(output).toContain("printed:    50\n");
  expect(read("docs/reference/tree-grammars.md")).toContain(output);

  const generated = Object.entries(filesOf(names.slice(0, 3).map(read))).map(([name, text]) => ({ name, text }));
  expect(typecheck([generated])).toEqual([[]]);
});

test("only a tree parser's bundle has the node stream", () => {
  const cwd = folderWith(filesOf([parserGrammar(4), walkerGrammar("s : A ;")]));
  const bundle = (name: string) =>
    buildSync({ entryPoints: [join(cwd, name)], bundle: true, format: "esm", alias, write: false }).outputFiles[0].text;
  expect(bundle("W.ts")).toContain("getKnownPositionElement");
  expect(bundle("TParser.ts")).not.toMatch(/getKnownPositionElement|mismatched tree node|mayAct/);
});
