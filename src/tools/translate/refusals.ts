import { SourceFile } from "../../syntax/source.js";
import type { InputError } from "../../library/results.js";
import type { Span } from "../../runtime/streams/token.js";

/** The errors that templates find in an input, with `<error(node, message)>`. */
export class Refusals {
  private readonly file: SourceFile;
  private readonly found = new Map<string, InputError>();

  constructor(text: string) {
    this.file = new SourceFile({ name: "", text });
  }

  /** The same message at the same place counts once. */
  add({ start, end }: Span, message: string): void {
    const error = { kind: "template", ...this.file.position(start), span: { start, end }, message } as const;
    this.found.set(`${start} ${message}`, error);
  }

  /** In the order of the text. */
  get errors(): InputError[] {
    return [...this.found.values()].sort((a, b) => a.span.start - b.span.start);
  }
}
