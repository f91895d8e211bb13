/** Renders a lexer's file. */
import type { LexerModel } from "../model/types.js";
import { lowerLexerCode } from "../statements/lexer-code.js";
import type { TargetOptions } from "../target.js";
import { lexerSyntax } from "./code.js";
import { RecognizerModule, type Rendered } from "./module.js";
import { writeCallbacks, writeRecognizer, writeTables } from "./recognizer.js";
import type { Source } from "./source.js";

export function renderLexer(out: Source, model: LexerModel, options: TargetOptions): Rendered {
  const file = new RecognizerModule(out, model, options);
  writeRecognizer(file, model, options, () => {
    if (!out.hasCode) return;
    writeCallbacks(out, "action", lowerLexerCode(model.actions, lexerSyntax(out)));
    writeCallbacks(out, "sempred", lowerLexerCode(model.predicates, lexerSyntax(out)));
  });
  writeTables(out, model, options);
  return file.render();
}
