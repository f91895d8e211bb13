/** Renders a lexer's file. */
import type { IndexedCode, LexerModel } from "../model/types.js";
import type { TargetOptions } from "../target.js";
import { intrinsicCall, lexerCode } from "./intrinsics.js";
import { RecognizerModule, type Rendered } from "./module.js";
import { writeCallbacks, writePredicates, writeRecognizer, writeTables, type Callback } from "./recognizer.js";
import type { Source } from "./source.js";
import { asExpression } from "./syntax.js";

export function renderLexer(out: Source, model: LexerModel, options: TargetOptions): Rendered {
  const file = new RecognizerModule(out, model, options);
  // Without `pieces`, a lexer's code has no references, so its chunks are all text.
  const callback = ({ index, code, intrinsic, pieces }: IndexedCode): Callback => ({
    index,
    text: intrinsic ? intrinsicCall(intrinsic) : out.borrow(pieces ? lexerCode(out, pieces) : code.join("")),
  });
  writeRecognizer(file, model, options, () => {
    if (!out.hasCode) return;
    writeCallbacks(out, "action", model.actions.map(callback), (text) => {
      out.statements(text);
      out.line("break;");
    });
    writePredicates(
      out,
      model.predicates.map(callback).map(({ index, text }) => ({ index, text: asExpression(text) })),
    );
  });
  writeTables(out, model, options);
  return file.render();
}
