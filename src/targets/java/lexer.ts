/** Renders a lexer's file. */
import type { IndexedCode, LexerModel } from "../model/types.js";
import type { TargetFile, TargetOptions } from "../target.js";
import { Intrinsics } from "./intrinsics.js";
import { shareVariables } from "./lexer-variables.js";
import { nameRecognizer } from "./names.js";
import { type Callback, RUNTIME_IMPORTS, writeCallbacks, writeRecognizer } from "./recognizer.js";
import { Source } from "./source.js";

/** Named one by one, these win over classes of the same name in the lexer's package and in the header's imports. */
const NAMED_IMPORTS = ["CharStream", "Lexer", "Token", "TokenStream"].map((type) => `org.antlr.v4.runtime.${type}`);

export function renderLexer(model: LexerModel, options: TargetOptions): TargetFile[] {
  const names = nameRecognizer(model);
  const out = new Source(names.self, model, options, [...RUNTIME_IMPORTS, ...NAMED_IMPORTS]);
  const { types } = names;
  const intrinsics = new Intrinsics(out, model.kind, types);
  // Without `pieces`, a lexer's code has no references, so its chunks are all text.
  const textOf = ({ code, intrinsic, pieces }: IndexedCode, end: string): string =>
    intrinsic ? intrinsics.call(intrinsic) + end : pieces ? intrinsics.code(pieces) : code.join("");
  const predicates = model.predicates.map((test): Callback => ({ index: test.index, text: textOf(test, "") }));
  const written = model.actions.map((action) => ({ ...action, text: textOf(action, ";") }));
  const shared = shareVariables(model.hasOldCode ? written : []);
  const actions = written.map(({ index, text }, i): Callback => ({ index, text: shared.texts[i] ?? text }));
  const needsPlaces =
    shared.fields.length > 0 || model.actions.some(({ intrinsic, pieces = [] }) => intrinsic || pieces.length > 1);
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
