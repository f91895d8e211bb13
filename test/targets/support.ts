import { transformSync } from "esbuild";
import { expect } from "vitest";
import { compile } from "../../src/compiler/index.js";
import * as runtime from "../../src/runtime/index.js";
import { generate, type GenerateOptions } from "../../src/targets/index.js";

export type Files = Record<string, string>;

/** The files generated from grammar texts, by name. */
export function filesOf(texts: string | string[], options: GenerateOptions = {}): Files {
  const sources = [texts].flat().map((text) => ({ name: `${/grammar (\S+);/.exec(text)[1]}.g4`, text }));
  const compilation = compile(sources);
  expect(compilation.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  const { files, diagnostics } = generate(compilation, { visitor: true, ...options });
  expect(diagnostics).toEqual([]);
  return Object.fromEntries(files.map(({ name, text }) => [name, text]));
}

/** Runs modules from memory, and returns all that they export. Their code may call `log`. */
export function load(files: Files, log: (value: unknown) => void = () => {}) {
  const loaded = new Map();
  const require = (specifier: string) => {
    if (specifier === "brocket/runtime") return runtime;
    const stem = specifier.slice("./".length, -".js".length);
    if (!loaded.has(stem)) {
      const loader = `${stem}.ts` in files ? "ts" : "js";
      const { code } = transformSync(files[`${stem}.${loader}`], { loader, format: "cjs", target: "es2022" });
      const module = { exports: {} };
      new Function("module", "require", "log", `"use strict";${code}`)(module, require, log);
      loaded.set(stem, module.exports);
    }
    return loaded.get(stem);
  };
  const stems = Object.keys(files).flatMap((name) => /^([^.]+)\.[jt]s$/.exec(name)?.[1] ?? []);
  return Object.assign({}, ...stems.map((stem) => require(`./${stem}.js`)));
}

/** Generates and loads a combined grammar named `T`. */
export function build(grammar: string, options: GenerateOptions = {}, others: Files = {}) {
  const logged = [];
  const exported = load({ ...filesOf(grammar, options), ...others }, (value) => logged.push(value));
  const open = (input: string) => {
    const errors = [];
    const listener = new runtime.BaseErrorListener();
    listener.syntaxError = (_r, _t, line, column, message) => void errors.push(`${line}:${column} ${message}`);
    const lexer = new exported.TLexer(runtime.CharStream.fromString(input));
    const parser = new exported.TParser(new runtime.CommonTokenStream(lexer));
    for (const recognizer of [lexer, parser]) {
      recognizer.removeErrorListeners();
      recognizer.addErrorListener(listener);
    }
    return { parser, errors };
  };
  const parse = (input: string, ...args: unknown[]) => {
    const { parser, errors } = open(input);
    const tree = parser.s(...args);
    return { parser, tree, errors, text: tree.toStringTree(parser), log: logged.splice(0) };
  };
  return { ...exported, open, parse };
}
