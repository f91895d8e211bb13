// Runs generated TypeScript in this process, from memory, on the runtime of the working tree.
import { compileFunction } from "node:vm";
import { transformSync } from "esbuild";
import * as runtime from "../../../src/runtime/index.js";

export { runtime };

export interface GeneratedFile {
  readonly name: string;
  readonly text: string;
}

export type LexerClass = new (input: runtime.CharStream) => runtime.Lexer;
export type ParserClass = new (input: runtime.TokenStream) => runtime.Parser;

/** Returns a function that loads the class of that name from the file of that name. `globals` are seen by all files. */
export function classLoader(files: readonly GeneratedFile[], globals: Record<string, unknown> = {}) {
  const modules = new Map<string, { exports: Record<string, unknown> }>();

  function load(specifier: string): Record<string, unknown> {
    if (specifier === "brocket/runtime") return runtime;
    const known = modules.get(specifier);
    if (known) return known.exports;
    const file = files.find(({ name }) => specifier === `./${name.replace(/\.ts$/, ".js")}`);
    if (!file) throw new Error(`${specifier} was not generated`);
    const module = { exports: {} };
    modules.set(specifier, module);
    const { code } = transformSync(file.text, { loader: "ts", format: "cjs", target: "es2022", sourcefile: file.name });
    const parameters = ["module", "require", ...Object.keys(globals)];
    compileFunction(code, parameters, { filename: file.name })(module, load, ...Object.values(globals));
    return module.exports;
  }

  return <Class>(name: string): Class => load(`./${name}.js`)[name] as Class;
}

/** A rule whose name is taken, by the language or by the runtime, has a method with underscores after it. */
export function callRule(parser: runtime.Parser, rule: string): runtime.ParserRuleContext {
  const methods = Object.getPrototypeOf(parser) as Record<string, () => runtime.ParserRuleContext>;
  const isRule = (name: string): boolean => typeof Object.getOwnPropertyDescriptor(methods, name)?.value === "function";
  const escaped = [`${rule}_`, `${rule}__`].filter((name) => !parser.ruleNames.includes(name));
  const name = [...escaped, rule].find(isRule);
  if (name === undefined) throw new Error(`the parser has no method for the rule ${rule}`);
  return methods[name].call(parser);
}
