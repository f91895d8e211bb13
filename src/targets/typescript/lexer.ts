/** Renders a lexer's file. */
import type { LexerModel } from "../model/types.js";
import type { TargetOptions } from "../target.js";
import { lexerCode } from "./intrinsics.js";
import { RecognizerModule, type Rendered } from "./module.js";
import { writeCallbacks, writeRecognizer, writeTables } from "./recognizer.js";
import type { Source } from "./source.js";
import { asExpression } from "./syntax.js";

export function renderLexer(out: Source, model: LexerModel, options: TargetOptions): Rendered {
  const file = new RecognizerModule(out, model, options);
  writeRecognizer(file, model, options, () => {
    if (!out.hasCode) return;
    const actions = model.actions.map((each) => ({ ...each, text: lexerCode(out, each.pieces) }));
    const tests = model.predicates.map((each) => ({ ...each, text: asExpression(lexerCode(out, each.pieces)) }));
    writeCallbacks(out, "action", actions);
    writeCallbacks(out, "sempred", tests);
  });
  writeTables(out, model, options);
  return file.render();
}
