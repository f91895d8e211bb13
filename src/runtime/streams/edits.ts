/** One step of a rewriter's program. `text` is made a string only when the result is asked for. */
export type RewriteOperation = Insertion | Replacement;

/** Text that goes before token `index`. "After token 4" is kept as "before token 5", with a kind of its own. */
interface Insertion {
  readonly kind: "before" | "after";
  readonly index: number;
  readonly text: unknown;
}

/** Text in place of the tokens from `index` to `lastIndex`. With null as its text, it is a deletion. */
interface Replacement {
  readonly kind: "replace";
  readonly index: number;
  readonly lastIndex: number;
  readonly text: unknown;
}

/** What to write at a token: `text`, then whatever comes at token `next`. */
export interface Edit {
  readonly text: string;
  readonly next: number;
}

interface Range {
  from: number;
  to: number;
  text: string | null;
  /** The place of its operation in the program. */
  readonly step: number;
}

/**
 * Reduces a program to at most one edit for each token, by ANTLR's rules:
 *
 * - A replacement absorbs earlier insertions at its start, and undoes earlier insertions and replacements inside it.
 * - Deletions that overlap become one. Any other overlap is an error, and so is an insertion into an earlier replacement.
 * - Of the insertions at one place, a later one comes first, unless the one before it was made *after* a token.
 */
export function reduceToEdits(program: readonly RewriteOperation[]): Map<number, Edit> {
  /** By token: the insertions before it, and the range that covers it. */
  const insertions = new Map<number, (Insertion & { step: number })[]>();
  const covering: (Range | undefined)[] = [];

  program.forEach((operation, step) => {
    const { index } = operation;
    if (operation.kind !== "replace") {
      if (!insertions.has(index)) insertions.set(index, []);
      insertions.get(index)!.push({ ...operation, step });
      return;
    }
    const { lastIndex, text } = operation;
    const range: Range = { from: index, to: lastIndex, text: text == null ? null : String(text), step };
    for (const earlier of insertions.get(index) ?? []) range.text = textOf(earlier) + (range.text ?? "");
    for (let i = index; i <= lastIndex; i++) insertions.delete(i);
    // Only the ranges at its two ends can stick out of it.
    for (const earlier of [covering[index], covering[lastIndex]]) if (earlier) absorb(range, earlier);
    for (let i = range.from; i <= range.to; i++) covering[i] = range;
  });

  const edits = new Map<number, Edit>();
  covering.forEach((range, index) => {
    if (range?.from === index) edits.set(index, { text: range.text ?? "", next: range.to + 1 });
  });
  for (const [index, group] of insertions) {
    const range = covering[index];
    if (range !== undefined && range.from < index) {
      if (group.every(({ step }) => step < range.step)) continue;
      throw new Error(`Cannot insert before token ${index}: tokens ${range.from}..${range.to} have been replaced.`);
    }
    let text = range?.text ?? "";
    group.forEach((insertion, i) => {
      const goesLast = range === undefined && group[i - 1]?.kind === "after";
      text = goesLast ? text + textOf(insertion) : textOf(insertion) + text;
    });
    edits.set(index, { text, next: range === undefined ? index : range.to + 1 });
  }
  return edits;
}

function absorb(range: Range, earlier: Range): void {
  if (earlier.from >= range.from && earlier.to <= range.to) return;
  if (range.text !== null || earlier.text !== null) {
    const overlap = `they overlap the earlier replacement of ${earlier.from}..${earlier.to}`;
    throw new Error(`Cannot replace tokens ${range.from}..${range.to}: ${overlap}.`);
  }
  range.from = Math.min(range.from, earlier.from);
  range.to = Math.max(range.to, earlier.to);
}

function textOf({ text }: Insertion): string {
  return String(text ?? "");
}
