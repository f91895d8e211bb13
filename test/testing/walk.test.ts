// Tests that run tree grammars.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadGrammar } from "../../src/library/index.js";
import { assertAst, assertErrors, assertValid, loadTests } from "../../src/tools/testing/index.js";
import { brocket } from "../support/cli.js";
import { folderWith } from "../support/folders.js";

const grammars = {
  "Sum.g4": `grammar Sum; options { output = AST; }
    sum : term ('+'^ term)* EOF! ; term : INT | '-'^ term ; INT : [0-9]+ ; PLUS : '+' ; MINUS : '-' ;`,
  "Negate.g4": `tree grammar Negate; options { tokenVocab = Sum; output = AST; filter = true; } tokens { NEG }
    bottomup : ^(MINUS x=.) -> ^(NEG $x) ;`,
  "Swap.g4": `tree grammar Swap; options { tokenVocab = Sum; output = AST; filter = true; }
    topdown : ^(PLUS a=. b=.) -> ^(PLUS $b $a) ;`,
  "Plain.g4": "tree grammar Plain; options { tokenVocab = Sum; } sum : ^(PLUS sum sum) | INT ;",
};
const one = (title, input, rest) => `===\n${title}\n===\n${input}\n--- ${rest}\n\n`;
const TESTS = [
  ":walk Negate.g4\n:walk Swap.g4\n",
  one("In turn", "1+-2", 'ast\n("+" (NEG INT:"2") INT:"1")'),
  one("Its own\n:walk Swap.g4", "1+-2", 'ast\n("+" ("-" INT:"2") INT:"1")'),
  one("A misfit\n:walk Plain.g4", "1+-2", "errors\n1:2"),
  one("The parser's errors", "1+", "errors\n1:2"),
].join("");

test("the command runs a file's tree grammars, or a test's own", () => {
  const files = { ...grammars, "Sum.test.txt": TESTS };
  expect(brocket("test Swap.g4", { files })).toEqual({ status: 0, stdout: "Sum.test.txt: 4 passed\n", stderr: "" });
});

test("--update writes the last tree, with the tree grammar's own tokens", () => {
  const cwd = folderWith({ ...grammars, "Sum.test.txt": one("Blank\n:walk Negate.g4", "-2", "ast") });
  expect(brocket("test -u", { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "Sum.test.txt"), "utf8")).toContain('--- ast\n(NEG INT:"2")');
});

test("the command names the code that a tested tree depends on", () => {
  const files = {
    "T.g": `class P extends Parser; options { buildAST=true; }\ns : A\n{ #s = shape(#s); } ;\nclass L extends Lexer; A : 'a';`,
    "T.test.txt": one("Shaped", "a", "ast\nA"),
  };
  expect(brocket("test", { files })).toMatchObject({ status: 0, stderr: expect.stringContaining("T.g:3:") });
});

test("loadTests runs them too, but not one that is only named by :grammar", async () => {
  const loaded = `:grammar Sum.g4\n:grammar Swap.g4\n${one("Unwalked", "1+2", 'ast\n("+" "1" "2")')}`;
  const failing = one("Unfit\n:walk Plain.g4", "-1", "valid");
  const folder = folderWith({ ...grammars, "Sum.test.txt": TESTS + failing, "Sum.old.test.txt": loaded });
  const tests = await loadTests(join(folder, "Sum.test.txt"));
  expect(tests.pop().run).toThrow("the input has errors");
  for (const { run } of [...tests, ...(await loadTests(join(folder, "Sum.old.test.txt")))]) run();
});

test("a file that holds no tree grammar is refused", async () => {
  const folder = folderWith({ ...grammars, "Sum.test.txt": one("Wrong\n:walk Sum.g4", "1", "valid") });
  await expect(loadTests(join(folder, "Sum.test.txt"))).rejects.toThrow("2: no tree grammar was loaded from Sum.g4");
});

test("assertions take tree grammars by name", async () => {
  const folder = folderWith(grammars);
  const grammar = await loadGrammar(Object.keys(grammars).map((name) => join(folder, name)));
  assertAst(grammar, "1+2", '("+" "2" "1")', { walkers: ["Swap", "Plain"] });
  assertErrors(grammar, "-1", "1:0", { walkers: ["Plain"] });
  expect(() => assertValid(grammar, "1", { walkers: ["Gone"] })).toThrow("no tree grammar Gone");
});
