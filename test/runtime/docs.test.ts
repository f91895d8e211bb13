import { readFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "node:util";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/compiler/index.js";
import * as runtime from "../../src/runtime/index.js";
import { generate } from "../../src/targets/index.js";
import { folderWith, root } from "../support/folders.js";
import { inspect } from "./declarations.js";

const read = (path) => readFileSync(join(root, path), "utf8");

const page = read("docs/reference/runtime.md");
/** A block that has a file's name after its language is a module for the others. */
const blocks = Array.from(page.matchAll(/^```ts ?(.*)\n([^]*?)^```/gm), ({ 1: name, 2: code, index }) => {
  const line = page.slice(0, index).split("\n").length;
  return { isExample: name === "", name: name || `line-${line}.ts`, code };
});
const { files: generated } = generate(compile([{ name: "Calc.g4", text: read("examples/Calc.g4") }]), {
  visitor: true,
});
const modules = Object.fromEntries([
  ...generated.map(({ name, text }) => [name, text]),
  ...blocks.map(({ name, code }) => [name, code]),
]);

const loaded = new Map([["brocket/runtime", runtime]]);

function load(specifier, console) {
  if (!loaded.has(specifier)) {
    const source = modules[specifier.replace("./", "").replace(/\.js$/, ".ts")];
    const { code } = transformSync(source, { loader: "ts", format: "cjs", target: "node20" });
    const module = { exports: {} };
    new Function("module", "require", "console", code)(module, (inner) => load(inner, console), console);
    loaded.set(specifier, module.exports);
  }
  return loaded.get(specifier);
}

test.each(blocks.filter(({ isExample }) => isExample))("the example $name prints what it shows", ({ name, code }) => {
  const printed = [];
  load(name, { log: (...values) => printed.push(format(...values)) });
  expect(printed).toEqual(Array.from(code.matchAll(/\/\/ → (.*)/g), ([, line]) => line));
  expect(printed).not.toEqual([]);
});

describe("the declarations", () => {
  const migrant = read("test/runtime/migrant.ts");
  const migrants = { "before.ts": migrant, "after.ts": migrant.replaceAll('"antlr4ng"', '"brocket/runtime"') };
  const folder = folderWith({ ...modules, ...migrants });
  const checked = [...blocks.map(({ name }) => name), ...Object.keys(migrants)];
  const { errors, missingExports, classes } = inspect(checked.map((name) => join(folder, name)));

  /** The rows of the guide's table with this heading, each as two lists of names. */
  function table(heading) {
    const [, rows] = new RegExp(String.raw`^\| \w+ +\| ${heading} +\|\n.*\n((?:\|.*\n)+)`, "m").exec(
      read("docs/guides/migrating.md"),
    );
    const names = (cell) => Array.from(cell.matchAll(/`(\w+)`/g), ([, name]) => name);
    return rows
      .trim()
      .split("\n")
      .map((row) => row.split("|").slice(1, 3).map(names));
  }
  const byClass = (heading) =>
    Object.fromEntries(table(heading).flatMap(([owners, members]) => owners.map((owner) => [owner, members])));

  test("accept the examples, and code that was written for antlr4ng", () => {
    expect(errors).toEqual([]);
  });

  test("lack exactly the exports of antlr4ng that the guide lists", () => {
    expect(
      table("Names")
        .flatMap(([, names]) => names)
        .sort(),
    ).toEqual(missingExports);
  });

  test.each([
    ["Fields here", "fields"],
    ["Accessors here", "accessors"],
  ])("differ in the kind of a member only as the guide's table of %s says", (heading, kind) => {
    const differing = classes.filter((found) => found[kind].length > 0);
    expect(byClass(heading)).toEqual(Object.fromEntries(differing.map((found) => [found.name, found[kind]])));
  });

  test("lack exactly the members that the guide lists", () => {
    const hasOnly = byClass("Has only");
    const differing = classes.filter(({ missing }) => missing.length > 0);
    const actual = differing.map(({ name, shared, missing }) => [name, name in hasOnly ? shared : missing]);
    expect({ ...byClass("Lacks"), ...hasOnly }).toEqual(Object.fromEntries(actual));
  });
});
