/** Renders a lexer's file. */
import type { LexerModel } from "../model/types.js";
import { lowerLexerCode } from "../statements/lexer-code.js";
import type { TargetFile, TargetOptions } from "../target.js";
import { Intrinsics } from "./intrinsics.js";
import { shareVariables } from "./lexer-variables.js";
import { nameRecognizer } from "./names.js";
import { RUNTIME_IMPORTS, writeCallbacks, writeRecognizer } from "./recognizer.js";
import { Source } from "./source.js";

/** Named one by one, these win over classes of the same name in the lexer's package and in the header's imports. */
const NAMED_IMPORTS = ["CharStream", "Lexer", "Token", "TokenStream"].map((type) => `org.antlr.v4.runtime.${type}`);

export function renderLexer(model: LexerModel, options: TargetOptions): TargetFile[] {
  const names = nameRecognizer(model);
  const out = new Source(names.self, model, options, [...RUNTIME_IMPORTS, ...NAMED_IMPORTS]);
  const { types } = names;
  const intrinsics = new Intrinsics(out, model.kind, types);
  const predicates = lowerLexerCode(model.predicates, intrinsics);
  // A built-in step is an expression.
  const written = lowerLexerCode(model.actions, intrinsics).map((action, i) =>
    model.actions[i].before === undefined ? { ...action, text: `${action.text};` } : action,
  );
  const shared = shareVariables(model.hasOldCode ? written : []);
  const actions = written.map((action, i) => ({ ...action, text: shared.texts[i] ?? action.text }));
  const needsPlaces = shared.fields.length > 0 || model.actions.some(({ calls }) => calls.length > 0);
  writeRecognizer(out, model, names, {
    base: types.Lexer,
    input: types.CharStream,
    simulator: needsPlaces ? out.support("BrocketLexerSimulator") : types.LexerATNSimulator,
    fields() {
      intrinsics.writeFields();
      for (const field of shared.fields) out.line(field);
    },
    methods() {
      writeCallbacks(out, types, "action", actions);
      writeCallbacks(out, types, "sempred", predicates);
      intrinsics.writeMethods();
    },
  });
  return [out.toFile(), ...out.supportFiles()];
}
