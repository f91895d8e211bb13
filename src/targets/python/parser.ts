/** Renders a parser's module. */
import { stepsIn } from "../model/steps.js";
import type { ParserModel, RuleModel, TreeModel } from "../model/types.js";
import { CodeRenderer, type Callback } from "../statements/code.js";
import { ifThen } from "../statements/form.js";
import type { TargetOptions } from "../target.js";
import { writeAstPlan } from "./ast.js";
import { codeSyntax } from "./code.js";
import { writeContexts } from "./contexts.js";
import { Module } from "./module.js";
import type { ParserNames } from "./names.js";
import * as recognizer from "./recognizer.js";
import { precedenceTest, writeRule } from "./rules.js";
import { TokenTests } from "./sets.js";
import { TREES, type Support } from "./support.js";
import { docComment } from "./syntax.js";

/** What the rules of one file share. */
export interface ParserOutput {
  readonly out: Module;
  readonly model: ParserModel;
  readonly options: TargetOptions;
  readonly names: ParserNames;
  readonly code: CodeRenderer;
  readonly tests: TokenTests;
}

const STANDARD_IMPORTS = ["import sys", "import typing", "from typing import overload as _overload"];
const RUNTIME_IMPORTS = [
  "from antlr4.error import Errors as _errors",
  "from antlr4.error.Errors import FailedPredicateException, InputMismatchException",
];

export function renderParser(model: ParserModel, names: ParserNames, support: Support, options: TargetOptions): string {
  const { ast, tree } = model;
  const out = new Module();
  const code = new CodeRenderer(model, names, codeSyntax(support));
  const output: ParserOutput = { out, model, options, names, code, tests: new TokenTests() };
  const parts = partsOf(tree, support);
  const base = recognizer.importBase(out, model, support, "superClass", parts.base);
  const contextBase = recognizer.importBase(out, model, support, "contextSuperClass", "antlr4.ParserRuleContext");
  const makeBuilder = ast ? [writeAstPlan(out, model, ast, support)] : [];
  recognizer.writeSerializedAtn(out, model);
  // Rule methods come last: one named `sys` or `antlr4` would hide that module from the rest of the class's body.
  out.class(names.parser, base, model.doc, () => {
    const { literalNames, symbolicNames, ruleNames } = model.tables;
    recognizer.writeAutomaton(out, model);
    out.line("sharedContextCache = antlr4.PredictionContextCache()");
    if (tree?.matching === "prefix") out.line("_matches_prefixes = True");
    recognizer.writeNames(out, { literalNames, symbolicNames, ruleNames });
    writeConstants(out, model, names);
    recognizer.writeConstructor(out, model, `input: ${parts.input}`, "input", [
      `self._interp = ${parts.simulator}(self, self.atn, self.decisionsToDFA, self.sharedContextCache)`,
      ...makeBuilder,
    ]);
    for (const rule of model.rules) writeContexts(output, contextBase, rule);
    for (const rule of model.rules) writeRule(output, rule);
    out.def("_match_set(self, fits: bool) -> typing.Any", [
      ifThen("not fits", ["return self._errHandler.recoverInline(self)"]),
      "self._errHandler.reportMatch(self)",
      "return self.consume()",
    ]);
    const levels = model.rules.flatMap(levelsIn);
    recognizer.writeCallbacks(out, model, "sempred", [...code.predicates(), ...levels], names.members);
  });
  output.tests.writeConstants(out);
  recognizer.writeMain(out, model);
  return recognizer.withPreamble(out, model, support, STANDARD_IMPORTS, RUNTIME_IMPORTS);
}

/** The classes that the parser extends, reads from and predicts with. */
function partsOf(tree: TreeModel | undefined, support: Support): Record<"base" | "input" | "simulator", string> {
  return {
    base: tree ? support.path(TREES, tree.filter ? "TreeFilterParser" : "TreeParser") : "antlr4.Parser",
    input: tree ? support.path(TREES, "CommonTreeNodeStream") : "antlr4.TokenStream",
    simulator: tree?.trials ? support.path(TREES, "ReplayingSimulator") : "antlr4.ParserATNSimulator",
  };
}

function writeConstants(out: Module, { tokens, rules }: ParserModel, names: ParserNames): void {
  out.paragraph([
    "EOF = antlr4.Token.EOF",
    ...tokens.flatMap(({ value, doc }) => [...docComment(doc), `${names.tokens.get(value)} = ${value}`]),
  ]);
  out.paragraph(rules.map(({ signature }) => `${names.ruleConstants.get(signature.name)} = ${signature.index}`));
}

/** The runtime tests precedence by itself, but ANTLR's parsers answer for those predicates too. */
function levelsIn({ signature, body }: RuleModel): Callback[] {
  const levels = stepsIn(body).filter((step) => step.kind === "level");
  return levels.map((step) => ({ ruleIndex: signature.index, index: step.index, text: precedenceTest(step) }));
}
