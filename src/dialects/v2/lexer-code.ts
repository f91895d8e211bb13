/** ANTLR 2's names inside a lexer's host code, as references to the token under way and to what labels have matched. */
import { Symbols } from "../../runtime/symbols.js";
import type { Action, Code, CodeReference, Intrinsic } from "../../grammar/model.js";
import { verbatim } from "./elements.js";
import { wordsOf } from "./statements.js";
import type { TokenTypes } from "./token-types.js";

/** For each name: the token's property, and the text that turns a macro's brackets into an assignment. */
const MACROS: ReadonlyMap<string, readonly [property: string, suffix: string]> = new Map([
  ["_ttype", ["type", ""]],
  ["$setType", ["type", " = "]],
  ["$skip", ["type", ` = ${Symbols.SKIP}`]],
  ["$getText", ["text", ""]],
  ["$setText", ["text", " = "]],
  ["$append", ["text", " += "]],
]);
/** A type that is being set. */
const TYPE = /(?<=(?:\$setType\s*\(|\b_ttype\s*=)\s*)(?:(\w+)\.)*(\w+)(?=\s*(?:[;)]|$))/gm;

/**
 * For the code of a token's own rule.
 * @param labels The intrinsic that gives each label's value.
 */
export function translateLexerCode(
  code: Code,
  ruleType: number,
  labels: ReadonlyMap<string, string>,
  types: TokenTypes,
): Pick<Action, "code" | "references"> {
  const source = code.text.replace(TYPE, (written, qualifier: string | undefined, name: string) =>
    String(types.typeInCode(name, qualifier) ?? written),
  );
  const references: CodeReference[] = [];
  let text = "";
  let done = 0;
  const copyUpTo = (end: number): string => (text += verbatim({ ...code, text: source.slice(done, end) }).text);
  wordsOf(source).forEach(({ text: word, start }, i, words) => {
    const [property, suffix = ""] = MACROS.get(word) ?? [];
    const getter = words[i - 1]?.text === "." ? undefined : labels.get(word);
    if (property === undefined && getter === undefined) return;
    const intrinsic: Intrinsic = getter
      ? { name: getter, arguments: [word] }
      : { name: "currentToken", arguments: [ruleType] };
    const name = property ?? word;
    const { length } = copyUpTo(start);
    references.push({ start: length, end: length + name.length, intrinsic, property });
    text += name + suffix;
    done = start + word.length;
  });
  return { code: { ...code, text: copyUpTo(source.length) }, references };
}
