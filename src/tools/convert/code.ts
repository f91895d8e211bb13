/** Host code. It is copied, since no tool can port it, and listed wherever it is known to need a person. */
import type { Span } from "../../syntax/source.js";
import { wordsOf } from "../../dialects/v2/statements.js";
import { note, type Draft, type Word } from "./draft/draft.js";
import { piecesOf } from "./draft/print.js";
import type { OldDialect } from "./draft/words.js";

/** Names from the runtimes and the generated code of each version, which ANTLR 4's lack. */
const OLD_API: Readonly<Record<OldDialect, RegExp>> = {
  2: /(?<![\w.$])(?:(?:self\.)?(?:L[AT](?= ?\()|inputState|astFactory|currentAST|returnAST|newline|uponEOF|_ttype|makeToken|_token|_returnToken|_begin)\b|antlr(?=\.|::)|\w*AST\b)/,
  3: /(?<![\w.$])(?:(?:self\.)?(?:input|state)\.\w+|org\.antlr\.(?:runtime|stringtemplate)|adaptor|retval|displayRecognitionError|emitErrorMessage|getErrorMessage|recoverFromMismatched\w+|reportError|BitSet|CommonTree|(?:HIDDEN|DEFAULT)_CHANNEL)\b/,
};

export const STRINGS_AND_COMMENTS = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\\[^]/g;
const LONE_QUOTES = new RegExp(`${STRINGS_AND_COMMENTS.source}|["']`, "g");

/** Puts `text` between the delimiters of a word that is, or ends in, code. */
export function setCode(word: Word & { readonly title?: string }, text: string): void {
  const [, open, close] = /(\{)[^]*(\}\??)$|$/.exec(word.text.endsWith("]") ? "" : word.text)!;
  const start = word.text.indexOf(open ?? "[", word.text.startsWith(word.title ?? "") ? word.title?.length : 0);
  // To ANTLR 4 a quote that is not closed on its line, as in a Python comment, still opens a string.
  const safe = text.replace(LONE_QUOTES, (found) => (found.length === 1 ? `\\${found}` : found));
  word.text = `${word.text.slice(0, start)}${open ?? "["}${safe}${close ?? "]"}`;
  word.code = open ? "statement" : "list";
  word.value = text;
}

/** Code without the blanks that stand where idioms have been taken out of it. */
export function tidy(text: string, original: string): string {
  if (text === original) return text;
  const lines = text.split("\n");
  const isEmptied = (line: string, i: number): boolean =>
    i > 0 && i < lines.length - 1 && !line.trim() && original.split("\n")[i]?.trim() !== "";
  return lines.length > 1 ? lines.filter((line, i) => !isEmptied(line, i)).join("\n") : ` ${text.trim()} `;
}

export function isBlank(code: string): boolean {
  return wordsOf(code).length === 0;
}

/** Keeps the comments of code that has become part of the notation. */
export function keepComments(draft: Draft, code: string, span: Span): void {
  for (const [text] of code.matchAll(STRINGS_AND_COMMENTS)) {
    if (text.startsWith("/")) draft.comments.push({ text, span: { ...span } });
  }
}

/** Lists each use of the old runtime, and once for each file that it has code at all. */
export function listCode(draft: Draft, dialect: OldDialect): void {
  const words = piecesOf(draft).flatMap(({ word }) => (word?.code && word.text && !isBlank(word.value!) ? word : []));
  const statements = [...new Set(words)].filter(({ code }) => code === "statement");
  if (statements.length > 0) {
    note(statements[0], "CODE_COPIED", String(statements.length), String(dialect)).hint =
      "check it against the API of the runtime that you generate for";
  }
  for (const word of new Set(words)) {
    const name = OLD_API[dialect].exec(word.value!.replace(STRINGS_AND_COMMENTS, " "))?.[0];
    if (name) note(word, "CODE_USES_OLD_RUNTIME", name, String(dialect));
  }
}
