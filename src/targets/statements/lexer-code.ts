/** Lowers a lexer's actions and predicates, whose references and built-in steps are calls of intrinsics. */
import type { IntrinsicCall } from "../../runtime/tables/tables.js";
import type { LexerCode } from "../model/types.js";
import type { Callback, CodeSyntax } from "./code.js";

export interface LexerSyntax extends Pick<CodeSyntax, "adopt" | "intrinsic" | "sure"> {
  /** Of a label's token, which is null if the label has matched nothing. */
  tokenProperty(token: string, property: string): string;
  /** Joins a property of the token under way with the code `after` it, which may assign to it. */
  currentToken(call: IntrinsicCall, property: string, after: string): string;
}

export function lowerLexerCode(all: readonly LexerCode[], syntax: LexerSyntax): Callback[] {
  return all.map(({ index, ruleIndex, before, calls }) => {
    const texts = calls.map(({ intrinsic, property, after }) => {
      if (property && intrinsic.name === "currentToken") return syntax.currentToken(intrinsic, property, after);
      const value = syntax.intrinsic(intrinsic);
      if (property) return syntax.tokenProperty(value, property) + after;
      return (syntax.sure && intrinsic.name === "labelledToken" ? syntax.sure(value) : value) + after;
    });
    const text = (before ?? "") + texts.join("");
    return { index, ruleIndex, text: before !== undefined && syntax.adopt ? syntax.adopt(text) : text };
  });
}
