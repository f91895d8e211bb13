/**
 * The text of an ANTLR 2 token: what its rule matched, less what `!` dropped and with what `$setText` put in. Each action
 * runs with the input at its own place in the token, and the last is always `$finishText`.
 */
import type { ATN } from "../tables/atn.js";
import type { Lexer } from "../recognizers/lexer.js";
import { Symbols } from "../symbols.js";

class Draft {
  text: string = "";
  /** Lengths of `text`, by slot. Slot 0 is the token's start. */
  readonly marks: number[] = [0];

  /** @param read The index of the first character that is not yet accounted for. */
  constructor(public read: number) {}
}

const drafts = /* @__PURE__ */ new WeakMap<Lexer, Draft>();
const literalTables = /* @__PURE__ */ new WeakMap<ATN, Map<string, number>>();

/** The current token's draft, with the characters up to `before` the cursor added. */
function draftOf(lexer: Lexer, before: number = 0): Draft {
  let draft = drafts.get(lexer);
  if (draft === undefined) drafts.set(lexer, (draft = new Draft(lexer.tokenStartCharIndex)));
  const input = lexer.inputStream;
  const { index } = input;
  if (draft.read < index - before) draft.text += input.getTextFromRange(draft.read, index - before - 1);
  draft.read = index;
  return draft;
}

/** Leaves out the last `count` characters. */
export function $dropText(lexer: Lexer, count: number): void {
  draftOf(lexer, count);
}

export function $markText(lexer: Lexer, slot: number): void {
  const draft = draftOf(lexer);
  draft.marks[slot] = draft.text.length;
}

/** Puts `text` in the place of all that came since the mark. */
export function $replaceText(lexer: Lexer, slot: number, text: string): void {
  const draft = draftOf(lexer);
  draft.text = draft.text.slice(0, draft.marks[slot]) + text;
}

export function $finishText(lexer: Lexer): void {
  lexer.text = draftOf(lexer).text;
  drafts.delete(lexer);
}

/**
 * Gives the token the type of the literal that its text is, if it is one.
 * @param table Texts and types by turns, joined by U+FFFF. A lexer has only one.
 */
export function $testLiterals(lexer: Lexer, table: string, ignoresCase: boolean): void {
  if (lexer.type === Symbols.SKIP) return;
  let types = literalTables.get(lexer.atn);
  if (types === undefined) {
    literalTables.set(lexer.atn, (types = new Map<string, number>()));
    const fields = (ignoresCase ? table.toLowerCase() : table).split("\uffff");
    for (let i = 0; i < fields.length; i += 2) types.set(fields[i], Number(fields[i + 1]));
  }
  lexer.type = types.get(ignoresCase ? lexer.text.toLowerCase() : lexer.text) ?? lexer.type;
}
