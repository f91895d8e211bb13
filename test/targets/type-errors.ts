import { fileURLToPath } from "node:url";
import ts from "typescript";
import type { Files } from "./support.js";

const RUNTIME = fileURLToPath(new URL("../../src/runtime/index.ts", import.meta.url));
const ROOT = fileURLToPath(new URL("generated/", import.meta.url)).replaceAll("\\", "/");

/** The compiler's complaints about folders of files, under its strictest options. */
export function typeErrors(folders: Record<string, Files>): string[] {
  const texts = new Map([[`${ROOT}log.d.ts`, "declare function log(value: unknown): void;"]]);
  for (const [folder, files] of Object.entries(folders)) {
    for (const name in files) if (name.endsWith(".ts")) texts.set(`${ROOT}${folder}/${name}`, files[name]);
  }
  const options = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts"],
    types: [],
    paths: { "brocket/runtime": [RUNTIME] },
    strict: true,
    erasableSyntaxOnly: true,
    exactOptionalPropertyTypes: true,
    noFallthroughCasesInSwitch: true,
    noImplicitOverride: true,
    noImplicitReturns: true,
    noUncheckedIndexedAccess: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    verbatimModuleSyntax: true,
  };
  const host = ts.createCompilerHost(options);
  const { readFile, fileExists } = host;
  host.readFile = (path) => texts.get(path) ?? readFile(path);
  host.fileExists = (path) => texts.has(path) || fileExists(path);
  host.directoryExists = (path) => `${path}/`.startsWith(ROOT) || ts.sys.directoryExists(path);
  const program = ts.createProgram([...texts.keys()], options, host);
  return [...texts.keys()].flatMap((path) => {
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) =>
        `${path.slice(ROOT.length)}: ${ts.flattenDiagnosticMessageText(messageText, " ")} ` +
        `at ${file.text.slice(start, start + 40)}`,
    );
  });
}
