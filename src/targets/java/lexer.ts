/** Renders a lexer's file. */
import type { IndexedCode, LexerModel } from "../model/types.js";
import type { TargetFile, TargetOptions } from "../target.js";
import { RecognizerNames } from "./names.js";
import { type Callback, RUNTIME_IMPORTS, writeCallbacks, writeRecognizer } from "./recognizer.js";
import { Source } from "./source.js";

/** Named one by one, these win over classes of the same name in the lexer's package and in the header's imports. */
const NAMED_IMPORTS = ["CharStream", "Lexer", "Token", "TokenStream"].map((type) => `org.antlr.v4.runtime.${type}`);

export function renderLexer(model: LexerModel, options: TargetOptions): TargetFile {
  const names = new RecognizerNames(model);
  const out = new Source(names.self, model, options, [...RUNTIME_IMPORTS, ...NAMED_IMPORTS]);
  // A lexer's code has no references, so its chunks are all text.
  const callback = ({ index, code }: IndexedCode): Callback => ({ index, text: code.join("") });
  writeRecognizer(out, model, names, () => {
    writeCallbacks(out, names.types, "action", model.actions.map(callback));
    writeCallbacks(out, names.types, "sempred", model.predicates.map(callback));
  });
  return out.toFile();
}
