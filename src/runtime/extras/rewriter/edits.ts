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
  readonly replacement: Replacement;
  /** The earlier insertions at its start, which now share its fate. */
  readonly absorbed: readonly Insertion[];
}

/**
 * A program, reduced to at most one edit for each token, by ANTLR's rules:
 *
 * - A replacement absorbs earlier insertions at its start, and undoes earlier insertions and replacements inside it.
 * - Deletions that overlap become one. Any other overlap is an error, and so is an insertion into an earlier replacement.
 * - Of the insertions at one place, a later one comes first, unless the one before it was made *after* a token.
 *
 * ANTLR drops the last rule's exception where a replacement starts, so that replacing a token reorders the text before
 * it. Here the order is the same with and without.
 */
export class Edits {
  /** How many of the program's operations have been taken in. */
  count: number = 0;
  /** By token: the insertions before it, and the range that covers it. */
  readonly #insertions = new Map<number, Insertion[]>();
  readonly #covering: (Range | undefined)[] = [];
  /** The tokens that got an insertion while a range covered them. A later, wider range may yet undo that. */
  readonly #intrusions = new Set<number>();
  #lastInsertion: number = -1;

  /** Takes in the operations that `program` has gained, and throws if it is now in conflict with itself. */
  catchUp(program: readonly RewriteOperation[]): this {
    for (; this.count < program.length; this.count++) {
      const operation = program[this.count];
      if (operation.kind === "replace") this.#replace(operation);
      else this.#insert(operation);
    }
    for (const index of this.#intrusions) {
      const { from, to } = this.#covering[index]!;
      throw new Error(`Cannot insert before token ${index}: tokens ${from}..${to} have been replaced.`);
    }
    return this;
  }

  at(index: number): Edit | undefined {
    const range = this.#covering[index];
    const insertions = this.#insertions.get(index);
    if (range === undefined) return insertions && { text: joined(insertions), next: index };
    if (range.from !== index) return undefined;
    return { text: joined(range.absorbed.concat(insertions ?? [])) + textOf(range.replacement), next: range.to + 1 };
  }

  /** All that is inserted beyond token `index`. */
  textBeyond(index: number): string {
    const places = this.#lastInsertion > index ? [...this.#insertions].filter(([place]) => place > index) : [];
    return places.sort(([a], [b]) => a - b).reduce((text, [, insertions]) => text + joined(insertions), "");
  }

  #insert(insertion: Insertion): void {
    const { index } = insertion;
    if (!this.#insertions.has(index)) this.#insertions.set(index, []);
    this.#insertions.get(index)!.push(insertion);
    this.#lastInsertion = Math.max(this.#lastInsertion, index);
    if ((this.#covering[index]?.from ?? index) < index) this.#intrusions.add(index);
  }

  /** Changes nothing if it throws. */
  #replace(replacement: Replacement): void {
    const { index, lastIndex } = replacement;
    const range: Range = { from: index, to: lastIndex, replacement, absorbed: this.#insertions.get(index) ?? [] };
    // Only the ranges at its two ends can stick out of it.
    const ends = [this.#covering[index], this.#covering[lastIndex]].filter((earlier) => earlier !== undefined);
    for (const earlier of ends) absorb(range, earlier);
    for (let i = index; i <= lastIndex; i++) this.#insertions.delete(i);
    for (const i of this.#intrusions) if (i >= range.from && i <= range.to) this.#intrusions.delete(i);

    // The longer of them becomes the new range, so that a chain of deletions does not cover its tokens again and again.
    const kept = ends.sort((a, b) => b.to - b.from - (a.to - a.from)).at(0);
    const [from, to] = kept ? [kept.from, kept.to] : [range.to + 1, range.to];
    const result = Object.assign(kept ?? {}, range);
    for (let i = range.from; i < from; i++) this.#covering[i] = result;
    for (let i = to + 1; i <= range.to; i++) this.#covering[i] = result;
  }
}

function absorb(range: Range, earlier: Range): void {
  if (earlier.from >= range.from && earlier.to <= range.to) return;
  if (!isDeletion(range) || !isDeletion(earlier)) {
    const overlap = `they overlap the earlier replacement of ${earlier.from}..${earlier.to}`;
    throw new Error(`Cannot replace tokens ${range.from}..${range.to}: ${overlap}.`);
  }
  range.from = Math.min(range.from, earlier.from);
  range.to = Math.max(range.to, earlier.to);
}

function isDeletion({ replacement, absorbed }: Range): boolean {
  return replacement.text == null && absorbed.length === 0;
}

function joined(insertions: readonly Insertion[]): string {
  return insertions.reduce(
    (text, insertion, i) => (insertions[i - 1]?.kind === "after" ? text + textOf(insertion) : textOf(insertion) + text),
    "",
  );
}

function textOf({ text }: RewriteOperation): string {
  return String(text ?? "");
}
