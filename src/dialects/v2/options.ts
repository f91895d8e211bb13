/** The options that ANTLR 2 knows. Most only steer its own analysis or code, and have no effect here. */
import type { Diagnostics } from "../../syntax/diagnostics.js";
import { optionValue, type Option } from "../../grammar/model.js";
import type { Grammar } from "./inheritance.js";
import { descendants } from "./syntax.js";

const FLAG = /^(?:true|false)$/;
const ANY = /^/;
const CODE = { namespace: ANY, namespaceStd: ANY, namespaceAntlr: ANY, genHashLines: FLAG, noConstructors: FLAG };
const WARNINGS = { warnWhenFollowAmbig: FLAG, generateAmbigWarnings: FLAG };

/** For each place, its options and their values. */
const OPTIONS: Readonly<Record<"file" | "class" | "rule" | "subrule" | "element", Readonly<Record<string, RegExp>>>> = {
  file: { ...CODE, language: ANY, mangleLiteralPrefix: /^\w*$/, upperCaseMangledLiterals: FLAG },
  class: {
    ...CODE,
    k: /^[1-9]\d?$/,
    importVocab: ANY,
    exportVocab: /^\w+$/,
    testLiterals: FLAG,
    defaultErrorHandler: FLAG,
    buildAST: FLAG,
    ASTLabelType: ANY,
    caseSensitive: FLAG,
    caseSensitiveLiterals: FLAG,
    filter: ANY,
    className: /^\w+$/,
    classHeaderPrefix: ANY,
    classHeaderSuffix: ANY,
    codeGenMakeSwitchThreshold: ANY,
    codeGenBitsetTestThreshold: ANY,
    analyzerDebug: FLAG,
    codeGenDebug: FLAG,
    interactive: FLAG,
  },
  rule: { ...WARNINGS, defaultErrorHandler: FLAG, testLiterals: FLAG, ignore: ANY, paraphrase: ANY },
  subrule: { ...WARNINGS, greedy: FLAG },
  element: { AST: ANY },
};

export function checkOptions({ file, options, tokens, rules }: Grammar, diagnostics: Diagnostics): void {
  const check = (place: keyof typeof OPTIONS, list: readonly Option[]): void => {
    for (const { name, value } of list) {
      if (!Object.hasOwn(OPTIONS[place], name.text)) diagnostics.report("ILLEGAL_OPTION", name.span, name.text);
      else if (value && !OPTIONS[place][name.text].test(value.text)) {
        diagnostics.report("ILLEGAL_OPTION_VALUE", value.span, name.text, value.text);
      }
    }
  };
  check("file", file.options);
  check("class", options);
  for (const token of tokens) check("element", token.options);
  for (const { body } of rules) {
    for (const element of descendants(body)) {
      check(element === body ? "rule" : element.kind === "subrule" ? "subrule" : "element", element.options);
    }
  }
}

export function flag(options: readonly Option[], name: string, fallback: boolean): boolean {
  const value = optionValue(options, name) ?? "";
  return FLAG.test(value) ? value === "true" : fallback;
}

/** The option `k`. */
export function lookaheadDepth({ options }: Grammar): number {
  const value = optionValue(options, "k") ?? "";
  return OPTIONS.class.k.test(value) ? Number(value) : 1;
}

export function isPython({ file }: Grammar): boolean {
  return optionValue(file.options, "language") === "Python";
}
