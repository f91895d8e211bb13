import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { brocket, projectWith } from "../support/cli.js";
import { entryOf } from "./support.js";

test("doc writes index.html, and leaves the folder's other files", () => {
  const grammar = Buffer.from("\uFEFFgrammar G;\r\n/** Größe */\r\ns : 'a' | 'b' ;\r\n", "utf16le");
  const cwd = projectWith({ "my grammars/G.g4": grammar, "the site/keep.txt": "" });
  const result = brocket(["doc", "my grammars/G.g4", "-o", "the site", "-k", "3"], { cwd });
  expect(result).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(readdirSync(join(cwd, "the site")).sort()).toEqual(["index.html", "keep.txt"]);
  const page = readFileSync(join(cwd, "the site", "index.html"), "utf8");
  expect(entryOf(page, "s").rows[0]).toBe("1 'a' | 'a' | EOF | nothing | token 1");
  expect(page).toContain("Größe");
  expect(page).not.toContain("my grammars");
});

test("an output that ends in .html is the page itself", () => {
  const cwd = projectWith({});
  expect(brocket("doc Calc.g4 -o out/calc.html", { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "out", "calc.html"), "utf8")).toContain("rule-expression");
});

test.each([
  ["Bad.g4 Calc.g4 -o out", 1, "undefined rule"],
  ["Odd.g4 -Werror -o out", 1, "warning treated as error"],
  ["Calc.g4 Missing.g4 -o out", 2, "no such file"],
  ["Calc.g4", 2, "--output"],
  ["Calc.g4 -o out -k 0", 2, "from 1 to 10"],
  ["Calc.g4 -o out --rule NAME", 2, "no parser rule 'NAME'"],
  ["Calc.g4 -o Bad.g4", 2, "cannot write"],
])("doc %s writes nothing", (args, status, message) => {
  const cwd = projectWith({ "Bad.g4": "grammar Bad; s : missing ;", "Odd.g4": "grammar Odd; s : 'a' UNDEFINED ;" });
  expect(brocket(`doc ${args}`, { cwd })).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(existsSync(join(cwd, "out"))).toBe(false);
});
