/** Members that the code of ANTLR 2 and 3 grammars commonly uses, and that ANTLR 4's runtime has under other names. */
import type { Model } from "../model/types.js";
import type { LibraryTypes } from "./names.js";
import type { Source } from "./source.js";
import { withoutText } from "./syntax.js";

/**
 * Writes those that the code written so far uses, and that the grammar's `@members` lack. A `superClass` may have any of
 * them, so with one there are none.
 */
export function writeOldNames(out: Source, model: Model, types: LibraryTypes): void {
  if (!model.hasOldCode || model.options.has("superClass")) return;
  const [code, members] = [out.toString(), model.namedActions.get("members") ?? ""].map(withoutText);
  for (const [name, lines] of Object.entries(declarationsFor(model, types))) {
    const isField = name === "input";
    const use = new RegExp(`(?<![\\w$.])(?:this\\.)?${name}\\s*${isField ? "[.,]" : "\\("}`);
    const declaration = new RegExp(
      `\\b(?!return\\b)\\w+\\s+${name}\\s*${isField ? "[;=]" : "\\([^()]*\\)[\\w\\s,.]*\\{"}`,
    );
    if (use.test(code) && !declaration.test(members)) out.paragraph(lines);
  }
}

function declarationsFor(model: Model, types: LibraryTypes): Record<string, string[]> {
  const { CharStream, Override, RecognitionException, Token, TokenStream } = types;
  const intStream = "org.antlr.v4.runtime.IntStream";
  const input = (type: string, setter: string, parameter: string): string[] => [
    `protected ${type} input = _input;`,
    `@${Override} public void ${setter}(${parameter} stream) { super.${setter}(stream); input = _input; }`,
  ];
  const LA = ["protected int LA(int k) { return _input.LA(k); }"];
  if (model.kind === "lexer") return { input: input(CharStream, "setInputStream", intStream), LA };
  const recovery = {
    reportError: [`public void reportError(${RecognitionException} e) { _errHandler.reportError(this, e); }`],
    recover: [`public void recover(${intStream} stream, ${RecognitionException} e) { _errHandler.recover(this, e); }`],
  };
  if (model.tree) return recovery;
  const LT = [`protected ${Token} LT(int k) { return _input.LT(k); }`];
  return { input: input(TokenStream, "setTokenStream", TokenStream), LA, LT, ...recovery };
}
