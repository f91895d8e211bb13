/** Checks the names and values of options, on grammars, rules, subrules and elements. */
import { buildsAst } from "../ast/model.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import type { Element, Option, Unit } from "../model.js";
import { classifyAlternatives, isLeftRecursive } from "../operators.js";
import { textOf } from "../../syntax/source.js";
import { Has, type Check } from "./context.js";
import { didYouMean } from "./suggest.js";
import { TREE_OPTIONS } from "./trees.js";

const GRAMMAR_OPTIONS = [
  "superClass",
  "contextSuperClass",
  "TokenLabelType",
  "tokenVocab",
  "language",
  "accessLevel",
  "exportMacro",
  "caseInsensitive",
  "output",
  "ASTLabelType",
  "className",
];

/** ANTLR's targets. A grammar may name any of them, whether or not Brocket generates that language. */
const LANGUAGES = ["Cpp", "CSharp", "Dart", "Go", "Java", "JavaScript", "PHP", "Python3", "Swift", "TypeScript"];

const BOOLEANS = ["true", "false"];
const DEFINED_VALUES = new Map([
  ["language", LANGUAGES],
  ["caseInsensitive", BOOLEANS],
  ["output", ["AST"]],
  ...TREE_OPTIONS.map((name): [string, string[]] => [name, BOOLEANS]),
]);
/** Flags of the command line that are easily taken for options. */
const FLAGS = ["package", "visitor", "listener", "lib", "encoding"];

const TOKEN_OPTIONS = ["assoc", "tokenIndex"];
const ELEMENT_OPTIONS: Partial<Record<Element["kind"], readonly string[]>> = {
  token: TOKEN_OPTIONS,
  literal: TOKEN_OPTIONS,
  wildcard: TOKEN_OPTIONS,
  rule: ["p", "tokenIndex"],
  predicate: ["p", "fail"],
};

/** What replaced the options of ANTLR 3. */
const RETIRED = new Map([
  ["greedy", "write a non-greedy loop as `(…)*?`"],
  ["k", "remove it: lookahead is unlimited"],
  ["backtrack", "remove it: lookahead is unlimited"],
  ["memoize", "remove it: lookahead is unlimited"],
]);

export const checkGrammarOptions: Check = ({ unit, diagnostics }) => {
  for (const option of unit.file.options) {
    checkOption(option, unit.file.tree ? [...GRAMMAR_OPTIONS, ...TREE_OPTIONS] : GRAMMAR_OPTIONS, diagnostics);
    const { name, value } = option;
    // A language that the command line overrides does not matter.
    if (name.text !== "language" || !value || value.text !== unit.options.get("language")) continue;
    if (LANGUAGES.includes(value.text)) continue;
    diagnostics
      .report("CANNOT_CREATE_TARGET_GENERATOR", value.span, value.text)
      .hint(didYouMean(value.text, LANGUAGES) ?? "remove the option, and choose the language with `-Dlanguage=…`");
  }
};

/** `defines` have no place in a file, so their problems are shown once, at a grammar's name. */
export function checkDefines(
  defines: Readonly<Record<string, string>>,
  units: readonly Unit[],
  diagnostics: Diagnostics,
  lint: boolean,
): void {
  const span = units.at(-1)?.file.name.span;
  if (!span) return;
  const allowed = units.some(({ file }) => file.tree) ? [...GRAMMAR_OPTIONS, ...TREE_OPTIONS] : GRAMMAR_OPTIONS;
  for (const [name, value] of Object.entries(defines)) {
    const given = `\`-D${name}=${value}\` has no effect`;
    const values = DEFINED_VALUES.get(name);
    if (!allowed.includes(name)) {
      const fix = FLAGS.includes(name) ? `did you mean \`-${name}\`?` : didYouMean(name, allowed);
      diagnostics.report("ILLEGAL_OPTION", span, name).hint(fix ? `${given}; ${fix}` : given);
    } else if (lint && values && !values.includes(value)) {
      // ANTLR has no warning for these, so one must not fail a build.
      diagnostics
        .report("ILLEGAL_OPTION_VALUE", span, name, value)
        .hint(didYouMean(value, values) ?? `\`-D${name}\` takes ${values.join(", ")}`);
    }
  }
}

export const checkRuleOptions: Check = ({ unit, rules, diagnostics }) => {
  const inherited = String(unit.options.get("caseInsensitive") === "true");
  for (const rule of rules) {
    for (const option of rule.options) {
      checkOption(option, rule.kind === "lexer" ? ["caseInsensitive"] : [], diagnostics);
      if (rule.kind === "lexer" && option.name.text === "caseInsensitive" && written(option) === inherited) {
        diagnostics
          .report("REDUNDANT_CASE_INSENSITIVE_LEXER_RULE_OPTION", option.name.span, inherited)
          .hint("remove the option from this rule");
      }
    }
  }
};

export const checkElementOptions: Check = (context) => {
  const { diagnostics } = context;
  for (const rule of context.rulesWith(Has.ElementOptions)) {
    for (const { kind, options } of context.elementsOf(rule)) {
      const allowed = kind === "block" ? [] : ELEMENT_OPTIONS[kind];
      for (const option of options) {
        if (option.name.text === "node" && buildsAst(context.unit.options)) continue;
        if (allowed && option.value) checkOption(option, allowed, diagnostics);
        if (option.name.text !== "assoc" || kind === "block") continue;
        diagnostics
          .report("UNRECOGNIZED_ASSOC_OPTION", option.name.span, rule.name.text)
          .hint("it has no effect here; put `<assoc=right>` at the start of the alternative");
      }
    }
  }
};

export const checkAssociativity: Check = ({ rules, diagnostics }) => {
  for (const { shape, alternative } of rules.filter(isLeftRecursive).flatMap(classifyAlternatives)) {
    for (const { name, value } of shape === "primary" ? [] : alternative.options) {
      if (name.text !== "assoc" || !value || value.text === "left" || value.text === "right") continue;
      diagnostics.report("ILLEGAL_OPTION_VALUE", value.span, "assoc", value.text).hint("write `left` or `right`");
    }
  }
};

function checkOption(option: Option, allowed: readonly string[], diagnostics: Diagnostics): void {
  const { name, value } = option;
  if (!allowed.includes(name.text)) {
    diagnostics
      .report("ILLEGAL_OPTION", name.span, name.text)
      .hint(RETIRED.get(name.text) ?? didYouMean(name.text, allowed));
  } else if (name.text === "output" && value?.text !== "AST") {
    diagnostics.report("ILLEGAL_OPTION", name.span, name.text).hint("the only output besides the parse tree is `AST`");
  } else if (name.text === "caseInsensitive" && value && !BOOLEANS.includes(written(option))) {
    diagnostics
      .report("ILLEGAL_OPTION_VALUE", value.span, name.text, written(option))
      .hint("write `true` or `false`, without quotes");
  }
}

function written({ value }: Option): string {
  return value ? textOf(value.span) : "";
}
