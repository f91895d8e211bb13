import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import type { GeneratedFile } from "./modules.js";

const root = fileURLToPath(new URL("../../..", import.meta.url));

/** What generated code promises to pass. */
const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noUnusedLocals: true,
  noImplicitOverride: true,
  noUncheckedIndexedAccess: true,
  verbatimModuleSyntax: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ["lib.es2023.d.ts"],
  types: [],
  noEmit: true,
  paths: { "brocket/runtime": [join(root, "src", "runtime", "index.ts")] },
};

/** Checks all projects in one program, which sees `declarations` too. Returns the errors of each project. */
export function typecheck(projects: readonly (readonly GeneratedFile[])[], declarations = ""): string[][] {
  // The files are only in memory. Their paths make them ES modules of this package.
  const parent = join(root, "build", "in-memory");
  const paths = projects.map((files, i) =>
    files
      .filter(({ name }) => name.endsWith(".ts"))
      .map((file) => ({ ...file, path: join(parent, `${i}`, file.name) })),
  );
  const texts = new Map(paths.flat().map(({ path, text }) => [path, text]));
  texts.set(join(parent, "globals.d.ts"), declarations);
  const folders = new Set([...texts.keys()].map((path) => dirname(path)));

  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (path) => texts.get(resolve(path)) ?? ts.sys.readFile(path);
  host.fileExists = (path) => texts.has(resolve(path)) || ts.sys.fileExists(path);
  host.directoryExists = (path) => folders.has(resolve(path)) || ts.sys.directoryExists(path);
  const program = ts.createProgram([...texts.keys()], OPTIONS, host);

  return paths.map((files) =>
    files.flatMap(({ path }) => {
      const file = program.getSourceFile(path)!;
      return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((diagnostic) => {
        const { line } = file.getLineAndCharacterOfPosition(diagnostic.start ?? 0);
        const message = ts.flattenDiagnosticMessageText(diagnostic.messageText, " ");
        const name = relative(parent, path).split(sep).slice(1).join("/");
        return `${name}:${line + 1}: TS${diagnostic.code}: ${message}\n    ${file.text.split("\n")[line].trim()}`;
      });
    }),
  );
}
