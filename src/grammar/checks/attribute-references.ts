/** Finds the `$name` references in embedded code. The code's own language is opaque: a `$` counts even in a string. */

/** A piece of an action. Offsets are into the scanned text. */
export type ActionChunk = TextChunk | AttributeReference;

export interface TextChunk {
  readonly kind: "text";
  /** The code as it should be emitted, with `\$` turned into `$`. */
  readonly text: string;
}

/** `$name`, `$name.member`, `$name = value;`, `$rule::name` or `$rule::name = value;`. */
export interface AttributeReference {
  readonly kind: "reference";
  /** Where the `$` is. */
  readonly start: number;
  readonly end: number;
  /** The rule, for `$rule::name`. */
  readonly rule?: Word;
  readonly name: Word;
  readonly member?: Word;
  /** For an assignment: the pieces of what stands between `=` and `;`. */
  readonly value?: readonly ActionChunk[];
}

export interface Word {
  readonly text: string;
  readonly start: number;
}

const WORD = /[A-Za-z_]\w*/y;
const ASSIGNMENT = /[ \t\r\n]*=(?!=)/y;
const COMMENT = /\/\*[^]*?\*\/|\/\/[^\n]*\n/y;
/** A backslash takes the next character with it, so `\$` is never a reference and `\\$x` is. */
const TEXT = /[^\\$]+|\\[^]?|\$/y;

/** Splits `code`, the text between an action's braces, into plain text and attribute references. */
export function scanAction(code: string): ActionChunk[] {
  return scan(code, 0, code.length);
}

/** The references among `chunks`, in order, with those in the values of assignments. */
export function referencesIn(chunks: readonly ActionChunk[]): AttributeReference[] {
  return chunks.flatMap((chunk) => (chunk.kind === "text" ? [] : [chunk, ...referencesIn(chunk.value ?? [])]));
}

/** A value has no `;` in it, so it holds no assignment, and this recurses at most once. */
function scan(whole: string, from: number, to: number): ActionChunk[] {
  const code = whole.slice(0, to);
  const chunks: ActionChunk[] = [];
  let text = "";
  for (let at = from; at < to;) {
    const reference = code[at] === "$" ? readReference(code, at) : undefined;
    if (reference) {
      if (text) chunks.push({ kind: "text", text });
      chunks.push(reference);
      text = "";
      at = reference.end;
    } else {
      // As in ANTLR, a comment hides references only when it directly follows a reference.
      const piece = (text || at === from ? undefined : match(COMMENT, code, at)) ?? match(TEXT, code, at)!;
      text += piece === "\\$" ? "$" : piece;
      at += piece.length;
    }
  }
  if (text) chunks.push({ kind: "text", text });
  return chunks;
}

function readReference(code: string, start: number): AttributeReference | undefined {
  const first = readWord(code, start + 1);
  if (!first) return undefined;
  const member = code[endOf(first)] === "." ? readWord(code, endOf(first) + 1) : undefined;
  // `$x.f(…)` calls a method of the target language on `$x`.
  if (member && code[endOf(member)] !== "(")
    return { kind: "reference", start, end: endOf(member), name: first, member };

  const second = code.startsWith("::", endOf(first)) ? readWord(code, endOf(first) + 2) : undefined;
  const names = second ? { rule: first, name: second } : { name: first };
  const end = endOf(names.name);
  const valueStart = end + (match(ASSIGNMENT, code, end)?.length ?? 0);
  const valueEnd = valueStart > end ? code.indexOf(";", valueStart) : -1;
  if (valueEnd <= valueStart) return { kind: "reference", start, end, ...names };
  return { kind: "reference", start, end: valueEnd + 1, ...names, value: scan(code, valueStart, valueEnd) };
}

function readWord(code: string, start: number): Word | undefined {
  const text = match(WORD, code, start);
  return text === undefined ? undefined : { text, start };
}

function endOf(word: Word): number {
  return word.start + word.text.length;
}

function match(pattern: RegExp, code: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(code)?.[0];
}
