/** The Python target, for ANTLR's own runtime: `antlr4-python3-runtime` 4.13. */
import type { Target } from "../target.js";
import { renderLexer } from "./lexer.js";
import { moduleName, ParserNames } from "./names.js";
import { renderParser } from "./parser.js";
import { Support } from "./support.js";
import { renderListener, renderVisitor } from "./walkers.js";

export const python: Target = (model, options) => {
  const name = `${moduleName(model.name)}.py`;
  const support = new Support(model);
  if (model.kind === "lexer") return [{ name, text: renderLexer(model, support) }, ...support.files()];

  const names = new ParserNames(model);
  const files = [{ name, text: renderParser(model, names, support, options) }];
  if (options.listener) files.push({ name: `${names.listener}.py`, text: renderListener(model, names) });
  if (options.visitor) files.push({ name: `${names.visitor}.py`, text: renderVisitor(model, names) });
  return [...files, ...support.files()];
};
