/** What the modules of lexers and parsers have in common. */
import type { Model } from "../model/types.js";
import { withoutTrailingNulls } from "../names.js";
import type { Callback } from "../statements/code.js";
import type { Body } from "../statements/form.js";
import { dispatch } from "./flow.js";
import { Module } from "./module.js";
import { freeNames } from "./names.js";
import { asExpression, codeOf, linesOf, snippetOf, splitMembers } from "./snippet.js";
import type { Support } from "./support.js";
import { identifier, quote } from "./syntax.js";

/** The runtime compares only the first two numbers. */
const RUNTIME_VERSION = "4.13.2";

/** The runtime's name for a token type that has none. */
export const NO_NAME = "<INVALID>";

/**
 * Puts the imports and the author's header before the finished `body`, whose needs are then known. Generated code says
 * `antlr4.Name`, which no name in a grammar can hide. The star is for the author's code.
 */
export function withPreamble(
  body: Module,
  model: Model,
  support: Support,
  standard: readonly string[],
  runtime: readonly string[] = [],
): string {
  const out = new Module();
  out.heading(model.grammarFileName);
  out.paragraph(standard);
  out.paragraph(["import antlr4", "from antlr4 import *", ...runtime]);
  support.writeImports(out);
  if (model.hasOldCode) out.paragraph(moduleConstants(model));
  out.paragraph(namedAction(model, "header"));
  return `${out}\n${body}`;
}

/** ANTLR 2 and 3 put these at the top of a Python module, and so the author's code names them without `self`. */
function moduleConstants({ tokens }: Model): string[] {
  const predefined = { EOF: "antlr4.Token.EOF", HIDDEN: "antlr4.Lexer.HIDDEN", SKIP: "antlr4.Lexer.SKIP" };
  const values = new Map<string, string | number>(Object.entries(predefined));
  for (const [{ value }, name] of freeNames(tokens, (token) => token.name)) values.set(name, value);
  return [...values].map(([name, value]) => `${name} = ${value}`);
}

export function namedAction({ namedActions }: Model, name: string): string[] {
  return linesOf(snippetOf(namedActions.get(name) ?? ""));
}

/** Imports the class that an option names, if any. Returns the class to derive from. */
export function importBase(out: Module, model: Model, support: Support, option: string, fallback: string): string {
  const name = model.options.get(option);
  const isOfContexts = option !== "superClass";
  if (name === undefined || (isOfContexts && `antlr4.${name}` === fallback)) return fallback;
  // ANTLR never imports the base of contexts, so grammars that were written for it may get theirs with a star.
  return importClass(out, model, support, name, isOfContexts);
}

/** Imports a class, unless the header or a support module provides it. Returns how to name it. */
export function importClass(out: Module, model: Model, support: Support, name: string, trustsStar: boolean): string {
  const path = name.split(".").map(identifier);
  const header = codeOf(snippetOf(model.namedActions.get("header") ?? ""));
  const bound = trustsStar ? String.raw`(?:${path[0]}|\*)` : path[0];
  const binding = String.raw`(?:\b(?:import|class|as)\s+|[,(]\s*)${bound}(?!\p{XID_Continue})|^${path[0]}\s*=`;
  if (!new RegExp(binding, "mu").test(header) && !support.provides(name)) {
    if (path.length > 1) out.paragraph([`import ${path.slice(0, -1).join(".")}`]);
    else out.importSiblings([{ module: path[0], names: path[0] }]);
  }
  return path.join(".");
}

export function writeSerializedAtn(out: Module, { tables }: Model): void {
  out.gap();
  out.line("def serializedATN() -> list[int]:");
  out.indented(() => out.collection("return [", Array.from(tables.atn, String), "]"));
  out.gap();
}

/** The automaton, and the cache of predictions that all instances share. */
export function writeAutomaton(out: Module, { grammarFileName }: Model): void {
  out.line(`grammarFileName = ${quote(grammarFileName)}`);
  out.line("atn = antlr4.ATNDeserializer().deserialize(serializedATN())");
  out.line("decisionsToDFA = [antlr4.DFA(state, i) for i, state in enumerate(atn.decisionToState)]");
}

export function writeNames(out: Module, lists: Readonly<Record<string, readonly (string | null)[]>>): void {
  out.gap();
  for (const [variable, names] of Object.entries(lists)) {
    const items = withoutTrailingNulls(names).map((name) => quote(name ?? NO_NAME));
    out.collection(`${variable}: list[str] = [`, items, "]");
  }
  out.gap();
}

/** `__init__`, with `setUp` and then the author's `@init` at its end, and then `@members`. */
export function writeConstructor(
  out: Module,
  model: Model,
  input: string,
  argument: string,
  setUp: readonly string[],
): void {
  const { init, members } = splitMembers(model.namedActions.get("members") ?? "");
  out.def(`__init__(self, ${input}, output: typing.TextIO = sys.stdout) -> None`, [
    `super().__init__(${argument}, output)`,
    `self.checkVersion("${RUNTIME_VERSION}")`,
    ...setUp,
    ...linesOf(init),
    ...namedAction(model, "init"),
  ]);
  out.paragraph(linesOf(members));
}

const CALLBACKS = {
  sempred: {
    variable: "predIndex",
    result: "typing.Any",
    bodyOf: (test: string) => [`return (${asExpression(test)})`],
  },
  action: { variable: "actionIndex", result: "None", bodyOf: (code: string) => linesOf(snippetOf(code)) },
};

/** Writes `sempred` or `action`, which passes each call on to a method for the rule. `taken` has the class's members. */
export function writeCallbacks(
  out: Module,
  { tables }: Model,
  kind: keyof typeof CALLBACKS,
  callbacks: readonly Callback[],
  taken: ReadonlySet<string>,
): void {
  if (callbacks.length === 0) return;
  const { variable, result, bodyOf } = CALLBACKS[kind];
  const byRule = new Map<number, Callback[]>();
  for (const callback of callbacks.toSorted((a, b) => a.ruleIndex - b.ruleIndex || a.index - b.index)) {
    if (!byRule.get(callback.ruleIndex)?.push(callback)) byRule.set(callback.ruleIndex, [callback]);
  }
  const methods = freeNames(byRule.keys(), (rule) => `${tables.ruleNames[rule]}_${kind}`, taken);
  const calls = [...methods].map(([rule, name]) => ({
    number: rule,
    body: [`return self.${name}(localctx, ${variable})`],
  }));
  out.def(`${kind}(self, localctx: typing.Any, ruleIndex: int, ${variable}: int) -> ${result}`, [
    dispatch("ruleIndex", calls),
    `raise ValueError(f"rule {ruleIndex} has no ${kind === "sempred" ? "predicates" : "actions"}")`,
  ]);
  for (const [rule, name] of methods) {
    const bodies = byRule.get(rule)!.map(({ index, text }) => ({ number: index, body: bodyOf(text) }));
    out.def(`${name}(self, localctx: typing.Any, ${variable}: int) -> ${result}`, [dispatch(variable, bodies)]);
  }
}

/** The author's `@main`, or else `fallback`. An empty `@main` leaves nothing to run. */
export function writeMain(out: Module, model: Model, fallback: Body = []): void {
  const body = model.namedActions.has("main") ? namedAction(model, "main") : fallback;
  if (body.length > 0) out.suite('if __name__ == "__main__"', body);
}
