/** Renders a parser's file: the parser, then the classes of its nodes, then its tables. */
import type { ParserModel } from "../model/types.js";
import { CodeRenderer } from "../statements/code.js";
import type { TargetOptions } from "../target.js";
import { writeAstBuilder, writeAstPlan } from "./ast.js";
import { codeSyntax } from "./code.js";
import { writeContexts } from "./contexts.js";
import { RecognizerModule, type Rendered, sibling } from "./module.js";
import type { ParserNames } from "./names.js";
import { writeCallbacks, writeRecognizer, writeTables } from "./recognizer.js";
import { writeRule } from "./rules.js";
import { SetTests } from "./sets.js";
import type { Source } from "./source.js";

/** What the rules and context classes of one file share. */
export interface ParserOutput {
  readonly out: Source;
  readonly names: ParserNames;
  readonly code: CodeRenderer;
  readonly sets: SetTests;
  readonly numbersAlternatives: boolean;
}

export function renderParser(out: Source, model: ParserModel, names: ParserNames, options: TargetOptions): Rendered {
  const file = new RecognizerModule(out, model, options);
  const { rules, grammarName } = model;
  if (out.hasTypes && rules.length > 0) {
    if (options.listener)
      file.imports.push(`import type { ${names.listener} } from ${sibling(`${grammarName}Listener`, options)};`);
    if (options.visitor)
      file.imports.push(`import type { ${names.visitor} } from ${sibling(`${grammarName}Visitor`, options)};`);
  }
  const nodeClass = model.tree && file.classOption("ASTLabelType", "antlr.CommonTree", "type");
  const code = new CodeRenderer(model, names, codeSyntax(out, names, nodeClass));
  const parser = { out, names, code, sets: new SetTests(), numbersAlternatives: canSeeAlternatives(model) };

  writeRecognizer(file, model, options, () => {
    if (model.ast) writeAstBuilder(file, model.ast, model.tree);
    for (const rule of rules) writeRule(parser, rule);
    if (out.hasCode) writeCallbacks(out, "sempred", code.predicates());
  });

  writeContexts(parser, file, options);
  parser.sets.write(out);
  writeTables(out, model, options);
  if (model.ast) writeAstPlan(out, model.ast);
  return file.render();
}

/** The runtime's own classes ignore the number of an alternative, so most parsers save a call in every rule. */
function canSeeAlternatives({ options, namedActions }: ParserModel): boolean {
  const members = namedActions.get("members") ?? "";
  return options.has("contextSuperClass") || options.has("superClass") || members.includes("enterOuterAlt");
}
