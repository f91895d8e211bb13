import js from "@eslint/js";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import { importX } from "eslint-plugin-import-x";
import { defineConfig } from "eslint/config";
import { readdirSync } from "node:fs";
import ts from "typescript-eslint";

const namesIn = (folder) => readdirSync(`${import.meta.dirname}/${folder}`);
const TOOLS = namesIn("src/tools").map((name) => `tools/${name}`);
const FOLDERS = namesIn("src").flatMap((name) => (name === "tools" ? TOOLS : name));

/** The import table of the page on architecture. A folder may also import whatever those in its row may. */
const MAY_IMPORT = {
  runtime: [],
  syntax: ["runtime"],
  grammar: ["syntax"],
  dialects: ["grammar"],
  automaton: ["grammar"],
  compiler: ["dialects", "automaton"],
  library: ["compiler"],
  targets: ["compiler"],
  ...Object.fromEntries(TOOLS.map((tool) => [tool, ["library", "targets"]])),
  cli: TOOLS,
};

/** A folder that has no row may import only itself. */
const reach = (folder) => [...new Set([folder, ...(MAY_IMPORT[folder] ?? []).flatMap(reach)])];

const zones = [
  ...FOLDERS.map((folder) => ({ target: `src/${folder}`, from: "src", except: reach(folder) })),
  { target: "src", from: ".", except: ["src", "node_modules", "package.json"] },
  { target: "src/runtime", from: "node_modules" },
  { target: ["playground", "examples"], from: "src", except: ["library/index.ts", "runtime/index.ts"] },
];

export default defineConfig(
  { ignores: ["dist", "build"] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: {
      // Enums here also name offsets and flags, which share values.
      "@typescript-eslint/no-duplicate-enum-values": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["{src,playground,examples}/**/*.ts"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/resolver-next": [createTypeScriptImportResolver()],
    },
    rules: {
      "import-x/no-restricted-paths": ["error", { basePath: import.meta.dirname, zones }],
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      // `import { type T }` still loads the module, but `no-cycle` takes it for an import of types.
      "@typescript-eslint/no-import-type-side-effects": "error",
    },
  },
  { files: ["src/runtime/**"], rules: { "import-x/no-nodejs-modules": "error" } },
);
