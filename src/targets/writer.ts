/** Collects lines of source text at the current depth of indentation. */
export class Writer {
  protected readonly lines: string[] = [];
  private margin: string = "";
  private wantsGap: boolean = false;
  /** Whether nothing has been written since the file or the current block began. */
  private atStart: boolean = true;

  constructor(private readonly unit: string) {}

  /** Indents only the first line of `text`, so code that is passed through keeps its multi-line strings. */
  line(text: string): void {
    if (this.wantsGap) this.lines.push("");
    this.wantsGap = this.atStart = false;
    this.lines.push(text && this.margin + text);
  }

  /** Asks for one blank line, which is left out at the start and end of a block. */
  gap(): void {
    this.wantsGap = !this.atStart;
  }

  /** Lines with a blank one before and after them. */
  paragraph(lines: readonly string[]): void {
    this.gap();
    for (const line of lines) this.line(line);
    this.gap();
  }

  indented(body: () => void): void {
    const { margin } = this;
    this.margin += this.unit;
    this.atStart = true;
    body();
    this.margin = margin;
    this.wantsGap = this.atStart = false;
  }

  block(open: string, body: () => void, close: string = "}"): void {
    this.line(open);
    this.indented(body);
    this.line(close);
  }

  /** Moves text of several lines to the current depth, keeping its shape. The first line may follow a brace. */
  reindented(text: string): void {
    const [first, ...rest] = text.trimEnd().split(/\r?\n/);
    const indents = rest.filter((line) => line.trim()).map((line) => line.length - line.trimStart().length);
    const common = indents.reduce((a, b) => Math.min(a, b), Infinity);
    if (first.trim()) this.line(first.trim());
    for (const line of rest) this.line(line.slice(common).trimEnd());
  }

  /** Writes items separated by commas, as many to a line as fit in `width`. */
  list(items: readonly string[], width: number = 110): void {
    let line = "";
    for (const item of items) {
      if (line && line.length + item.length > width) {
        this.line(line);
        line = "";
      }
      line += line ? ` ${item},` : `${item},`;
    }
    if (line) this.line(line);
  }

  toString(): string {
    return `${this.lines.join("\n")}\n`;
  }
}
