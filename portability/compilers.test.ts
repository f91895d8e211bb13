// Generated TypeScript under each compiler, with the settings that the compiler comes with, or stricter ones.
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { buildSync, transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { GRAMMARS, RESULTS, sources } from "./sample.js";
import { brocket, node, projectWith, tool } from "./support.js";

const require = createRequire(import.meta.url);

const TSC = { "5.0": tool("typescript-5.0/bin/tsc"), latest: tool("typescript-latest/bin/tsc") };
const STRICT = `--strict --noUnusedLocals --noUnusedParameters --noImplicitOverride --noUncheckedIndexedAccess
  --exactOptionalPropertyTypes --isolatedModules --declaration --target es2022 --lib es2022`.split(/\s+/);

function run(cwd: string, main: string, release: Parameters<typeof node>[0] = "20.0") {
  return node(release, cwd, "-e", `import("./${main}").then(({ results }) => console.log(results))`);
}

/** Compiles each file of `src/` on its own, as a tool without types does, and runs the result. */
function fileByFile(compile: (text: string, filename: string) => string) {
  return (cwd: string) => {
    const names = readdirSync(join(cwd, "src"), { recursive: true, encoding: "utf8" });
    for (const name of names.filter((name) => name.endsWith(".ts"))) {
      const output = join(cwd, "out", name.replace(/ts$/, "js"));
      mkdirSync(dirname(output), { recursive: true });
      writeFileSync(output, compile(readFileSync(join(cwd, "src", name), "utf8"), name));
    }
    return run(cwd, "out/main.js");
  };
}

function tsc(version: keyof typeof TSC, type: "module" | "commonjs", ...flags: string[]) {
  return (cwd: string) => {
    writeFileSync(join(cwd, "package.json"), JSON.stringify({ type }));
    const layout = ["--module", "nodenext", "--rootDir", "src", "--outDir", "out"];
    node("24", cwd, TSC[version], ...STRICT, ...layout, ...flags, "src/main.ts");
    return run(cwd, "out/main.js");
  };
}

function tsJest(config: object = {}) {
  return (cwd: string) => {
    const files = {
      "package.json": JSON.stringify({ jest: { preset: "ts-jest", cacheDirectory: "cache", ...config } }),
      "main.test.js": `test("runs", () => require("fs").writeFileSync("results", require("./src/main").results));`,
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(tool("ts-jest"), join(cwd, "node_modules", "ts-jest"), "junction");
    node("22", cwd, tool("jest/bin/jest.js"));
    return readFileSync(join(cwd, "results"), "utf8");
  };
}

/** Each with the `--import-extension` that the manual names for it, and a function from a project to its results. */
const COMPILERS: [name: string, extension: string, resultsOf: (cwd: string) => string][] = [
  ["tsc 5.0", "js", tsc("5.0", "module", "--verbatimModuleSyntax")],
  ["tsc 5.0, to CommonJS", "none", tsc("5.0", "commonjs", "--target", "es2020", "--lib", "es2020")],
  ["the latest tsc", "js", tsc("latest", "module", "--verbatimModuleSyntax", "--erasableSyntaxOnly")],
  ["the latest tsc, with .ts imports", "ts", tsc("latest", "module", "--rewriteRelativeImportExtensions")],
  [
    "Babel 7",
    "js",
    fileByFile((text, filename) => {
      const presets = [tool("@babel/preset-typescript")];
      return require(tool("@babel/core")).transformSync(text, { filename, presets }).code;
    }),
  ],
  ["SWC", "js", fileByFile((text, filename) => require(tool("@swc/core")).transformSync(text, { filename }).code)],
  ["esbuild", "js", fileByFile((text) => transformSync(text, { loader: "ts" }).code)],
  [
    "esbuild, bundling",
    "js",
    (cwd) => {
      const settings = { bundle: true, minify: true, format: "esm", outfile: "out.js" } as const;
      expect(buildSync({ absWorkingDir: cwd, entryPoints: ["src/main.ts"], ...settings }).warnings).toEqual([]);
      return run(cwd, "out.js");
    },
  ],
  ["ts-jest", "none", tsJest()],
  ["ts-jest, with a mapper", "js", tsJest({ moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" } })],
  ["Node 22, stripping types", "ts", (cwd) => run(cwd, "src/main.ts", "22")],
  ["Node 24, stripping types", "ts", (cwd) => run(cwd, "src/main.ts", "24")],
];

describe.each([
  ["on the package", false],
  ["standalone", true],
])("%s", (_name, standalone) => {
  test.each(COMPILERS)("%s", (_name, extension, resultsOf) => {
    const ending = extension === "none" ? "" : `.${extension}`;
    const own = sources(standalone ? `./brocket-runtime/index${ending}` : "brocket/runtime", ending);
    const cwd = projectWith({
      ...GRAMMARS,
      ...Object.fromEntries(Object.entries(own).map(([n, t]) => [`src/${n}`, t])),
    });
    const flags = `-o src -visitor --import-extension ${extension}${standalone ? " --standalone" : ""}`;
    brocket("20.0", cwd, `generate ${Object.keys(GRAMMARS).join(" ")} ${flags}`);
    expect(JSON.parse(resultsOf(cwd))).toEqual(RESULTS);
  });
});

describe.each(Object.keys(TSC))("tsc %s", (version) => {
  const { exports } = require("../package.json");
  const entries = Object.keys(exports).filter((entry) => !entry.endsWith(".json"));
  const use = entries.map((entry, i) => `export * as entry${i} from "brocket${entry.slice(1)}";`).join("\n");

  test("accepts the types of each entry, from ES modules and from CommonJS", () => {
    const cwd = projectWith({ "use.mts": use, "use.cts": use });
    const options = ["--noEmit", "--strict", "--target", "es2020", "--module", "nodenext"];
    expect(node("24", cwd, TSC[version], ...options, "use.mts", "use.cts")).toBe("");
  });

  test("accepts the declarations of generated JavaScript", () => {
    const cwd = projectWith(GRAMMARS);
    brocket("20.0", cwd, "generate Sum.g4 Number.g4 Trim.g4 Old.g -Dlanguage=JavaScript -visitor --standalone");
    const declarations = readdirSync(cwd).filter((name) => name.endsWith(".d.ts"));
    expect(declarations).toContain("SumParser.d.ts");
    expect(node("24", cwd, TSC[version], ...STRICT, "--noEmit", "--module", "nodenext", ...declarations)).toBe("");
  });
});
