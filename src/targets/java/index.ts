/** The Java target, for ANTLR's own runtime, version 4.13. */
import type { Target } from "../target.js";
import { renderLexer } from "./lexer.js";
import { ParserNames } from "./names.js";
import { renderParser } from "./parser.js";
import { renderWalkers } from "./walkers.js";

export const java: Target = (model, options) => {
  if (model.kind === "lexer") return renderLexer(model, options);
  const names = new ParserNames(model);
  return [...renderParser(model, names, options), ...renderWalkers(model, names, options)];
};
