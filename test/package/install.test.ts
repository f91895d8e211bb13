// Installs the package as users do, in projects outside the checkout.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../support/folders.js";
import { INSTALL_TIMEOUT as SLOW, installedPackage } from "../support/installed.js";

const TREE = "(program (statement print (expression 1) ;) <EOF>)\n";

function run(cwd, command, args, input = "") {
  return execFileSync(command, args, { cwd, input, encoding: "utf8", stdio: "pipe" });
}

function parseIn(folder, bin) {
  return run(folder, bin, ["parse", "Calc.g4", "-f", "lisp"], "print 1;");
}

describe("from npm pack", () => {
  let project: string;
  const node = (...args) => run(project, process.execPath, args);
  /** Node before 20.19 cannot require an ES module. A later one can be told not to. */
  const oldNode = process.features.require_module ? ["--no-experimental-require-module"] : [];

  beforeAll(() => {
    project = mkdtempSync(join(installedPackage().project, "user-"));
    cpSync(join(root, "examples", "Calc.g4"), join(project, "Calc.g4"));
  }, SLOW);

  test("the executable runs, and the licences ship with it", () => {
    expect(parseIn(project, installedPackage().bin)).toBe(TREE);
    expect(existsSync(join(project, "../node_modules/brocket/LICENSE"))).toBe(true);
    for (const file of ["NOTICE", "dist/standalone/index.js", "dist/playground/playground.LICENSE.txt"]) {
      const text = readFileSync(join(project, "../node_modules/brocket", file), "utf8");
      expect(text).toMatch(/^ANTLR: +Copyright.*\nantlr4ng: Copyright[^]*Redistribution and use/m);
    }
    expect(readFileSync(join(project, "../node_modules/brocket/dist/THIRD-PARTY-LICENSES.txt"), "utf8")).toContain(
      "# commander",
    );
  });

  test.each([
    ["import", "await import", ["--input-type=module"]],
    ["require", "require", []],
    ["require without module-sync", "require", oldNode],
  ])("%s gives both entries one runtime, whose classes keep their names", (_name, load, flags) => {
    const script = `(async () => {
      const { loadGrammar } = ${load}("brocket"), runtime = ${load}("brocket/runtime");
      const grammar = await loadGrammar("Calc.g4"), { tree } = grammar.parse("print 1;");
      const renamed = Object.entries(runtime).filter(([name, { name: own }]) => own?.match(/^_|\\d$/) && own !== name);
      console.log(tree.toStringTree(grammar.ruleNames));
      console.log(tree instanceof runtime.ParserRuleContext, runtime.CommonTokenStream.name, renamed.length);
    })()`;
    expect(node(...flags, "-e", script)).toBe(`${TREE}true CommonTokenStream 0\n`);
  });

  test("import and require share one copy where Node allows it", () => {
    const script = `import("brocket/runtime").then(({ Lexer }) => console.log(Lexer === require("brocket/runtime").Lexer))`;
    expect(node("-e", script)).toBe(`${Boolean(process.features.require_module)}\n`);
  });

  test("the types check in ES modules and in CommonJS, without Node's types", { timeout: SLOW }, () => {
    const code = `
      import { loadGrammar } from "brocket";
      import { ParserRuleContext } from "brocket/runtime";
      export async function treeOf(text: string): Promise<ParserRuleContext> {
        const grammar = await loadGrammar("Calc.g4");
        // @ts-expect-error: the types are real, so a number is no text.
        grammar.parse(1);
        return grammar.parse(text).tree;
      }`;
    for (const file of ["user.mts", "user.cts"]) writeFileSync(join(project, file), code);
    const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
    const options = ["--noEmit", "--strict", "--isolatedModules", "--module", "node16", "--lib", "es2022"];
    expect(node(tsc, ...options, "user.mts", "user.cts")).toBe("");
  });

  test("the runtime bundles for a browser, and what is not used is dropped", () => {
    const size = (contents) => {
      const stdin = { contents, resolveDir: project };
      return buildSync({ stdin, bundle: true, format: "esm", minify: true, write: false }).outputFiles[0].text.length;
    };
    expect(size('export { CharStream } from "brocket/runtime"')).toBeLessThan(
      size('export * from "brocket/runtime"') / 4,
    );
  });
});
