// Generated parsers as users ship them: on the runtime's own package, standalone, bundled, and in a browser.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { launchChromium } from "../support/playground.js";
import { projectWith } from "../support/cli.js";
import { root } from "../support/folders.js";
import { INSTALL_TIMEOUT as SLOW, installedPackage } from "../support/installed.js";
import { testWith } from "../support/toolchains.js";

const TREE = "(program (statement print (expression (expression 1) + (expression x)) ;) <EOF>)";
const STRICT = ["strict", "noUnusedLocals", "noImplicitOverride", "noUncheckedIndexedAccess", "verbatimModuleSyntax"];

function node(cwd, ...args) {
  try {
    return execFileSync(process.execPath, args, { cwd, encoding: "utf8", stdio: "pipe" }).trimEnd();
  } catch (error) {
    throw new Error(`${error.message}${error.stdout}`, { cause: error });
  }
}

/** A program, valid as TypeScript and as JavaScript, that prints `TREE` with the parser in `folder`. */
const program = (runtime, folder) => `
  import { CharStream, CommonTokenStream } from "${runtime}";
  import { CalcLexer } from "./${folder}/CalcLexer.js";
  import { CalcParser } from "./${folder}/CalcParser.js";
  const parser = new CalcParser(new CommonTokenStream(new CalcLexer(CharStream.fromString("print 1 + x;"))));
  console.log(parser.program().toStringTree(parser));
  // @ts-expect-error: the types are real, so a number is no text.
  export const wrong = () => CharStream.fromString(1);`;

let generate: (cwd: string, args: string) => void;
let project: string;

beforeAll(() => {
  const { bin } = installedPackage();
  generate = (cwd, args) => void node(cwd, bin, "generate", "Calc.g4", ...args.split(" "));

  project = projectWith({
    "package.json": '{ "name": "user", "private": true, "type": "module" }',
    "main.js": program("brocket-runtime", "js"),
  });
  const tarball = node(root, "--import", "tsx", "scripts/pack-runtime.ts", project);
  execFileSync("npm", ["install", "--offline", "--no-audit", "--no-fund", tarball], { cwd: project, stdio: "pipe" });
  generate(project, "-Dlanguage=JavaScript -o js --runtime brocket-runtime");
}, SLOW);

function bundle(contents, format: "esm" | "iife" = "esm", define = {}) {
  const stdin = { contents, resolveDir: project };
  return buildSync({ stdin, bundle: true, format, define, platform: "browser", write: false }).outputFiles[0].text;
}

describe("the brocket-runtime package", () => {
  test("installs nothing else, and runs a parser by import", () => {
    const installed = readdirSync(join(project, "node_modules")).filter((name) => !name.startsWith("."));
    expect(installed).toEqual(["brocket-runtime"]);
    expect(node(project, "main.js")).toBe(TREE);
  });

  test("runs a parser by require, where Node can require an ES module", ({ skip }) => {
    skip(!process.features.require_module, "needs Node 20.19 or later");
    const script = program("brocket-runtime", "js").replace(/import (.*) from (".*");/g, "const $1 = require($2);");
    writeFileSync(join(project, "main.cjs"), script.replace("export ", ""));
    expect(node(project, "main.cjs")).toBe(TREE);
  });

  test("runs TypeScript that is compiled to CommonJS, on any Node", () => {
    generate(project, "-o ts --runtime brocket-runtime");
    writeFileSync(join(project, "common.ts"), program("brocket-runtime", "ts"));
    const entryPoints = ["common.ts", "ts/CalcLexer.ts", "ts/CalcParser.ts"];
    buildSync({ absWorkingDir: project, entryPoints, format: "cjs", outdir: "common" });
    writeFileSync(join(project, "common", "package.json"), '{ "type": "commonjs" }');
    const flags = process.features.require_module ? ["--no-experimental-require-module"] : [];
    expect(node(project, ...flags, "common/common.js")).toBe(TREE);
  });
});

