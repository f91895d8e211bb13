import { expect } from "vitest";
import { sourceOf } from "../../conformance/drivers/antlr4/jobs.js";
import { compile, type CompileOptions } from "../../src/compiler/index.js";

/** Compiles grammar texts, each in a file named after its grammar, and expects no error. */
export function recognizersOf(texts: string | string[], options?: CompileOptions) {
  const { diagnostics, recognizers } = compile([texts].flat().map(sourceOf), options);
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return recognizers;
}

/** Each diagnostic as `code line:column message`. */
export function problemsOf(texts: string | string[], options?: CompileOptions) {
  const { diagnostics } = compile([texts].flat().map(sourceOf), options);
  return diagnostics.map(({ code, line, column, message }) => `${code} ${line}:${column} ${message}`);
}

/** A resolver over files held in memory. */
export function folder(files: Record<string, string>) {
  return { resolve: (name: string) => (name in files ? { name: `lib/${name}`, text: files[name] } : undefined) };
}
