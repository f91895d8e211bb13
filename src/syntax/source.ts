/** The text of a grammar or of a `.tokens` file. */
export interface GrammarSource {
  /** The path as the user gave it. Diagnostics repeat it. */
  readonly name: string;
  readonly text: string;
  /** @internal Whether the bytes were not UTF-8, and were read as Latin-1 for want of a named encoding. */
  readonly isGuessed?: boolean;
}

/** A stretch of a source, in UTF-16 offsets: `source.text.slice(start, end)`. */
export interface Span {
  readonly source: SourceFile;
  readonly start: number;
  readonly end: number;
}

export interface Position {
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 0, in code points. */
  readonly column: number;
}

/** A source that can turn offsets into lines and columns. A byte order mark takes up no column. */
export class SourceFile implements GrammarSource {
  readonly name: string;
  readonly text: string;
  /** @internal */
  readonly isGuessed?: boolean;
  private starts: number[] | undefined;

  constructor(source: GrammarSource) {
    this.name = source.name;
    this.text = source.text;
    this.isGuessed = source.isGuessed;
  }

  /** A file stays itself, and so keeps its syntax tree. */
  static of(source: GrammarSource): SourceFile {
    return source instanceof SourceFile ? source : new SourceFile(source);
  }

  span(start: number, end: number): Span {
    return { source: this, start, end };
  }

  position(offset: number): Position {
    const line = this.lineOf(offset);
    let column = 0;
    for (let at = this.lineStarts()[line - 1]; at < offset; column++) {
      at += (this.text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
    }
    return { line, column };
  }

  /** Counted from 1. Unlike a column, it does not take longer to find on a longer line. */
  lineOf(offset: number): number {
    const startedBy = countLeading(this.lineStarts(), (start) => start <= offset);
    return Math.max(1, startedBy);
  }

  /** The text of a line, without its line break. */
  lineText(line: number): string {
    const starts = this.lineStarts();
    return this.text.slice(starts[line - 1], starts[line]).replace(/\r?\n$/, "");
  }

  private lineStarts(): number[] {
    if (!this.starts) {
      this.starts = [this.text.startsWith("\uFEFF") ? 1 : 0];
      for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) this.starts.push(at + 1);
    }
    return this.starts;
  }
}

/** By binary search: how many items fit, in a list where all that do come first. */
export function countLeading<T>(items: readonly T[], fits: (item: T) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (fits(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}

/** The last part of a path, whichever separator it uses. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** A file's name without its folder and its extension. */
export function stemOf({ name }: GrammarSource): string {
  return baseName(name).replace(/\.[^.]*$/, "");
}
