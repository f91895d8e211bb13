// ANTLR wants a file to be named after its grammar, and other grammars to refer to it by that name.
import type { ChangeSpec } from "@codemirror/state";
import { scanGrammar } from "./grammar-language.js";

const STEM = /[^/]*(?=\.g4?$)/i;
const GRAMMAR_NAME = /^\p{L}[\p{L}\p{N}\p{M}_]*$/u;
const KEYWORDS = /^(?:import|fragment|lexer|parser|grammar|returns|locals|throws|catch|finally|mode)$/;

/** The name that a grammar in this file must have. Undefined for a list of tokens. */
export function stemOf(fileName: string): string | undefined {
  return STEM.exec(fileName)?.[0];
}

/** The name after `grammar`. ANTLR 2 has no such declaration, and no rule about its files' names. */
export function declaredName(source: string): string | undefined {
  let previous = "";
  for (const { style, text } of scanGrammar(source)) {
    if (style === "comment") continue;
    if (style === "className" && previous === "grammar") return text;
    if (text === ";") break;
    previous = text;
  }
  return undefined;
}

/** A file's name, changed to fit its text. */
export function nameFitting(fileName: string, source: string): string {
  const declared = declaredName(source);
  return declared === undefined ? fileName : fileName.replace(STEM, declared);
}

/** Why a file with this text cannot have this name. Empty if it can. */
export function faultInName(fileName: string, source: string): string {
  if (!/.(?:\.[gG]4?|\.tokens|TokenTypes\.txt)$/.test(fileName)) {
    return "Give a name that ends in .g4, .g, .tokens or TokenTypes.txt.";
  }
  const stem = stemOf(fileName);
  if (stem === undefined || (/\.g$/i.test(fileName) && declaredName(source) === undefined)) return "";
  if (KEYWORDS.test(stem)) return `A file is named after its grammar, and “${stem}” is a keyword.`;
  return GRAMMAR_NAME.test(stem) ? "" : "A file is named after its grammar: a letter, then letters, digits or _.";
}

/** The text that a new file starts with. */
export function headerFor(fileName: string): string {
  const name = stemOf(fileName) ?? "";
  const kind = /(?:Lexer|Parser)$/.exec(name)?.[0].toLowerCase();
  return GRAMMAR_NAME.test(name) ? `${kind ? `${kind} ` : ""}grammar ${name};\n\n` : "";
}

/** The changes that put new names for grammars into a text's declaration, imports and `tokenVocab`. */
export function renamings(source: string, names: ReadonlyMap<string, string>): ChangeSpec[] {
  const pieces = [...scanGrammar(source)].filter(({ style }) => style !== "comment");
  return pieces.flatMap(({ style, text, start }, i) => {
    const [before, last] = [pieces[i - 2]?.text, pieces[i - 1]?.text];
    const namesGrammar = style === "className" ? last !== "mode" : before === "tokenVocab" && last === "=";
    // A `tokenVocab` may be in quotes.
    const [name, from] = style === "string" ? [text.slice(1, -1), start + 1] : [text, start];
    return namesGrammar && names.has(name) ? { from, to: from + name.length, insert: names.get(name) } : [];
  });
}