describe("a bundle holds only what it uses", () => {
  // A bundler keeps all methods of a class, and `Parser.compileParseTreePattern` leads to XPath.
  const PARSING = ["Parser", "ParserATNSimulator", "ParserDfa", "DefaultErrorStrategy", "ParserRuleContext", "XPath"];
  const EXTRAS = [
    "TokenStreamRewriter",
    "ParserInterpreter",
    "UnbufferedTokenStream",
    "ParseTreeWalker",
    "AstBuilder",
    "CommonTree",
    "TreeParser",
    "Trial",
    "CacheError",
  ];
  const classesIn = (contents) => {
    const code = bundle(contents);
    return [...PARSING, ...EXTRAS].filter((name) => new RegExp(`^var ${name} = `, "m").test(code));
  };

  test.each([
    ["everything", 'export * from "brocket-runtime"', [...PARSING, ...EXTRAS]],
    ["a parser", 'import "./main.js"', PARSING],
    ["a lexer", 'export * from "./js/CalcLexer.js"; export { CharStream } from "brocket-runtime"', []],
  ])("%s", (_name, contents, classes) => {
    expect(classesIn(contents)).toEqual(classes);
  });

  test("BROCKET_LEAN leaves out what only methods lead to, and those methods say so", () => {
    const contents = `import "./main.js";
      import { CharStream, CommonTokenStream } from "brocket-runtime";
      import { CalcLexer } from "./js/CalcLexer.js";
      import { CalcParser } from "./js/CalcParser.js";
      const parser = new CalcParser(new CommonTokenStream(new CalcLexer(CharStream.fromBytes(Uint8Array.of(49)))));
      for (const use of [
        () => parser.setProfile(false),
        () => parser.setProfile(true),
        () => parser.compileParseTreePattern("<NUMBER>", CalcParser.RULE_expression),
        () => CharStream.fromBytes(Uint8Array.of(49), "shift_jis"),
      ]) try { use(); console.log("ran"); } catch (e) { console.log(e.message.replace(/.* is not in this bundle.*/, "left out")); }`;
    const run = (code) => {
      writeFileSync(join(project, "lean.js"), code);
      return node(project, "lean.js").split("\n").slice(-4).join();
    };
    const [whole, lean] = [{}, { "globalThis.BROCKET_LEAN": "true" }].map((flags) => bundle(contents, "esm", flags));
    const extras = /^var (XPath|ProfilingATNSimulator|ParseTreePatternMatcher|EAST_ASIAN) = /gm;
    expect([whole.match(extras)?.length, run(whole)]).toEqual([4, "ran,ran,ran,ran"]);
    expect([lean.match(extras), run(lean)]).toEqual([null, "ran,left out,left out,left out"]);
  });
});

test("--standalone needs no package, and passes strict type checks in both languages", { timeout: SLOW }, () => {
  const compilerOptions = {
    ...Object.fromEntries(STRICT.map((flag) => [flag, true])),
    module: "nodenext",
    target: "es2022",
    lib: ["es2022"],
    types: [],
    declaration: true,
    outDir: "built",
  };
  const cwd = projectWith({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["*.ts", "ts", "js"] }),
    "console.d.ts": "declare const console: { log(text: string): void };",
    "typed.ts": program("./ts/brocket-runtime/index.js", "ts"),
    "declared.ts": program("./js/brocket-runtime/index.js", "js"),
    "plain.js": program("./js/brocket-runtime/index.js", "js"),
  });
  generate(cwd, "--standalone -visitor -o ts");
  generate(cwd, "--standalone -visitor -o js -Dlanguage=JavaScript");
  expect(node(cwd, join(root, "node_modules", "typescript", "bin", "tsc"))).toBe("");
  expect(node(cwd, "built/typed.js")).toBe(TREE);
  expect(node(cwd, "plain.js")).toBe(TREE);
  expect(readFileSync(join(cwd, "js/brocket-runtime/index.js"), "utf8")).toContain("MIT License");

  buildSync({ absWorkingDir: cwd, entryPoints: ["typed.ts"], bundle: true, format: "esm", outfile: "bundled.js" });
  expect(node(cwd, "bundled.js")).toBe(TREE);
});

testWith(
  "Chromium",
  "a generated parser runs in a browser",
  async () => {
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      await page.evaluate("console.log = (text) => { document.body.textContent = text; }; undefined");
      await page.addScriptTag({ content: bundle('import "./main.js"', "iife") });
      expect(await page.textContent("body")).toBe(TREE);
    } finally {
      await browser.close();
    }
  },
  SLOW,
);
