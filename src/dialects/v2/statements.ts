/** Finds the statements at the start and the end of an action that Brocket understands without running any code. */
import type { Code } from "../../grammar/model.js";

/** Literals, comments, words, `->`, `::`, `##` and two-character operators are one token each. */
const TOKEN = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\/.*|\/\*[^]*?\*\/|\$?\w+|->|::|##|[=!<>]=|&&|\|\||\S/g;
/** Qualifiers that C++, C#, Java and Python put before the same names. */
const QUALIFIER = /^(?:self|this|antlr|Token|ANTLR_USE_NAMESPACE\(antlr\))$/;

export interface Word {
  readonly text: string;
  /** The offset in the code. */
  readonly start: number;
}

/** The tokens of some code, without its comments. */
export function wordsOf(code: string): Word[] {
  return Array.from(code.matchAll(TOKEN), ({ 0: text, index }) => ({ text, start: index })).filter(
    ({ text }) => !/^\/[/*]/.test(text),
  );
}

/** Reads tokens in a spelling that is the same for all languages: `.` for `->` and `::`, and no qualifiers. */
export class Cursor {
  private readonly words: string[] = [];
  /** By the index of the word that it stood before. */
  private readonly qualifiers: (string | undefined)[] = [];
  private at = 0;

  constructor(words: readonly Word[]) {
    for (const { text } of words) {
      const isDot = text === "." || text === "->" || text === "::";
      if (isDot && QUALIFIER.test(this.words.at(-1) ?? "")) this.qualifiers[this.words.length - 1] = this.words.pop();
      else this.words.push(isDot ? "." : text);
      if (text === ")" && QUALIFIER.test(this.words.slice(-4).join(""))) this.words.length -= 4;
    }
  }

  get isDone(): boolean {
    return this.at === this.words.length;
  }

  /** The qualifier that was left out before the last word taken. */
  get qualifier(): string | undefined {
    return this.qualifiers[this.at - 1];
  }

  /** Takes all of these tokens, or none. */
  take(...texts: string[]): boolean {
    const found = texts.every((text, i) => this.words[this.at + i] === text);
    if (found) this.at += texts.length;
    return found;
  }

  match(pattern: RegExp): string | undefined {
    return !this.isDone && pattern.test(this.words[this.at]) ? this.words[this.at++] : undefined;
  }

  /** The last part of a name such as `CalcTokenTypes.PLUS`. */
  qualifiedName(): string | undefined {
    let name = this.match(/^\w+$/);
    while (name !== undefined && this.take(".")) name = this.match(/^\w+$/);
    return name;
  }

  /** Goes back if `step` gives nothing. */
  attempt<T>(step: () => T | undefined): T | undefined {
    const { at } = this;
    const result = step();
    if (result === undefined) this.at = at;
    return result;
  }
}

export interface SplitAction<T> {
  readonly before: T[];
  /** The code between them, if there is any. */
  readonly rest?: Code;
  readonly after: T[];
}

/**
 * What is left stays in one piece, so its variables keep their scope. `read` must take all of a statement. In Python a
 * line's end also ends a statement, and nothing is taken from the end of code that has a block.
 */
export function splitAction<T>(
  code: Code,
  isPython: boolean,
  read: (statement: Cursor) => T | undefined,
): SplitAction<T> {
  const words = wordsOf(code.text);
  const statements = statementsOf(code.text, words, isPython);
  const known = statements.map((statement) => {
    const cursor = new Cursor(statement.filter(({ text }) => text !== ";"));
    // Python's idioms may follow each other with nothing in between.
    const results = [];
    for (let result; !cursor.isDone && (result = read(cursor)) !== undefined;) results.push(result);
    return cursor.isDone ? results : undefined;
  });
  const first = known.indexOf(undefined);
  if (first < 0) return { before: known.flatMap((results) => results!), after: [] };

  const hasBlock = isPython && words.some(({ text }) => text === ":");
  const end = hasBlock ? known.length : known.lastIndexOf(undefined) + 1;
  const from = first === 0 ? 0 : statements[first][0].start;
  const to = end === known.length ? code.text.length : statements[end][0].start;
  // Blanks stand in for what was taken, so that offsets and indentation stay right.
  const text = code.text.slice(0, from).replace(/\S/g, " ") + code.text.slice(from, to);
  const taken = (part: typeof known): T[] => part.flatMap((results) => results!);
  return { before: taken(known.slice(0, first)), rest: { ...code, text }, after: taken(known.slice(end)) };
}

function statementsOf(code: string, words: readonly Word[], isPython: boolean): Word[][] {
  const statements: Word[][] = [];
  let depth = 0;
  words.forEach((word, i) => {
    const previous = words[i - 1] as Word | undefined;
    const isOnNewLine = isPython && code.slice(previous?.start, word.start).includes("\n");
    const isAfterEnd = previous?.text === ";" || previous?.text === "}" || isOnNewLine;
    if (!previous || (depth === 0 && isAfterEnd && word.text !== "else")) {
      statements.push([]);
    }
    statements[statements.length - 1].push(word);
    if (/^[([{]$/.test(word.text)) depth++;
    else if (/^[)\]}]$/.test(word.text)) depth--;
  });
  return statements;
}
